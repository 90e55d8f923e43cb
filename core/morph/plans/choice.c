/* An exact explanation ends the search: a copy, a stretch, or a sweep round a circle. Otherwise the
 * cheap planners all make their proposals, and the collision solver is only run if the best of them
 * is poor. A filled proposal is sampled for crossings before it can be the best. */
#include "morph/plans/choice.h"

#include "base/array.h"
#include "morph/plans/anchors.h"
#include "morph/plans/planners.h"
#include "morph/plans/score.h"

/* Several planners take quadratic time. */
#define MAX_VERTICES 5000
#define MAX_FILLED_RINGS 600
#define MAX_STROKES 200

/* A Fibonacci number, so that the golden-ratio samples are evenly spread. */
#define CROSSING_SAMPLES 34

/* Shifts tried for a flood. Rings suggest one if their sizes differ by less than this fraction. */
#define MAX_SHIFTS 16
#define SAME_SIZE 0.02

/* A piece is cut in two, and then into as many as it has partners, up to this. */
#define MAX_SLICES 16

/* Anchors may ask for the slices to turn on their way, so cuts are then tried at this many angles.
 */
#define CUT_TILTS 4

/* Corners of holes at which a slit is tried. Each takes an elastic match. */
#define MAX_SLITS 4

/* Costs. The first is not worth improving on; above the second, the collision solver is tried. */
#define FAULTLESS 0.02
#define GOOD 0.3

/* Added to a proposal's cost, so that the simpler one wins a near tie. */
#define NOT_BY_COMMANDS 0.03
#define DIVIDING 0.05
#define DIVIDING_RIGID 0.2 /* strokes that could all just move and turn */
#define FLOODING 0.04
#define STEPPING 0.03
#define SHIFTING 0.04

/* For closing a hole that the other shape has as a bay. */
#define BLOB 0.15

/* A flood looks like a dissolve once more than this fraction of the ink changes, and costs so much
 * for the excess. */
#define DISSOLVE 0.25
#define DISSOLVING 1.5

/* Taken off for strokes that keep all their length still: drawing on is not seen as travel. */
#define KEEPING 0.3

/* Taken off for a cut: splitting reads better than a part that is born beside its neighbour. */
#define CUTTING 0.08

/* The cost of turning part of a shape while the rest keeps still, however far. */
#define PART_TURNING 0.3

/* For strokes that cross on the way, though neither shape does. */
#define TANGLING 1.0

/* Steps that one planner may take, and that the collision solver may if there is another proposal:
 * about 0.1 s. */
#define PLANNER_STEPS 6e6
#define STEPPING_STEPS 5e6

/* Radians. A rectangle that stands on its base is stretched, though a quarter turn would also do.
 */
#define QUARTER_TURN 1.5

/* Radians. A line that turns less is rigid, even if its ends only move up and down as a chart's do.
 */
#define SLIGHT_TURN 0.5

typedef struct chooser {
    tw_morph_task *task;
    tw_scorer *scorer;
    bool untangled;        /* the shapes are single strokes that do not cross */
    tw_proposal promising; /* the best that pairs rings, even if it crosses */
    double promise;
    tw_proposal best;
    double cost;
} chooser;

bool tw_can_choose(const tw_shape shapes[2], bool strokes) {
    return tw_shape_vertex_count(&shapes[0]) + tw_shape_vertex_count(&shapes[1]) <= MAX_VERTICES &&
           shapes[0].ring_count + shapes[1].ring_count <=
               (strokes ? MAX_STROKES : MAX_FILLED_RINGS);
}

/* Makes the rings that shrink to points get there by `duration`, and grow as late. False if there
 * are none. */
static bool shrink_sooner(const tw_proposal *proposal, double duration) {
    bool any = false;
    for (const tw_moving_ring *ring = proposal->rings;
         ring < proposal->rings + proposal->ring_count; ring++) {
        for (size_t i = 0;
             (ring->absent[0] || ring->absent[1]) && i < ring->count && ring->paths[i].count == 2;
             i++) {
            proposal->waypoints[ring->paths[i].first + ring->absent[TW_TO]].u =
                ring->absent[TW_TO] ? duration : 1 - duration;
            any = true;
        }
    }
    return any;
}

static bool crosses(const chooser *self, const tw_proposal *proposal) {
    return !self->task->strokes && !self->task->matches_only && !proposal->verified &&
           tw_proposal_crosses(self->task->work, proposal, CROSSING_SAMPLES);
}

