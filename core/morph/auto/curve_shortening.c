/* The curve-shortening flow, under which a simple curve stays simple and becomes convex (Gage and
 * Hamilton 1986, Grayson 1987). A spiral draws back along itself. It loses much of the perimeter,
 * so it is the last resort. The theorem is about smooth curves, so each step still goes through the
 * contact solver. */
#include "morph/auto/curve_shortening.h"

#include "base/array.h"
#include "morph/auto/blend/ring_collapse.h"

#include <stdlib.h>
#include <string.h>

#define MAX_STEPS 200
#define VANISHING_STEPS 8

#define REACH (1.0 / 150) /* of the ring's length, in one step */

/* Of an edge's first fraction of the ring. The flow would shrink edges at a tip to nothing; below
 * this they slide round it instead. */
#define MIN_FRACTION 0.15

/* Gaps may close farther than usual: the keyframes say little about a shortened shape. */
#define KEPT_GAP 0.03

#define SHORTENING_COST 0.4 /* as a score */

typedef struct shortener {
    tw_candidate *candidate;
    const tw_ring_pair *main;
    tw_key_pose next;
    tw_vec *flowed, *goal;
    double *scratch;
} shortener;

/* Puts the main ring's vertices on its flowed outline, none too near the next. */
static void respace(shortener *self, tw_ring first) {
    tw_ring flowed = tw_pair_ring(self->main, self->flowed);
    tw_vec *goal = self->goal + self->main->first;
    double length = tw_ring_length(flowed);
    double shrunk = length / tw_ring_length(first);
    double total = 0;
    double *lengths = self->scratch;
    for (size_t i = 0; i < flowed.count; i++) {
        lengths[i] = tw_max(tw_vec_length(tw_ring_edge(flowed, i)),
                            MIN_FRACTION * shrunk * tw_vec_length(tw_ring_edge(first, i)));
        total += lengths[i];
    }
    size_t edge = 0;
    double along = 0;
    for (size_t i = 0; i < flowed.count; i++) {
        double span = tw_vec_length(tw_ring_edge(flowed, edge));
        while (along > span && edge + 1 < flowed.count) {
            along -= span;
            span = tw_vec_length(tw_ring_edge(flowed, ++edge));
        }
        goal[i] = tw_vec_mul_add(flowed.points[edge], tw_ring_edge(flowed, edge),
                                 span > 0 ? along / span : 0);
        along += lengths[i] * length / total;
    }
}

static const tw_key_pose *latest(const tw_trajectory *trajectory) {
    return &trajectory->keys[trajectory->count - 1];
}

static bool add_key_pose(shortener *self, tw_trajectory *trajectory, tw_key_pose key) {
    tw_step_budget *budget = self->candidate->budget;
    return tw_budget_note(budget, tw_trajectory_add(trajectory, key, budget->error));
}

/* The other rings vanish in the first steps, while the main one waits. */
static bool aim(shortener *self, tw_end end, size_t step, bool waiting, const tw_vec *from) {
    const tw_decomposition *split = &self->candidate->split;
    const tw_correspondence *local = &split->local;
    for (size_t i = 0; i < local->pair_count; i++) {
        double left = tw_max(1 - (double)step / VANISHING_STEPS, TW_VANISHED);
        self->next.scales[i] = i == split->main ? 1 : left;
    }
    memcpy(self->goal, local->points[end], local->count * sizeof(tw_vec));
    tw_collapse_shrink(split, &(tw_key_pose){0, self->goal, self->next.scales});
    if (waiting) {
        return true;
    }
    double reach = REACH * tw_ring_length(tw_pair_ring(self->main, from));
    if (!tw_spring_system_tighten(&self->candidate->solver.elastic, from, reach, self->flowed)) {
        return false;
    }
    respace(self, tw_pair_ring(self->main, local->points[end]));
    return true;
}

