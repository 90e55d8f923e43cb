/* Vertices go straight, unless the edges keep their lengths much better if the ring turns as a
 * whole, or if each vertex sweeps round the centre that the rings' arcs share. */
#include "morph/plans/ring_move.h"

#include "morph/edge_interpolation.h"
#include "morph/match/merge.h"
#include "morph/plans/ring_alignment.h"

/* Of the radius: how far a circle's points and centre may be off. A quarter drawn as a cubic is
 * within 0.03%, and rounded coordinates add more. */
#define CIRCLE_SLACK 0.015

/* Of the ring's length: a shorter arc is a rounded corner. */
#define MIN_ARC 0.1

/* Going straight is given up for a motion that has at most this fraction of its strain. */
#define MUCH_LESS_STRAIN 0.35

/* A strain, as a fraction of the length, that does not show. */
#define NO_STRAIN 2e-3

typedef struct circle {
    tw_vec centre;
    double radius, length; /* of the arc */
} circle;

static circle fit_arc(tw_ring ring, size_t first, size_t last) {
    tw_vec start = ring.points[first % ring.count];
    tw_vec a = tw_vec_sub(ring.points[(2 * first + last) / 3 % ring.count], start);
    tw_vec b = tw_vec_sub(ring.points[(first + 2 * last + 2) / 3 % ring.count], start);
    double cross = 2 * tw_vec_cross(a, b);
    if (last < first + 3 || fabs(cross) < TW_NEAR_TIE * tw_vec_dot(b, b) + TW_TIE * TW_TIE) {
        return (circle){0};
    }
    tw_vec arm = {(b.y * tw_vec_dot(a, a) - a.y * tw_vec_dot(b, b)) / cross,
                  (a.x * tw_vec_dot(b, b) - b.x * tw_vec_dot(a, a)) / cross};
    circle arc = {tw_vec_add(start, arm), tw_vec_length(arm), 0};
    for (size_t i = first; i < last; i++) {
        tw_vec edge = tw_ring_edge(ring, i % ring.count);
        tw_vec middle = tw_vec_mul_add(ring.points[i % ring.count], edge, 0.5);
        if (fabs(tw_vec_distance(middle, arc.centre) - arc.radius) > CIRCLE_SLACK * arc.radius) {
            return (circle){0};
        }
        arc.length += tw_vec_length(edge);
    }
    return arc;
}

/* Tries the stretches between corners, and those between joints. */
static circle longest_arc(const tw_morph_task *task, tw_ring ring, tw_end end) {
    circle best = {.length = MIN_ARC * tw_ring_length(ring)};
    size_t starts[2] = {TW_NONE, TW_NONE};
    for (size_t i = 0; i < (ring.closed ? 2 : 1) * ring.count; i++) {
        bool corner = tw_is_corner(ring, i % ring.count);
        bool breaks[2] = {corner, corner || tw_is_joint(task, end, ring.points[i % ring.count])};
        for (int k = 0; k < 2; k++) {
            circle arc = breaks[k] && starts[k] < ring.count ? fit_arc(ring, starts[k], i) : best;
            best = arc.length > best.length + TW_TIE ? arc : best;
            starts[k] = breaks[k] ? i : starts[k];
        }
    }
    return best;
}

bool tw_common_centre(const tw_morph_task *task, const tw_ring rings[2], tw_vec *centre) {
    circle from = longest_arc(task, rings[TW_FROM], TW_FROM);
    circle to = from.radius > 0 ? longest_arc(task, rings[TW_TO], TW_TO) : from;
    *centre = from.length > to.length ? from.centre : to.centre;
    return tw_vec_distance(from.centre, to.centre) < CIRCLE_SLACK * tw_min(from.radius, to.radius);
}

/* How far the edges' lengths halfway are from their means, as a fraction of the whole. */
static double strain(const tw_moving_ring *ring) {
    tw_path_clock clock = {.u = 0.5};
    double error = 0;
    double total = TW_TIE;
    for (size_t i = 0; i + !ring->closed[0] < ring->count; i++) {
        const tw_vertex_path *a = &ring->paths[i];
        const tw_vertex_path *b = &ring->paths[tw_next(i, ring->count)];
        double mean =
            (tw_vec_distance(a->ends[0], b->ends[0]) + tw_vec_distance(a->ends[1], b->ends[1])) / 2;
        error += fabs(tw_vec_distance(tw_vertex_path_at(a, &clock), tw_vertex_path_at(b, &clock)) -
                      mean);
        total += mean;
    }
    return error / total;
}

static void set_frames(const tw_moving_ring *ring, tw_ring_motion frame) {
    for (size_t i = 0; i < ring->count; i++) {
        ring->paths[i].frame = frame;
    }
}

/* Each vertex turns by its own angle. The angles are unwrapped along the ring, from the vertex
 * after the one nearest the centre, and the whole turns are chosen to make their mean least. */
static void sweep_about(const tw_moving_ring *ring, tw_vec centre, double radius) {
    size_t first = 0;
    for (size_t i = 0; ring->closed[0] && i < ring->count; i++) {
        first =
            tw_vec_distance(ring->paths[i].ends[0], centre) < CIRCLE_SLACK * radius ? i + 1 : first;
    }
    double turn = 0;
    tw_range turns = {INFINITY, -INFINITY};
    for (size_t i = 0; i < ring->count; i++) {
        tw_vertex_path *path = &ring->paths[(first + i) % ring->count];
        tw_vec from = tw_vec_sub(path->ends[0], centre);
        if (tw_vec_length(from) >= CIRCLE_SLACK * radius) {
            turn += remainder(tw_angle_between(from, tw_vec_sub(path->ends[1], centre)) - turn,
                              2 * TW_PI);
            turns = (tw_range){tw_min(turns.min, turn), tw_max(turns.max, turn)};
        }
        path->frame = (tw_ring_motion){{centre, centre}, turn};
    }
    double whole =
        turns.min <= turns.max ? 2 * TW_PI * round((turns.min + turns.max) / (4 * TW_PI)) : 0;
    for (size_t i = 0; i < ring->count; i++) {
        ring->paths[i].frame.turn -= whole;
    }
}