static void consider(chooser *self, const tw_proposal *proposal, double added, bool pairs_rings) {
    static const double durations[] = {0.7, 0.45, 0.25};
    if (!tw_meets_anchors(self->task, proposal)) {
        return;
    }
    double cost = tw_score(self->scorer, proposal) + added;
    if (self->untangled && !proposal->verified &&
        tw_proposal_crosses(self->task->work, proposal, CROSSING_SAMPLES)) {
        cost += TANGLING;
    }
    if (pairs_rings && cost < self->promise) {
        self->promising = *proposal;
        self->promise = cost;
    }
    for (size_t i = 0; cost < self->cost - TW_NEAR_TIE; i++) {
        if (!crosses(self, proposal)) {
            self->best = *proposal;
            self->cost = cost;
            return;
        }
        if (i == TW_COUNT(durations) || !shrink_sooner(proposal, durations[i])) {
            return;
        }
        cost = tw_score(self->scorer, proposal) + added;
    }
}

/* Whether each closed ring is still one at its keyframe, and no stroke was cut. */
static bool keeps_rings(const tw_morph_task *task, const tw_proposal *proposal, bool cut) {
    for (int end = 0; !cut && end < 2; end++) {
        size_t counts[2] = {0, 0};
        for (size_t i = 0; i < task->shapes[end].ring_count; i++) {
            counts[0] += task->shapes[end].rings[i].closed;
        }
        for (size_t i = 0; i < proposal->ring_count; i++) {
            counts[1] += proposal->rings[i].closed[end] && !proposal->rings[i].absent[end];
        }
        cut = counts[0] != counts[1];
    }
    return !cut;
}

static void try_strokes(chooser *self) {
    static const double added[2][3] = {
        {[TW_STROKES_AT_AXES] = 2 * DIVIDING},
        {[TW_SPARES_SPLIT] = DIVIDING, [TW_SPARES_MERGE] = 2 * DIVIDING}};
    tw_step_budget *budget = &self->task->work->budget;
    bool rigid = false;
    for (tw_stroke_cuts cuts = 0; cuts < TW_STROKE_CUTS_COUNT; cuts++) {
        for (tw_spare_strokes spares = 0; spares < TW_SPARES_COUNT && self->cost > FAULTLESS;
             spares++) {
            tw_proposal proposal;
            double limit =
                tw_step_budget_limit_to(budget, self->cost < INFINITY ? PLANNER_STEPS : INFINITY);
            bool made = tw_propose_strokes(self->task, cuts, spares, &proposal);
            budget->limit = limit;
            proposal.divides = cuts == TW_STROKES_AT_AXES || spares != TW_SPARES_VANISH;
            if (made && (!self->task->keeps_rings ||
                         keeps_rings(self->task, &proposal,
                                     cuts == TW_STROKES_AT_AXES || spares == TW_SPARES_SPLIT))) {
                consider(self, &proposal,
                         added[0][cuts] + added[1][spares] +
                             (proposal.divides && rigid ? DIVIDING_RIGID : 0) -
                             KEEPING * proposal.kept,
                         false);
                rigid |=
                    cuts == TW_STROKES_WHOLE && spares == TW_SPARES_VANISH && !proposal.inexact;
            }
            if (spares == TW_SPARES_VANISH && (!made || proposal.faded == 0)) {
                break;
            }
        }
    }
}

/* The shift, if any, that lays more of the shapes on each other than standing does. Tried are those
 * that keep a corner or the middle of their boxes, or of a ring's. */
static bool find_shift(const chooser *self, tw_vec *shift) {
    const tw_shape *shapes = self->task->shapes;
    tw_box boxes[2] = {tw_shape_box(&shapes[0]), tw_shape_box(&shapes[1])};
    tw_vec shifts[MAX_SHIFTS] = {
        tw_vec_sub(boxes[1].min, boxes[0].min),
        tw_vec_sub(boxes[1].max, boxes[0].max),
        tw_vec_sub(tw_box_middle(boxes[1]), tw_box_middle(boxes[0])),
        {boxes[1].min.x - boxes[0].min.x, boxes[1].max.y - boxes[0].max.y},
        {boxes[1].max.x - boxes[0].max.x, boxes[1].min.y - boxes[0].min.y}};
    size_t count = 5;
    for (size_t i = 0; i < shapes[0].ring_count * shapes[1].ring_count && count < TW_COUNT(shifts);
         i++) {
        tw_box a = tw_shape_box(&(tw_shape){&shapes[0].rings[i / shapes[1].ring_count], 1});
        tw_box b = tw_shape_box(&(tw_shape){&shapes[1].rings[i % shapes[1].ring_count], 1});
        shifts[count] = tw_vec_sub(b.min, a.min);
        count += tw_vec_distance(tw_box_size(a), tw_box_size(b)) < SAME_SIZE * tw_box_extent(a);
    }
    return tw_best_shift(self->scorer, shifts, count, shift);
}

