/* Each step aims for the lead's next pose, plus most of how far it had been pushed off the last,
 * so that parts let go of each other gently. A part that is hooked on the wrong side of another
 * may never get to the far keyframe; the march then fails. */
#include "morph/auto/march.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum {
    MIN_STEPS = 8,
    LATE_STEPS = 8,      /* allowed for catching up with the far keyframe */
    OVERSHOOT_STEPS = 32 /* on each side: enough to reach u = 30 */
};

static const double STORED_POINTS = 1e6;     /* in a track, unless that leaves too few steps */
static const double LINGERING = 0.7;         /* of a push, from one step to the next */
static const double HOPELESS = 1;            /* sizes off the lead, for the main ring */
static const double OVERSHOOT_GROWTH = 1.17; /* from one step's length to the next's */
static const double OVERSHOOT_JOLT = 0.2;    /* sizes: rather than that, the shape holds still */
static const double POSE_EFFORT = 6;         /* for each vertex */

typedef struct walker {
    tw_march *march;
    tw_effort *effort;
    tw_track *track;
    tw_stop wanted;      /* by the lead */
    tw_vec *goal, *pose; /* that with what lingers, and how near to it the step got */
    tw_vec *off;         /* from the lead, at the latest stop */
} walker;

static bool start_walker(tw_march *march, tw_track *track, walker *out) {
    size_t count = track->vertices;
    tw_effort *effort = march->contacts->effort;
    *out = (walker){.march = march,
                    .effort = effort,
                    .track = track,
                    .goal = tw_array_create(count, sizeof(tw_vec)),
                    .pose = tw_array_create(count, sizeof(tw_vec)),
                    .off = tw_array_create(count, sizeof(tw_vec))};
    return ((out->goal && out->pose && out->off) || tw_effort_fail_memory(effort)) &&
           tw_effort_note(effort, tw_stop_make(&march->course->local, &out->wanted, effort->error));
}

static void stop_walker(walker *self) {
    tw_stop_free(&self->wanted);
    free(self->goal);
    free(self->pose);
    free(self->off);
}

static bool add_stop(walker *self, tw_vec *pose) {
    tw_stop stop = {self->wanted.u, pose, self->wanted.scales};
    return !self->effort->failed &&
           tw_effort_note(self->effort, tw_track_add(self->track, stop, self->effort->error));
}

static const tw_stop *latest(const walker *self) {
    return &self->track->stops[self->track->count - 1];
}

static void want(walker *self, double u) {
    self->wanted.u = u;
    self->march->lead.stop(self->march->lead.context, &self->wanted);
    tw_effort_spend(self->effort, POSE_EFFORT * (double)self->track->vertices);
}

static void want_keyframe(walker *self, tw_end end) {
    want(self, end);
    memcpy(self->wanted.pose, self->march->course->local.points[end],
           self->track->vertices * sizeof(tw_vec));
}

static void note_offsets(walker *self, const tw_vec *pose) {
    tw_march *march = self->march;
    const tw_pairing *local = &march->course->local;
    double per_size = 1 / tw_contacts_size(march->contacts, self->wanted.u);
    for (size_t k = 0; k < local->link_count; k++) {
        const tw_link *link = &local->links[k];
        for (size_t i = link->first; i < link->first + link->count; i++) {
            tw_vec off = tw_vec_sub(pose[i], self->wanted.pose[i]);
            double distance = tw_vec_length(off) * per_size;
            march->strayed += distance / (double)local->count;
            march->jolt = tw_max(march->jolt, tw_vec_distance(off, self->off[i]) * per_size);
            march->blame[k] = tw_max(march->blame[k], distance);
            self->off[i] = off;
        }
    }
}

/* A ring that has shrunk to nothing must not keep the dents that it had. */
static void set_goal(walker *self, double lingering) {
    const tw_pairing *local = &self->march->course->local;
    for (size_t k = 0; k < local->link_count; k++) {
        const tw_link *link = &local->links[k];
        double kept = self->wanted.scales[k] > TW_VANISHED ? lingering : 0;
        for (size_t i = link->first; i < link->first + link->count; i++) {
            self->goal[i] = tw_vec_mul_add(self->wanted.pose[i], self->off[i], kept);
        }
    }
}

