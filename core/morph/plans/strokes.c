/* Strokes are compared at equal fractions of their lengths, in both directions and, if closed, from
 * every start. They are then paired for the least travel, weighted by their ink. */
#include "morph/plans/anchors.h"
#include "morph/plans/assignment.h"
#include "morph/plans/planners.h"
#include "morph/plans/ring_alignment.h"
#include "morph/plans/ring_move.h"
#include "morph/plans/stroke_pieces.h"

#define SAMPLES 32

/* Of the size: strokes that would travel farther, on average, vanish instead. */
#define MAX_TRAVEL 0.7

/* The travel that it is worth for a stroke not to lose a unit of its length on the way. */
#define SHORTENING_COST 0.5

/* Splitting is tried for this many spare strokes, at so many places on each other stroke. */
#define MAX_SPLITS 6
#define SPLIT_PLACES 8

typedef struct stroke {
    tw_ring ring;
    double length;
    tw_vec samples[SAMPLES + 1];
    unsigned symmetries;
} stroke;

typedef struct comparison {
    double travel;
    bool reversed; /* the open one, or of two the second */
    size_t start;  /* the sample at which the closed one starts, or of two the second */
} comparison;

typedef struct stroker {
    const tw_morph_task *task;
    stroke *strokes[2];
    size_t counts[2];
    tw_assignment chosen;
} stroker;

/* Samples the stretch between two fractions of the ring's length. */
static stroke sample(tw_ring ring, double from, double to) {
    double length = tw_ring_length(ring);
    stroke self = {.ring = ring, .length = (to - from) * length};
    size_t last = ring.closed ? 2 * ring.count : ring.count - 1;
    double passed = 0;
    for (size_t k = 0, edge = 0; k <= SAMPLES; k++) {
        double along = tw_lerp(from, to, (double)k / SAMPLES) * length;
        tw_vec way = tw_ring_edge(ring, edge % ring.count);
        while (edge + 1 < last && passed + tw_vec_length(way) < along) {
            passed += tw_vec_length(way);
            way = tw_ring_edge(ring, ++edge % ring.count);
        }
        double span = tw_vec_length(way);
        self.samples[k] = tw_vec_mul_add(ring.points[edge % ring.count], way,
                                         span > 0 ? (along - passed) / span : 0);
    }
    self.ring.closed = ring.closed && to - from == 1;
    return self;
}

static double travel_between(const stroke *a, const stroke *b, bool reversed, size_t start) {
    double squares = 0;
    double shortening = 0;
    tw_vec before[2] = {{0, 0}, {0, 0}};
    for (size_t k = 0; k <= SAMPLES; k += 2) {
        tw_vec from = a->samples[reversed ? SAMPLES - k : k];
        tw_vec to = b->samples[b->ring.closed ? (k + start) % SAMPLES : k];
        tw_vec edges[2] = {tw_vec_sub(from, before[0]), tw_vec_sub(to, before[1])};
        squares += tw_vec_dot(tw_vec_sub(to, from), tw_vec_sub(to, from));
        shortening += k > 0 ? tw_vec_length(edges[0]) + tw_vec_length(edges[1]) -
                                  tw_vec_length(tw_vec_add(edges[0], edges[1]))
                            : 0;
        before[0] = from;
        before[1] = to;
    }
    return sqrt(squares / (SAMPLES / 2.0 + 1)) + SHORTENING_COST * shortening / 2;
}

static comparison compare(const stroke *a, const stroke *b) {
    if (a->ring.closed && !b->ring.closed) {
        const stroke *open = b;
        b = a;
        a = open;
    }
    comparison best = {INFINITY, false, 0};
    for (size_t start = 0; start < (b->ring.closed ? SAMPLES : 1); start++) {
        for (int reversed = 0; reversed < (a->ring.closed ? 1 : 2); reversed++) {
            double travel = travel_between(a, b, reversed, start);
            best = travel < best.travel - TW_TIE ? (comparison){travel, reversed, start} : best;
        }
    }
    return best;
}

/* What pairing two strokes saves over letting both vanish. */
static double gain(const stroker *self, const stroke *a, const stroke *b) {
    double ink = a->length + b->length + 2 * self->task->stroke_width;
    /* Two lone strokes are partners however unlike. */
    bool alone = self->task->shapes[0].ring_count * self->task->shapes[1].ring_count == 1;
    double limit = alone ? 10 * MAX_TRAVEL : MAX_TRAVEL;
    return ink * (limit * self->task->size - compare(a, b).travel);
}