static bool shorten_keyframe(shortener *self, tw_end end, double reverse_turning,
                             tw_trajectory *out) {
    tw_contact_solver *solver = &self->candidate->solver;
    const tw_correspondence *local = &self->candidate->split.local;
    for (size_t i = 0; i < local->pair_count; i++) {
        self->next.scales[i] = 1;
    }
    bool ok = add_key_pose(self, out, (tw_key_pose){0, local->points[end], self->next.scales});
    for (size_t step = 1; ok && step <= MAX_STEPS; step++) {
        const tw_key_pose *from = latest(out);
        tw_ring ring = tw_pair_ring(self->main, from->pose);
        bool waiting = local->pair_count > 1 && step <= VANISHING_STEPS;
        if (!waiting &&
            (!ring.closed || tw_ring_max_reverse_turning(ring, self->scratch) <= reverse_turning)) {
            break;
        }
        ok = aim(self, end, step, waiting, from->pose);
        tw_contacts_scale(solver, from->scales, self->next.scales);
        ok = ok && tw_contacts_step(solver, from->pose, self->goal, end, self->next.pose) &&
             add_key_pose(self, out, self->next);
    }
    return ok;
}

/* Adds the key poses between the two shortened shapes to the first trajectory, and then the
 * second's. */
static bool bridge(shortener *self, tw_trajectory trajectories[2]) {
    tw_step_budget *budget = self->candidate->budget;
    const tw_vec *shortened[2] = {latest(&trajectories[TW_FROM])->pose,
                                  latest(&trajectories[TW_TO])->pose};
    tw_correspondence map = {0};
    tw_candidate middle = {0};
    bool ok =
        tw_budget_note(budget, tw_correspondence_add_rings(
                                   &map, tw_pair_ring(self->main, shortened[TW_FROM]),
                                   tw_pair_ring(self->main, shortened[TW_TO]), 0, budget->error)) &&
        tw_candidate_init(&map, TW_TURN_SHORTEST, false, budget, &middle);
    if (ok) {
        tw_candidate_follow_blends(&middle);
    }
    ok = ok && middle.score < INFINITY;
    for (size_t k = 1; ok && k + 1 < middle.trajectory.count; k++) {
        const tw_key_pose *key = &middle.trajectory.keys[k];
        for (size_t i = 0; i < trajectories[TW_FROM].vertices; i++) {
            self->next.pose[i] = tw_vec_lerp(shortened[TW_FROM][i], shortened[TW_TO][i], key->u);
        }
        memcpy(self->next.pose + self->main->first, key->pose, self->main->count * sizeof(tw_vec));
        ok = add_key_pose(self, &trajectories[TW_FROM], self->next);
    }
    for (size_t k = trajectories[TW_TO].count; ok && k-- > 0;) {
        ok = add_key_pose(self, &trajectories[TW_FROM], trajectories[TW_TO].keys[k]);
    }
    tw_candidate_free(&middle);
    tw_correspondence_free(&map);
    return ok;
}

void tw_curve_shortening(tw_candidate *candidate, double reverse_turning) {
    const tw_decomposition *split = &candidate->split;
    tw_step_budget *budget = candidate->budget;
    size_t count = split->local.count;
    shortener self = {.candidate = candidate,
                      .main = &split->local.pairs[split->main],
                      .flowed = tw_array_create(count, sizeof(tw_vec)),
                      .goal = tw_array_create(count, sizeof(tw_vec)),
                      .scratch = tw_array_create(count, sizeof(double))};
    tw_trajectory trajectories[2];
    trajectories[TW_FROM] = trajectories[TW_TO] = tw_trajectory_empty(&split->local, split->rigid);
    double kept_gap = candidate->solver.kept_gap;
    candidate->solver.kept_gap = KEPT_GAP;
    if (((self.flowed && self.goal && self.scratch) || tw_budget_fail_memory(budget)) &&
        tw_budget_note(budget, tw_key_pose_init(&split->local, &self.next, budget->error)) &&
        shorten_keyframe(&self, TW_FROM, reverse_turning, &trajectories[TW_FROM]) &&
        shorten_keyframe(&self, TW_TO, reverse_turning, &trajectories[TW_TO]) &&
        bridge(&self, trajectories)) {
        tw_trajectory_retime(&trajectories[TW_FROM], split->local.pairs);
        tw_candidate_offer(candidate, &trajectories[TW_FROM], SHORTENING_COST, "melt");
    }
    candidate->solver.kept_gap = kept_gap;
    tw_trajectory_free(&trajectories[TW_FROM]);
    tw_trajectory_free(&trajectories[TW_TO]);
    tw_key_pose_free(&self.next);
    free(self.flowed);
    free(self.goal);
    free(self.scratch);
}