static bool step(walker *self, double lingering) {
    tw_contacts *contacts = self->march->contacts;
    if (self->march->blind) {
        return add_stop(self, self->wanted.pose);
    }
    set_goal(self, lingering);
    tw_contacts_scale(contacts, latest(self)->scales, self->wanted.scales);
    if (!tw_contacts_step(contacts, latest(self)->pose, self->goal, self->wanted.u, self->pose)) {
        return false;
    }
    note_offsets(self, self->pose);
    return add_stop(self, self->pose);
}

static bool can_arrive(walker *self) {
    tw_contacts *contacts = self->march->contacts;
    tw_contacts_scale(contacts, latest(self)->scales, self->wanted.scales);
    return self->march->blind ||
           tw_contacts_clear(contacts, (tw_move){latest(self)->pose, self->wanted.pose});
}

static bool arrive(walker *self, tw_end end) {
    want_keyframe(self, end);
    for (int late = 0; !can_arrive(self); late++) {
        if (late == LATE_STEPS || !step(self, LINGERING / 2)) {
            return false;
        }
    }
    note_offsets(self, self->wanted.pose);
    return add_stop(self, self->wanted.pose);
}

static size_t step_count(const tw_march *march) {
    size_t allowed = (size_t)tw_max(STORED_POINTS / (double)march->course->local.count, MIN_STEPS);
    return march->lead.steps < allowed ? march->lead.steps : allowed;
}

bool tw_march_across(tw_march *march, tw_end start, tw_track *out) {
    const tw_course *course = march->course;
    *out = tw_track_empty(&course->local, course->carriage);
    march->strayed = march->jolt = 0;
    memset(march->blame, 0, course->local.link_count * sizeof *march->blame);
    size_t steps = step_count(march);
    walker self;
    bool ok = start_walker(march, out, &self);
    if (ok) {
        want_keyframe(&self, start);
        ok = add_stop(&self, self.wanted.pose);
    }
    for (size_t i = 1; ok && i < steps; i++) {
        double left = (double)(steps - i);
        want(&self, (start == TW_FROM ? (double)i : left) / (double)steps);
        ok = step(&self, tw_min(LINGERING, left / (left + 2))) &&
             march->blame[course->main] < HOPELESS;
    }
    ok = ok && arrive(&self, !start);
    stop_walker(&self);
    if (start == TW_TO) {
        tw_track_reverse(out);
    }
    for (size_t i = 1; ok && i + 1 < out->count; i++) {
        out->stops[i].u = (double)i / (double)(out->count - 1);
    }
    march->strayed /= (double)steps;
    return ok;
}

/* The track's latest stop is the keyframe that is passed. */
static void overshoot(tw_march *march, tw_end end, double distance, tw_track *track) {
    walker self;
    bool ok = start_walker(march, track, &self);
    size_t steps = step_count(march) < OVERSHOOT_STEPS ? step_count(march) : OVERSHOOT_STEPS;
    double stride = 1 / (double)steps;
    double gone = 0;
    march->jolt = 0;
    for (size_t i = 0; ok && gone < distance && i < steps; i++) {
        gone += stride;
        stride *= OVERSHOOT_GROWTH;
        want(&self, end == TW_TO ? 1 + gone : -gone);
        ok = step(&self, LINGERING);
        if (ok && march->jolt > OVERSHOOT_JOLT) {
            tw_stop_free(&track->stops[--track->count]);
            ok = false;
        }
    }
    stop_walker(&self);
}

void tw_march_beyond(tw_march *march, tw_range range, tw_track *track) {
    overshoot(march, TW_TO, range.max - 1, track);
    tw_track_reverse(track);
    overshoot(march, TW_FROM, -range.min, track);
    tw_track_reverse(track);
}
