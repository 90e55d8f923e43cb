/* Three in-betweens are drawn and measured. The weights were set by eye, on contact sheets of icon
 * pairs; tests/bench/morph-icons.js draws such sheets. */
#include "morph/plans/score.h"

#define STEPS 4

/* Each is for a fault of the whole ink, length or size. */
#define INK_COST 1.0       /* more or less ink than an even change gives */
#define LENGTH_COST 0.6    /* an outline that shortens, as a blob's does, or lengthens */
#define LOST_COST 1.5      /* ink that both shapes have, and a frame lacks */
#define ESCAPE_COST 12.0   /* ink outside both shapes' box */
#define ASYMMETRY_COST 3.0 /* ink that breaks a symmetry of both */
#define FADING_COST 0.7    /* ink that appears or vanishes, rather than moves */
#define SPIN_COST 0.6      /* for each radian that a main ring turns beyond FREE_SPIN */

/* A little more than the 45° between a plus and a cross. */
#define FREE_SPIN 0.82
#define MAIN_RING 0.12 /* of the length */

/* Shared ink means nothing below the first ratio to all ink, and counts fully from the second. */
#define CHANCE_OVERLAP 0.3
#define CLEAR_OVERLAP 0.5

/* Of the ink: what a shift must add to the shared ink. */
#define CLEARLY_MORE 0.06

/* Of the ink: a shape with less than this out of place is symmetric. */
#define SYMMETRIC 0.02

/* Of the size: how far ink may leave the box, and how far beyond it frames are drawn. */
#define BOX_SLACK 0.025
#define MARGIN 0.12

typedef struct faults {
    double ink, length, lost, escape;
    double asymmetries[TW_MAX_AXES];
} faults;

static double draw(tw_scorer *self, const tw_shape *shape, const tw_proposal *proposal, double u,
                   tw_vec *centre) {
    tw_coverage_init(tw_box_inflate(self->box, MARGIN * self->task->size), &self->drawn);
    if (!self->task->strokes) {
        tw_coverage_fill(&self->drawn, shape);
    }
    for (size_t i = 0; self->task->strokes && i < shape->ring_count; i++) {
        const bool *absent = proposal ? proposal->rings[i].absent : (bool[2]){false, false};
        tw_coverage_stroke(&self->drawn, shape->rings[i],
                           self->task->stroke_width * tw_thinning(absent[TW_FROM] ? 1 - u
                                                                  : absent[TW_TO] ? u
                                                                                  : 0));
    }
    return tw_max(tw_coverage_count(&self->drawn, centre), 1);
}

static double ink_in_common(const tw_coverage *a, const tw_coverage *b) {
    int count = 0;
    for (int y = 0; y < TW_COVERAGE_SIDE; y++) {
        for (int x = 0; x < TW_COVERAGE_SIDE; x++) {
            count += a->ink[y][x] & b->ink[y][x];
        }
    }
    return count;
}

tw_scorer *tw_scorer_create(tw_morph_task *task) {
    tw_scorer *self = tw_workspace_array(task->work, 1, sizeof *self);
    if (!self) {
        return NULL;
    }
    self->task = task;
    self->box =
        tw_box_inflate(tw_box_union(tw_shape_box(&task->shapes[0]), tw_shape_box(&task->shapes[1])),
                       task->strokes ? task->stroke_width / 2 : 0);
    tw_vec centres[2];
    self->inks[TW_FROM] = draw(self, &task->shapes[TW_FROM], NULL, 0, &centres[TW_FROM]);
    self->shared = self->drawn;
    self->inks[TW_TO] = draw(self, &task->shapes[TW_TO], NULL, 1, &centres[TW_TO]);
    task->axis_count = 0;
    for (int i = 0; i < TW_MAX_AXES; i++) {
        tw_vec way = tw_vec_from_angle(TW_PI * i / TW_MAX_AXES);
        double asymmetry = tw_max(
            tw_coverage_unmirrored(&self->shared, centres[TW_FROM], way) / self->inks[TW_FROM],
            tw_coverage_unmirrored(&self->drawn, centres[TW_TO], way) / self->inks[TW_TO]);
        if (asymmetry < SYMMETRIC) {
            self->asymmetries[task->axis_count] = asymmetry;
            task->axes[task->axis_count++] =
                (tw_mirror_axis){way, {centres[TW_FROM], centres[TW_TO]}};
        }
    }
    self->shared_ink = ink_in_common(&self->shared, &self->drawn);
    for (int y = 0; y < TW_COVERAGE_SIDE; y++) {
        for (int x = 0; x < TW_COVERAGE_SIDE; x++) {
            self->shared.ink[y][x] &= self->drawn.ink[y][x];
        }
    }
    return self;
}