/* A bit for each of the task's axes that the stroke is symmetric about. */
static unsigned symmetries(const tw_morph_task *task, tw_ring ring, const tw_vec *samples,
                           tw_end end) {
    unsigned bits = 0;
    for (size_t i = 0; i < task->axis_count; i++) {
        const tw_mirror_axis *axis = &task->axes[i];
        bool symmetric = true;
        for (size_t k = 0; symmetric && k <= SAMPLES; k += SAMPLES / 8) {
            tw_vec arm = tw_vec_sub(samples[k], axis->centres[end]);
            tw_vec image = tw_vec_mul_add(tw_vec_sub(axis->centres[end], arm), axis->way,
                                          2 * tw_vec_dot(arm, axis->way));
            symmetric = tw_ring_distance(ring, image) < TW_NEAR_AXIS * task->size;
        }
        bits |= (unsigned)symmetric << i;
    }
    return bits;
}

static bool assign(stroker *self) {
    tw_workspace *work = self->task->work;
    bool ok = tw_assignment_init(work, self->counts[0], self->counts[1], &self->chosen);
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; i < self->counts[end]; i++) {
            stroke *own = &self->strokes[end][i];
            own->symmetries = symmetries(self->task, own->ring, own->samples, (tw_end)end);
        }
    }
    for (size_t i = 0; ok && i < self->counts[0] * self->counts[1]; i++) {
        const stroke *a = &self->strokes[0][i / self->counts[1]];
        const stroke *b = &self->strokes[1][i % self->counts[1]];
        self->chosen.gains[i] = tw_anchor_between_rings(self->task, a->ring, b->ring, NULL)
                                    ? TW_ANCHOR_GAIN
                                    : gain(self, a, b);
        for (size_t k = 0; k < self->task->axis_count; k++) {
            self->chosen.gains[i] *=
                (a->symmetries ^ b->symmetries) >> k & 1 ? TW_ASYMMETRIC_GAIN : 1;
        }
        ok = tw_workspace_spend(work, a->ring.closed || b->ring.closed ? 600 : 20);
    }
    return ok && tw_assign_best(work, &self->chosen);
}

static bool add_stroke(stroker *self, tw_end end, tw_ring ring) {
    stroke *strokes = ring.points ? tw_workspace_grow(self->task->work, self->strokes[end],
                                                      self->counts[end], sizeof *strokes)
                                  : NULL;
    if (strokes) {
        self->strokes[end] = strokes;
        strokes[self->counts[end]++] = sample(ring, 0, 1);
    }
    return strokes;
}

typedef struct split {
    double gain;
    tw_end end;
    size_t host;
    double cuts[3];
} split;

/* The nearest corner to a fraction of the length, or else that fraction. */
static double corner_near(const stroke *host, double fraction) {
    double best = fraction;
    double nearest = 0.5 / SPLIT_PLACES;
    double along = 0;
    for (size_t i = 0; i < tw_ring_edge_count(host->ring); i++) {
        double off = fabs(remainder(along - fraction, 1));
        if (off < nearest && tw_is_corner(host->ring, i)) {
            nearest = off;
            best = fraction + remainder(along - fraction, 1);
        }
        along += tw_vec_length(tw_ring_edge(host->ring, i)) / host->length;
    }
    return best;
}

static void try_splits(const stroker *self, tw_end end, size_t index, const stroke *spare,
                       split *best) {
    const stroke *host = &self->strokes[end][index];
    const stroke *partner = &self->strokes[!end][self->chosen.partners[end][index]];
    double now = gain(self, host, partner);
    for (size_t place = 1; host->length > 0 && !spare->ring.closed && !partner->ring.closed &&
                           place < SPLIT_PLACES + (size_t)host->ring.closed;
         place++) {
        double cut = corner_near(host, (double)place / SPLIT_PLACES);
        split tried = {0, end, index, {0, cut, 1}};
        if (host->ring.closed) {
            double start = cut - floor(cut);
            tried = (split){0, end, index, {start, corner_near(host, start + 0.5), start + 1}};
        }
        stroke halves[2] = {sample(host->ring, tried.cuts[0], tried.cuts[1]),
                            sample(host->ring, tried.cuts[1], tried.cuts[2])};
        for (int k = 0; k < 2; k++) {
            tried.gain = gain(self, &halves[k], partner) + gain(self, &halves[!k], spare) - now;
            *best = tried.gain > best->gain + TW_TIE ? tried : *best;
        }
    }
}