static void try_flood(chooser *self, tw_vec shift, double added) {
    const tw_morph_task *task = self->task;
    tw_proposal whole;
    tw_proposal pruned;
    double limit = tw_step_budget_limit_to(&task->work->budget, PLANNER_STEPS);
    bool made = tw_propose_flood(task, shift, &whole);
    task->work->budget.limit = limit;
    /* One outline stays one. */
    if (!made ||
        (task->shapes[0].ring_count + task->shapes[1].ring_count == 2 && whole.ring_count > 1) ||
        !tw_prune(task, &whole, &pruned)) {
        return;
    }
    added +=
        DISSOLVING *
        tw_max(whole.faded / (tw_shape_area(&task->shapes[0]) + tw_shape_area(&task->shapes[1])) -
                   DISSOLVE,
               0);
    double before = self->cost;
    consider(self, &pruned, added, false);
    if (self->cost == before) {
        consider(self, &whole, added, false);
    }
}

static void try_fills(chooser *self) {
    const tw_morph_task *task = self->task;
    tw_proposal proposal;
    for (int tilt = 0; tilt < (task->anchor_count > 0 ? CUT_TILTS : 1); tilt++) {
        for (int all = 0; all < 2 && self->cost > FAULTLESS; all++) {
            tw_cutting cutting = {all ? MAX_SLICES : 2, TW_PI * tilt / CUT_TILTS};
            if (tw_propose_cuts(task, cutting, &proposal)) {
                /* Anchored slices may have to pass each other, so the solver gets them only as a
                 * last resort. */
                consider(self, &proposal, -CUTTING,
                         task->anchor_count == 0 || self->cost == INFINITY);
            }
        }
    }
    for (size_t rank = 0;
         rank < MAX_SLITS && self->cost > FAULTLESS && tw_propose_slit(task, rank, &proposal);
         rank++) {
        /* The plans so far take the bay for a hole, and close it into a blob. */
        if (rank == 0) {
            self->promise = INFINITY;
            self->cost += BLOB;
        }
        consider(self, &proposal, 0, true);
    }
    tw_vec shift = {0, 0};
    if (!task->matches_only && !task->point_lists && self->cost > FAULTLESS) {
        try_flood(self, shift, FLOODING);
        if (find_shift(self, &shift)) {
            try_flood(self, shift, FLOODING + SHIFTING);
        }
    }
}

static void try_stepping(chooser *self, const tw_proposal *matched) {
    const tw_morph_task *task = self->task;
    tw_proposal proposal;
    bool single = task->shapes[0].ring_count + task->shapes[1].ring_count == 2;
    if (matched && (self->cost > GOOD || task->point_lists) &&
        tw_propose_stepped(task, matched,
                           self->cost < INFINITY || task->anchor_count == 0 ? STEPPING_STEPS
                                                                            : INFINITY,
                           &proposal)) {
        consider(self, &proposal, task->point_lists ? 0 : STEPPING, false);
    }
    if (task->anchor_count == 0 && (self->cost == INFINITY || (single && self->cost > GOOD)) &&
        tw_propose_stepped(task, NULL, self->cost == INFINITY ? INFINITY : STEPPING_STEPS,
                           &proposal)) {
        /* As a last resort it stands even if it crosses. */
        proposal.verified = true;
        consider(self, &proposal, STEPPING, false);
    }
}

/* For filled shapes that pairing their pieces does not explain. */
static void try_harder(chooser *self) {
    tw_proposal paired = self->promising;
    try_fills(self);
    if (self->task->matches_only) {
        return;
    }
    try_stepping(self, self->promise < INFINITY ? &self->promising : NULL);
    /* With anchors the solver cannot look for a match of its own, so it gets a second one. */
    if (self->cost == INFINITY && self->task->anchor_count > 0 && paired.ring_count > 0 &&
        (self->promise == INFINITY || paired.rings != self->promising.rings)) {
        try_stepping(self, &paired);
    }
}

/* Apart from a copy, only the solver turns a shape the way that is asked. True if the search is
 * over. */
static bool try_turning(chooser *self) {
    const tw_morph_task *task = self->task;
    tw_proposal matched;
    if (task->turn == TW_TURN_SHORTEST || task->matches_only) {
        return false;
    }
    if (task->anchor_count == 0) {
        try_stepping(self, NULL);
        return true;
    }
    if (task->strokes ? task->shapes[0].ring_count + task->shapes[1].ring_count == 2 &&
                            tw_propose_strokes(task, TW_STROKES_WHOLE, TW_SPARES_VANISH, &matched)
                      : tw_propose_pieces(task, true, &matched)) {
        try_stepping(self, &matched);
    }
    return self->cost < INFINITY;
}

static bool keeps_a_vertex_still(const tw_proposal *proposal) {
    bool still = false;
    for (const tw_moving_ring *ring = proposal->rings;
         ring < proposal->rings + proposal->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            still |= ring->paths[i].frame.turn == 0 &&
                     tw_vec_distance(ring->paths[i].ends[0], ring->paths[i].ends[1]) <= TW_TIE;
        }
    }
    return still;
}