/* Ink may change evenly, as when a bar grows, or its square root may, as when a copy does. */
static double ink_error(double ink, double from, double to, double u) {
    double side = tw_lerp(sqrt(from), sqrt(to), u);
    return fabs(ink / tw_clamp(ink, side * side, tw_lerp(from, to, u)) - 1);
}

static void measure_frame(tw_scorer *self, const tw_proposal *proposal, const tw_shape *frame,
                          double u, faults *worst) {
    const tw_morph_task *task = self->task;
    tw_vec centre;
    double ink = draw(self, frame, proposal, u, &centre);
    double length =
        tw_lerp(tw_shape_length(&task->shapes[0]), tw_shape_length(&task->shapes[1]), u);
    worst->ink = tw_max(worst->ink,
                        frame->ring_count == 1 && !task->strokes
                            ? ink_error(fabs(tw_shape_area(frame)), tw_shape_area(&task->shapes[0]),
                                        tw_shape_area(&task->shapes[1]), u)
                            : ink_error(ink, self->inks[0], self->inks[1], u));
    worst->length = tw_max(worst->length,
                           fabs(tw_shape_length(frame) - length) / (length + task->stroke_width));
    worst->lost =
        tw_max(worst->lost, (self->shared_ink - ink_in_common(&self->shared, &self->drawn)) /
                                (self->shared_ink + 1));
    worst->escape = tw_max(
        worst->escape,
        tw_coverage_outside(&self->drawn, tw_box_inflate(self->box, BOX_SLACK * task->size)) / ink);
    for (size_t i = 0; i < task->axis_count; i++) {
        worst->asymmetries[i] =
            tw_max(worst->asymmetries[i],
                   tw_coverage_unmirrored(&self->drawn, centre, task->axes[i].way) / ink -
                       self->asymmetries[i]);
    }
}

static double vertex_weight(tw_ring ring, size_t i) {
    return (ring.closed || i > 0 ? tw_vec_length(tw_ring_edge(ring, tw_previous(i, ring.count)))
                                 : 0) +
           (i < tw_ring_edge_count(ring) ? tw_vec_length(tw_ring_edge(ring, i)) : 0);
}

/* The least-squares rotation between two poses of a ring, and the weighted squares of its steps.
 * Vertices with routes in `drawn_on` only slide along their stroke, and do not count. */
static double measure_step(const tw_vertex_path *drawn_on, tw_ring before, tw_ring after,
                           tw_ring middle, double *squares) {
    tw_vec centres[2] = {{0, 0}, {0, 0}};
    double total = TW_TIE;
    tw_vec sum = {0, 0};
    for (size_t i = 0; i < middle.count; i++) {
        double weight = drawn_on && drawn_on[i].count > 0 ? 0 : vertex_weight(middle, i);
        tw_vec from = before.points[i];
        tw_vec to = after.points[i];
        centres[0] = tw_vec_mul_add(centres[0], tw_vec_sub(from, middle.points[0]), weight);
        centres[1] = tw_vec_mul_add(centres[1], tw_vec_sub(to, middle.points[0]), weight);
        *squares += weight / 2 * tw_vec_dot(tw_vec_sub(to, from), tw_vec_sub(to, from));
        from = tw_vec_sub(from, middle.points[0]);
        to = tw_vec_sub(to, middle.points[0]);
        sum = tw_vec_mul_add(sum, (tw_vec){tw_vec_dot(from, to), tw_vec_cross(from, to)}, weight);
        total += weight;
    }
    return tw_atan2(sum.y - tw_vec_cross(centres[0], centres[1]) / total,
                    sum.x - tw_vec_dot(centres[0], centres[1]) / total + TW_TIE);
}

