/* Each step aims at the next target pose plus a decaying part of the last step's deviation, so that
 * contacts release smoothly. The method is local: a part that is hooked behind another may never
 * reach the far keyframe, and the run then fails. */
#include "morph/auto/stepper.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

#define MIN_STEPS 8
#define LATE_STEPS 8       /* allowed for catching up with the far keyframe */
#define OVERSHOOT_STEPS 32 /* on each side: enough to reach u = 30 */

#define STORED_POINTS 1e6      /* in a trajectory, unless that leaves too few steps */
#define OFFSET_DECAY 0.7       /* of a push, from one step to the next */
#define MAX_DEVIATION 1.0      /* sizes off the target, for the main ring */
#define OVERSHOOT_GROWTH 1.17  /* from one step's length to the next's */
#define MAX_OVERSHOOT_STEP 0.2 /* sizes: rather than that, the shape holds still */
#define POSE_STEPS 6.0         /* for each vertex */

typedef struct walker {
    tw_stepper *stepper;
    tw_step_budget *budget;
    tw_trajectory *trajectory;
    tw_key_pose wanted;  /* by the target */
    tw_vec *goal, *pose; /* that with what lingers, and how near to it the step got */
    tw_vec *off;         /* from the target, at the latest key pose */
} walker;

static bool init_walker(tw_stepper *stepper, tw_trajectory *trajectory, walker *out) {
    size_t count = trajectory->vertices;
    tw_step_budget *budget = stepper->solver->budget;
    *out = (walker){.stepper = stepper,
                    .budget = budget,
                    .trajectory = trajectory,
                    .goal = tw_array_create(count, sizeof(tw_vec)),
                    .pose = tw_array_create(count, sizeof(tw_vec)),
                    .off = tw_array_create(count, sizeof(tw_vec))};
    return ((out->goal && out->pose && out->off) || tw_budget_fail_memory(budget)) &&
           tw_budget_note(budget,
                          tw_key_pose_init(&stepper->split->local, &out->wanted, budget->error));
}

static void free_walker(walker *self) {
    tw_key_pose_free(&self->wanted);
    free(self->goal);
    free(self->pose);
    free(self->off);
}

static bool add_key_pose(walker *self, tw_vec *pose) {
    tw_key_pose key = {self->wanted.u, pose, self->wanted.scales};
    return !self->budget->failed &&
           tw_budget_note(self->budget,
                          tw_trajectory_add(self->trajectory, key, self->budget->error));
}

static const tw_key_pose *latest(const walker *self) {
    return &self->trajectory->keys[self->trajectory->count - 1];
}

static void want(walker *self, double u) {
    self->wanted.u = u;
    self->stepper->source.key(self->stepper->source.context, &self->wanted);
    tw_budget_spend(self->budget, POSE_STEPS * (double)self->trajectory->vertices);
}

static void want_keyframe(walker *self, tw_end end) {
    want(self, end);
    memcpy(self->wanted.pose, self->stepper->split->local.points[end],
           self->trajectory->vertices * sizeof(tw_vec));
}

static void note_offsets(walker *self, const tw_vec *pose) {
    tw_stepper *stepper = self->stepper;
    const tw_correspondence *local = &stepper->split->local;
    double per_size = 1 / tw_contacts_size(stepper->solver, self->wanted.u);
    for (size_t k = 0; k < local->pair_count; k++) {
        const tw_ring_pair *pair = &local->pairs[k];
        for (size_t i = pair->first; i < pair->first + pair->count; i++) {
            tw_vec off = tw_vec_sub(pose[i], self->wanted.pose[i]);
            double distance = tw_vec_length(off) * per_size;
            stepper->mean_deviation += distance / (double)local->count;
            stepper->max_deviation_step =
                tw_max(stepper->max_deviation_step, tw_vec_distance(off, self->off[i]) * per_size);
            stepper->max_deviation[k] = tw_max(stepper->max_deviation[k], distance);
            self->off[i] = off;
        }
    }
}

/* A ring that has shrunk to nothing must not keep the dents that it had. */
static void set_goal(walker *self, double decay) {
    const tw_correspondence *local = &self->stepper->split->local;
    for (size_t k = 0; k < local->pair_count; k++) {
        const tw_ring_pair *pair = &local->pairs[k];
        double kept = self->wanted.scales[k] > TW_VANISHED ? decay : 0;
        for (size_t i = pair->first; i < pair->first + pair->count; i++) {
            self->goal[i] = tw_vec_mul_add(self->wanted.pose[i], self->off[i], kept);
        }
    }
}