/* Makes the split that gains most. False if none gains. */
static bool split_once(stroker *self) {
    tw_workspace *work = self->task->work;
    split best = {0};
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; i < self->counts[end] * self->counts[!end]; i++) {
            size_t host = i / self->counts[!end];
            size_t spare = i % self->counts[!end];
            if (self->chosen.partners[end][host] != TW_NONE &&
                self->chosen.partners[!end][spare] == TW_NONE && tw_workspace_spend(work, 4000)) {
                try_splits(self, (tw_end)end, host, &self->strokes[!end][spare], &best);
            }
        }
    }
    if (best.gain == 0) {
        return false;
    }
    tw_ring host = self->strokes[best.end][best.host].ring;
    tw_ring first = tw_stroke_stretch(work, host, best.cuts[0], best.cuts[1]);
    if (!first.points ||
        !add_stroke(self, best.end, tw_stroke_stretch(work, host, best.cuts[1], best.cuts[2]))) {
        return false;
    }
    self->strokes[best.end][best.host] = sample(first, 0, 1);
    return assign(self);
}

/* Positive if the anchors have the same order on both strokes, and negative if not. One alone is
 * compared with the middles. */
static double anchor_order(const tw_morph_task *task, const tw_ring rings[2],
                           const tw_anchor *first) {
    double from = tw_ring_nearest_fraction(rings[0], first->from);
    double to = tw_ring_nearest_fraction(rings[1], first->to);
    for (const tw_anchor *at = first;
         (at = tw_anchor_between_rings(task, rings[0], rings[1], at)) != NULL;) {
        double order = (from - tw_ring_nearest_fraction(rings[0], at->from)) *
                       (to - tw_ring_nearest_fraction(rings[1], at->to));
        if (fabs(order) > TW_NEAR_TIE) {
            return order;
        }
    }
    return (from - 0.5) * (to - 0.5);
}

/* Anchors decide the direction; else arcs about one centre and charts keep theirs. */
static bool runs_backward(const tw_morph_task *task, const tw_ring rings[2], bool nearer) {
    const tw_anchor *first = tw_anchor_between_rings(task, rings[0], rings[1], NULL);
    if (first) {
        double order = anchor_order(task, rings, first);
        return fabs(order) > TW_NEAR_TIE ? order < 0 : nearer;
    }
    tw_vec centre;
    if (tw_common_centre(task, rings, &centre)) {
        return tw_ring_area(rings[0]) * tw_ring_area(rings[1]) < 0;
    }
    tw_box boxes[2] = {tw_points_box(rings[0].points, rings[0].count),
                       tw_points_box(rings[1].points, rings[1].count)};
    int trend = tw_stroke_trend(rings[0], 0) * tw_stroke_trend(rings[1], 0);
    bool same_range =
        fabs(boxes[0].min.x - boxes[1].min.x) + fabs(boxes[0].max.x - boxes[1].max.x) <
        (boxes[0].max.x - boxes[0].min.x) / 10;
    bool lone_charts = task->shapes[0].ring_count * task->shapes[1].ring_count == 1 &&
                       rings[0].count + rings[1].count > 4;
    return trend != 0 && (same_range || lone_charts) ? trend < 0 : nearer;
}

static bool move_stroke(const tw_morph_task *task, const stroke *from, const stroke *to,
                        tw_proposal *out) {
    tw_ring rings[2] = {from->ring, to->ring};
    if (rings[0].closed && rings[1].closed) {
        return tw_move_ring(task, rings, true, out);
    }
    comparison found = compare(from, to);
    for (int end = 0; end < 2; end++) {
        double start = corner_near(end == TW_FROM ? from : to, (double)found.start / SAMPLES);
        start = fabs(start * SAMPLES - (double)found.start) < 1 ? start - floor(start)
                                                                : (double)found.start / SAMPLES;
        rings[end] = rings[end].closed ? tw_stroke_stretch(task->work, rings[end], start, start + 1)
                                       : rings[end];
    }
    bool opened = from->ring.closed || to->ring.closed;
    if (rings[0].points && rings[1].points &&
        (opened && !tw_anchor_between_rings(task, rings[0], rings[1], NULL)
             ? found.reversed
             : runs_backward(task, rings, found.reversed))) {
        rings[1] = tw_stroke_stretch(task->work, rings[1], 1, 0);
    }
    if (!rings[0].points || !rings[1].points || !tw_move_ring(task, rings, true, out)) {
        return false;
    }
    if (opened) {
        tw_close_where_ends_meet(out);
    }
    return true;
}