static double motion_cost(const tw_scorer *self, const tw_proposal *proposal,
                          const tw_shape frames[STEPS + 1]) {
    double squares = 0;
    double spin = 0;
    double lengths[2] = {tw_shape_length(&frames[0]), tw_shape_length(&frames[STEPS])};
    for (size_t r = 0; r < frames->ring_count; r++) {
        double turn = 0;
        for (int step = 0; step < STEPS; step++) {
            turn += measure_step(proposal->kept > 0 ? proposal->rings[r].paths : NULL,
                                 frames[step].rings[r], frames[step + 1].rings[r],
                                 frames[STEPS / 2].rings[r], &squares);
        }
        if (tw_ring_length(frames[0].rings[r]) > MAIN_RING * lengths[0] &&
            tw_ring_length(frames[STEPS].rings[r]) > MAIN_RING * lengths[1]) {
            spin = tw_max(spin, fabs(turn) - FREE_SPIN);
        }
    }
    return sqrt(STEPS * squares / (tw_shape_length(&frames[STEPS / 2]) + TW_TIE)) /
               self->task->size +
           SPIN_COST * tw_min(spin, 1);
}

double tw_score(tw_scorer *scorer, const tw_proposal *proposal) {
    const tw_morph_task *task = scorer->task;
    const struct tw_workspace_block *mark = task->work->blocks;
    tw_shape frames[STEPS + 1];
    faults worst = {0};
    for (int step = 0; step <= STEPS; step++) {
        if (!tw_proposal_frame(task->work, proposal, &frames[step])) {
            return INFINITY;
        }
        tw_proposal_at(proposal, (double)step / STEPS, &frames[step]);
        if (step > 0 && step < STEPS) {
            measure_frame(scorer, proposal, &frames[step], (double)step / STEPS, &worst);
        }
    }
    /* Strokes that only move and turn may break some symmetry, as a menu's bars do to cross. */
    bool rigid = task->strokes && !proposal->inexact && !proposal->divides;
    double asymmetry = worst.asymmetries[0];
    for (size_t i = 1; i < task->axis_count; i++) {
        asymmetry = rigid ? tw_min(asymmetry, worst.asymmetries[i])
                          : tw_max(asymmetry, worst.asymmetries[i]);
    }
    double both = scorer->inks[0] + scorer->inks[1];
    double overlap = scorer->shared_ink / (both - scorer->shared_ink);
    double cost =
        motion_cost(scorer, proposal, frames) + INK_COST * worst.ink + LENGTH_COST * worst.length +
        LOST_COST * worst.lost *
            tw_clamp((overlap - CHANCE_OVERLAP) / (CLEAR_OVERLAP - CHANCE_OVERLAP), 0, 1) +
        ESCAPE_COST * worst.escape + ASYMMETRY_COST * asymmetry +
        FADING_COST * proposal->faded / (both * scorer->drawn.cell * scorer->drawn.cell);
    tw_workspace_release(task->work, mark);
    return tw_workspace_spend(task->work, 30000) ? cost : INFINITY;
}

bool tw_best_shift(tw_scorer *scorer, const tw_vec *shifts, size_t count, tw_vec *best) {
    const tw_morph_task *task = scorer->task;
    tw_vec centre;
    draw(scorer, &task->shapes[TW_FROM], NULL, 0, &centre);
    tw_coverage source = scorer->drawn;
    double needed = scorer->shared_ink + CLEARLY_MORE * tw_min(scorer->inks[0], scorer->inks[1]);
    double most = needed;
    for (size_t i = 0; i < count; i++) {
        tw_shape moved;
        if (!tw_moved_shape(task->work, &task->shapes[TW_TO], (tw_vec){1, 0},
                            tw_vec_scale(shifts[i], -1), &moved)) {
            return false;
        }
        draw(scorer, &moved, NULL, 1, &centre);
        double shared = ink_in_common(&source, &scorer->drawn);
        *best = shared > most ? shifts[i] : *best;
        most = tw_max(most, shared);
    }
    return most > needed;
}

bool tw_proposal_crosses(tw_workspace *work, const tw_proposal *proposal, size_t samples) {
    const struct tw_workspace_block *mark = work->blocks;
    tw_shape frame;
    bool crosses = !tw_proposal_frame(work, proposal, &frame);
    /* By the golden ratio, so that a long crossing is found early; the spacing is closer toward the
     * keyframes, where parts touch. */
    for (size_t i = 0; !crosses && i < samples; i++) {
        double even = fmod(0.5 + 0.6180339887498949 * (double)i, 1);
        tw_proposal_at(proposal, tw_lerp(even, even * even * (3 - 2 * even), 0.6), &frame);
        crosses = tw_workspace_crosses(work, &frame);
    }
    tw_workspace_release(work, mark);
    return crosses || work->budget.failed;
}