static bool step(walker *self, double decay) {
    tw_contact_solver *solver = self->stepper->solver;
    if (self->stepper->ignore_collisions) {
        return add_key_pose(self, self->wanted.pose);
    }
    set_goal(self, decay);
    tw_contacts_scale(solver, latest(self)->scales, self->wanted.scales);
    if (!tw_contacts_step(solver, latest(self)->pose, self->goal, self->wanted.u, self->pose)) {
        return false;
    }
    note_offsets(self, self->pose);
    return add_key_pose(self, self->pose);
}

static bool can_arrive(walker *self) {
    tw_contact_solver *solver = self->stepper->solver;
    tw_contacts_scale(solver, latest(self)->scales, self->wanted.scales);
    return self->stepper->ignore_collisions ||
           tw_contacts_clear(solver, (tw_move){latest(self)->pose, self->wanted.pose});
}

static bool arrive(walker *self, tw_end end) {
    want_keyframe(self, end);
    for (int late = 0; !can_arrive(self); late++) {
        if (late == LATE_STEPS || !step(self, OFFSET_DECAY / 2)) {
            return false;
        }
    }
    note_offsets(self, self->wanted.pose);
    return add_key_pose(self, self->wanted.pose);
}

static size_t step_count(const tw_stepper *stepper) {
    size_t allowed = (size_t)tw_max(STORED_POINTS / (double)stepper->split->local.count, MIN_STEPS);
    return stepper->source.steps < allowed ? stepper->source.steps : allowed;
}

bool tw_stepper_run(tw_stepper *stepper, tw_end start, tw_trajectory *out) {
    const tw_decomposition *split = stepper->split;
    *out = tw_trajectory_empty(&split->local, split->rigid);
    stepper->mean_deviation = stepper->max_deviation_step = 0;
    memset(stepper->max_deviation, 0, split->local.pair_count * sizeof *stepper->max_deviation);
    size_t steps = step_count(stepper);
    walker self;
    bool ok = init_walker(stepper, out, &self);
    if (ok) {
        want_keyframe(&self, start);
        ok = add_key_pose(&self, self.wanted.pose);
    }
    for (size_t i = 1; ok && i < steps; i++) {
        double left = (double)(steps - i);
        want(&self, (start == TW_FROM ? (double)i : left) / (double)steps);
        ok = step(&self, tw_min(OFFSET_DECAY, left / (left + 2))) &&
             stepper->max_deviation[split->main] < MAX_DEVIATION;
    }
    ok = ok && arrive(&self, !start);
    free_walker(&self);
    if (start == TW_TO) {
        tw_trajectory_reverse(out);
    }
    for (size_t i = 1; ok && i + 1 < out->count; i++) {
        out->keys[i].u = (double)i / (double)(out->count - 1);
    }
    stepper->mean_deviation /= (double)steps;
    return ok;
}

/* The trajectory's latest key pose is the keyframe that is passed. */
static void overshoot(tw_stepper *stepper, tw_end end, double distance, tw_trajectory *trajectory) {
    walker self;
    bool ok = init_walker(stepper, trajectory, &self);
    size_t steps = step_count(stepper) < OVERSHOOT_STEPS ? step_count(stepper) : OVERSHOOT_STEPS;
    double stride = 1 / (double)steps;
    double gone = 0;
    stepper->max_deviation_step = 0;
    for (size_t i = 0; ok && gone < distance && i < steps; i++) {
        gone += stride;
        stride *= OVERSHOOT_GROWTH;
        want(&self, end == TW_TO ? 1 + gone : -gone);
        ok = step(&self, OFFSET_DECAY);
        if (ok && stepper->max_deviation_step > MAX_OVERSHOOT_STEP) {
            tw_key_pose_free(&trajectory->keys[--trajectory->count]);
            ok = false;
        }
    }
    free_walker(&self);
}

void tw_stepper_overshoot(tw_stepper *stepper, tw_range range, tw_trajectory *trajectory) {
    overshoot(stepper, TW_TO, range.max - 1, trajectory);
    tw_trajectory_reverse(trajectory);
    overshoot(stepper, TW_FROM, -range.min, trajectory);
    tw_trajectory_reverse(trajectory);
}