/* Whether a turned copy is better seen as a bar that is stretched, or a chart that flexes. */
static bool stretches_instead(const tw_morph_task *task, double turn) {
    tw_proposal standing;
    if (fabs(turn) < SLIGHT_TURN || task->turn != TW_TURN_SHORTEST ||
        task->shapes[0].ring_count > 1) {
        return false;
    }
    if (task->strokes) {
        return !task->shapes[0].rings[0].closed &&
               tw_propose_strokes(task, TW_STROKES_WHOLE, TW_SPARES_VANISH, &standing) &&
               !standing.inexact && standing.rings[0].paths[0].frame.turn == 0;
    }
    return fabs(turn) > QUARTER_TURN && tw_propose_pieces(task, true, &standing) &&
           !standing.inexact && keeps_a_vertex_still(&standing);
}

/* True if it is an exact explanation. */
static bool try_copy(chooser *self) {
    const tw_morph_task *task = self->task;
    tw_proposal copy;
    double turn = 0;
    if (task->anchor_count > 0 || !tw_propose_copy(task, &turn, &copy) ||
        (task->is_item && fabs(turn) > TW_NEAR_TIE) || stretches_instead(task, turn) ||
        crosses(self, &copy)) {
        return false;
    }
    self->best = copy;
    self->cost = copy.inexact && turn != 0 ? PART_TURNING : 0;
    return self->cost == 0;
}

static bool is_long(const tw_shape *shape) {
    tw_vec size = tw_box_size(tw_shape_box(shape));
    return size.x > TW_ROW_ASPECT * size.y;
}

/* True if the search is over. */
static bool try_pieces(chooser *self) {
    tw_proposal proposal;
    const tw_morph_task *task = self->task;
    bool is_row = !task->is_item && tw_propose_row(task, &proposal);
    for (int round = is_row ? 0 : 1; round < 3; round++) {
        if (round > 0 && !tw_propose_pieces(task, round == 1, &proposal)) {
            return false;
        }
        if (!proposal.inexact && tw_meets_anchors(task, &proposal) &&
            (round == 0 || task->shapes[0].ring_count == 1) && !crosses(self, &proposal)) {
            self->best = proposal;
            self->cost = 0;
            return true;
        }
        double before = self->cost;
        consider(self, &proposal,
                 round == 0 || proposal.by_commands || !proposal.inexact ? 0 : NOT_BY_COMMANDS,
                 round > 0);
        /* Letters must not change places, however well they would fit. */
        if (round == 0 && self->cost < before && is_long(&task->shapes[0]) &&
            is_long(&task->shapes[1])) {
            return true;
        }
        if (round == 1 && !proposal.by_commands) {
            break;
        }
    }
    return false;
}

tw_cost tw_choice_cost(double parts, double vertices, double *scratch) {
    double planned = tw_min(vertices, parts * MAX_VERTICES);
    *scratch += 1e5 + 6000 * tw_min(vertices, MAX_VERTICES);
    return (tw_cost){1e-3 * parts + 3e-5 * planned, 400 * planned};
}

static bool search(tw_morph_task *task, tw_proposal *out) {
    tw_workspace *work = task->work;
    chooser self = {.task = task, .promise = INFINITY, .cost = INFINITY};

    task->axis_count = 0;
    if (!try_copy(&self) && (self.scorer = tw_scorer_create(task)) != NULL && !try_turning(&self)) {
        if (task->strokes) {
            self.untangled = task->shapes[0].ring_count + task->shapes[1].ring_count == 2 &&
                             !task->matches_only && !tw_workspace_crosses(work, &task->shapes[0]) &&
                             !tw_workspace_crosses(work, &task->shapes[1]);
            try_strokes(&self);
            if (self.untangled && self.cost < INFINITY && self.best.inexact) {
                tw_proposal matched = self.best;
                try_stepping(&self, tw_proposal_crosses(work, &matched, CROSSING_SAMPLES) ? &matched
                                                                                          : NULL);
            }
        } else if (!try_pieces(&self)) {
            try_harder(&self);
        }
    }
    *out = self.best;
    /* Other methods cannot shrink a spare ring sooner. Matching as written finds it a clear place.
     */
    if (task->matches_only && !task->strokes && task->anchor_count == 0 && out->faded > 0 &&
        tw_proposal_crosses(work, out, CROSSING_SAMPLES)) {
        return false;
    }
    return self.cost < INFINITY && !work->budget.failed;
}

bool tw_choose_proposal(tw_morph_task *task, tw_proposal *out) {
    tw_morph_task unanchored = *task;
    unanchored.anchor_count = 0;
    return (task->anchor_count > 0 && search(&unanchored, out) && tw_meets_anchors(task, out)) ||
           search(task, out);
}