/* An open stroke draws back to its middle, and a closed one shrinks to its centre. */
static bool vanish(const tw_morph_task *task, const stroke *spare, tw_end end, tw_proposal *out) {
    tw_workspace *work = task->work;
    tw_ring ring = spare->ring;
    out->faded += (spare->length + task->stroke_width) * task->stroke_width;
    if (ring.closed || ring.count <= 2) {
        return tw_proposal_add_shrinking(work, out, ring, end, tw_rings_moments(&ring, 1).centre,
                                         (tw_vec){0, 0});
    }
    tw_moving_ring *added = tw_proposal_add_ring(work, out, false);
    if (!added) {
        return false;
    }
    added->absent[!end] = true;
    tw_vec middle = spare->samples[SAMPLES / 2];
    return tw_add_tail(work, tw_stroke_stretch(work, ring, 0.5, 0), end, true, out) &&
           tw_proposal_add_path(work, out, (tw_vertex_path){.ends = {middle, middle}}) &&
           tw_add_tail(work, tw_stroke_stretch(work, ring, 0.5, 1), end, false, out);
}

/* The stroke of the other keyframe that a spare one can best share, or TW_NONE. */
static size_t nearest_other(const stroker *self, tw_end end, const stroke *spare) {
    size_t best = TW_NONE;
    double least = MAX_TRAVEL * self->task->size;
    for (size_t k = 0; k < self->counts[!end]; k++) {
        const stroke *other = &self->strokes[!end][k];
        double travel =
            compare(spare, other).travel *
            sqrt((spare->length + other->length + TW_TIE) / (2 * spare->length + TW_TIE));
        best = travel < least - TW_TIE ? k : best;
        least = tw_min(least, travel);
    }
    return best;
}

/* Gives each spare stroke the nearest partner, and returns how many found one. */
static size_t merge_spares(stroker *self) {
    size_t count = 0;
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; i < self->counts[end]; i++) {
            size_t *partner = &self->chosen.partners[end][i];
            if (*partner != TW_NONE) {
                continue;
            }
            *partner = nearest_other(self, (tw_end)end, &self->strokes[end][i]);
            count += *partner != TW_NONE;
            if (*partner != TW_NONE && self->chosen.partners[!end][*partner] == TW_NONE) {
                self->chosen.partners[!end][*partner] = i;
            }
        }
    }
    return count;
}

static bool list_strokes(stroker *self, tw_stroke_cuts cuts, tw_proposal *out) {
    const tw_morph_task *task = self->task;
    tw_shape lists[2] = {{0}, {0}};
    bool ok = true;
    if (cuts == TW_STROKES_SHARED) {
        ok = tw_keep_shared(task, lists, out);
    } else if (cuts == TW_STROKES_AT_AXES) {
        ok = tw_cut_at_axes(task, TW_FROM, &lists[0]) && tw_cut_at_axes(task, TW_TO, &lists[1]) &&
             lists[0].ring_count + lists[1].ring_count >
                 task->shapes[0].ring_count + task->shapes[1].ring_count;
    }
    for (int end = 0; end < 2; end++) {
        const tw_shape *list = cuts == TW_STROKES_WHOLE ? &task->shapes[end] : &lists[end];
        for (size_t i = 0; ok && i < list->ring_count; i++) {
            ok = add_stroke(self, (tw_end)end, list->rings[i]);
        }
    }
    return ok;
}

bool tw_propose_strokes(const tw_morph_task *task, tw_stroke_cuts cuts, tw_spare_strokes spares,
                        tw_proposal *out) {
    stroker self = {.task = task};
    *out = (tw_proposal){
        .name = cuts == TW_STROKES_AT_AXES || spares != TW_SPARES_VANISH ? "split" : "aligned"};
    bool ok = list_strokes(&self, cuts, out) && assign(&self);
    size_t changes = ok && spares == TW_SPARES_MERGE ? merge_spares(&self) : 0;
    while (ok && spares == TW_SPARES_SPLIT && changes < MAX_SPLITS && split_once(&self)) {
        changes++;
    }
    ok = ok && tw_workspace_spend(task->work, 0) && (changes > 0 || spares == TW_SPARES_VANISH);
    for (int end = 0; end < 2; end++) {
        for (size_t i = 0; ok && i < self.counts[end]; i++) {
            const stroke *pair[2];
            size_t partner = self.chosen.partners[end][i];
            if (partner != TW_NONE && end == TW_TO && self.chosen.partners[TW_FROM][partner] == i) {
                continue;
            }
            pair[end] = &self.strokes[end][i];

            pair[!end] = partner != TW_NONE ? &self.strokes[!end][partner] : NULL;
            ok = pair[!end] ? move_stroke(task, pair[0], pair[1], out)
                            : vanish(task, pair[end], (tw_end)end, out);
        }
    }
    return ok;
}