/* The least-squares rotation. It is about the fixed point if that is on the ring, as for a clock's
 * hand. */
static tw_ring_motion fit_turn(const tw_moving_ring *ring, const tw_measured_ring loops[2]) {
    tw_ring_motion frame = {{loops[0].moments.centre, loops[1].moments.centre}, 0};
    tw_vec sum = {0, 0};
    for (size_t i = 0; i + !ring->closed[0] < ring->count; i++) {
        const tw_vertex_path *ends[2] = {&ring->paths[i], &ring->paths[tw_next(i, ring->count)]};
        double weight = tw_vec_distance(ends[0]->ends[0], ends[1]->ends[0]);
        for (int k = 0; k < 2; k++) {
            tw_vec from = tw_vec_sub(ends[k]->ends[0], frame.centres[0]);
            tw_vec to = tw_vec_sub(ends[k]->ends[1], frame.centres[1]);
            sum =
                tw_vec_mul_add(sum, (tw_vec){tw_vec_dot(from, to), tw_vec_cross(from, to)}, weight);
        }
    }
    frame.turn = tw_atan2(sum.y, sum.x);
    tw_vec by = tw_vec_scale(tw_vec_from_angle(frame.turn),
                             loops[1].moments.radius / loops[0].moments.radius);
    tw_vec rest = {1 - by.x, by.y};
    tw_vec pole = tw_vec_scale(
        tw_vec_rotate(tw_vec_sub(frame.centres[1], tw_vec_rotate(frame.centres[0], by)), rest),
        1 / (tw_vec_dot(rest, rest) + TW_TIE * TW_TIE));
    if (tw_ring_distance(loops[0].ring, pole) < loops[0].moments.radius / 4) {
        frame.centres[0] = frame.centres[1] = pole;
    }
    return frame;
}

/* Returns whether the motion is an exact explanation. */
static bool choose_motion(const tw_ring_match *match, const tw_moving_ring *ring, tw_vec centre) {
    if (match->explanation == TW_EXPLAINED_AS_STRETCH ||
        match->explanation == TW_EXPLAINED_AS_GRAPH) {
        return true;
    }
    double straight = strain(ring);
    if (match->concentric) {
        sweep_about(ring, centre, match->loops[0].moments.radius);
        double swept = strain(ring);
        if (swept < MUCH_LESS_STRAIN * straight) {
            return swept < NO_STRAIN;
        }
    }
    bool copy = match->explanation == TW_EXPLAINED_AS_COPY;
    set_frames(ring, fit_turn(ring, match->loops));
    if (!copy && (straight < NO_STRAIN || strain(ring) > MUCH_LESS_STRAIN * straight)) {
        set_frames(ring, (tw_ring_motion){0});
    }
    return copy;
}

static bool add_matched(tw_ring_match *match, tw_proposal *out) {
    tw_workspace *work = match->task->work;
    tw_error *error = work->budget.error;
    tw_vec centre;
    tw_correspondence map = {0};
    match->concentric = tw_common_centre(
        match->task, (tw_ring[2]){match->loops[0].ring, match->loops[1].ring}, &centre);
    bool ok =
        tw_align_rings(match) &&
        tw_budget_note(&work->budget, tw_correspondence_add_pair(&map, true, true, 0, error) &&
                                          tw_merge_loops(match->loops, &match->fit, &map, error));
    for (size_t i = 0; ok && i < map.count; i++) {
        ok = tw_proposal_add_path(work, out,
                                  (tw_vertex_path){.ends = {map.points[0][i], map.points[1][i]}});
    }
    if (ok) {
        out->inexact |= !choose_motion(match, &out->rings[out->ring_count - 1], centre);
        out->by_commands |= match->explanation == TW_EXPLAINED_BY_COMMANDS;
    }
    tw_correspondence_free(&map);
    tw_alignment_free(&match->fit);
    return ok;
}

/* One of the rings is a dot, from which the other grows. */
static bool add_from_dot(const tw_morph_task *task, const tw_ring rings[2], tw_proposal *out) {
    bool ok = true;
    for (size_t i = 0; ok && (i < rings[0].count || i < rings[1].count); i++) {
        ok = tw_proposal_add_path(
            task->work, out,
            (tw_vertex_path){.ends = {rings[0].points[i < rings[0].count ? i : 0],
                                      rings[1].points[i < rings[1].count ? i : 0]}});
    }
    out->inexact |= rings[0].count != rings[1].count;
    return ok;
}

bool tw_move_ring(const tw_morph_task *task, const tw_ring rings[2], bool by_commands,
                  tw_proposal *out) {
    tw_step_budget *budget = &task->work->budget;
    tw_ring_match match = {.task = task, .by_commands = by_commands};
    bool ok = tw_proposal_add_ring(task->work, out, rings[0].closed && rings[1].closed);
    for (int end = 0; ok && end < 2; end++) {
        ok = tw_budget_note(
            budget, tw_measured_ring_init(rings[end], false, &match.loops[end], budget->error));
    }
    ok = ok &&
         (match.loops[0].edges > 0 && match.loops[1].edges > 0 ? add_matched(&match, out)
                                                               : add_from_dot(task, rings, out));
    tw_measured_free(&match.loops[TW_FROM]);
    tw_measured_free(&match.loops[TW_TO]);
    return ok;
}
