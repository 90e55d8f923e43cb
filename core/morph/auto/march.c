/* Each step aims for the guide's next pose, plus most of how far it had been pushed off the last,
 * so that parts let go of each other gently. A part that is hooked on the wrong side of another
 * may never get to the far keyframe; the march then fails. */
#include "morph/auto/march.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

enum {
    USUAL_STEPS = 32,
    FEWEST_STEPS = 8,
    MOST_STEPS = 128,
    LATE_STEPS = 12,     /* allowed for catching up with the far keyframe */
    OVERSHOOT_STEPS = 32 /* on each side: enough to reach u = 30 */
};

static const double STEP_TURN = 0.1;         /* radians that an edge should turn by in a step */
static const double STORED_POINTS = 4e5;     /* in a track, unless that leaves too few steps */
static const double LINGERING = 0.7;         /* of a push, from one step to the next */
static const double OVERSHOOT_GROWTH = 1.17; /* from one step's length to the next's */

typedef struct walker {
    tw_march *march;
    tw_track *track;
    tw_vec *wanted, *goal; /* the guide's pose, and that with what lingers */
    tw_vec *off;           /* from the guide, at the latest stop */
} walker;

static bool start_walker(tw_march *march, tw_track *track, walker *out) {
    size_t count = track->vertices;
    tw_vec *room = tw_array_new(3 * count, sizeof *room);
    if (!room) {
        *out = (walker){0};
        return tw_effort_fail_memory(march->effort);
    }
    *out = (walker){march, track, room, room + count, room + 2 * count};
    return true;
}

static tw_vec *add_stop(walker *self, double u, const tw_vec *pose) {
    tw_effort *effort = self->march->effort;
    tw_vec *copy = effort->failed ? NULL : tw_track_add(self->track, u, pose, effort->error);
    effort->failed |= !copy;
    return copy;
}

static const tw_vec *latest_pose(const walker *self) {
    return self->track->stops[self->track->count - 1].pose;
}

static void note_offsets(walker *self, const tw_vec *pose, double u) {
    const tw_contacts *contacts = self->march->contacts;
    double size = tw_lerp(contacts->sizes[TW_FROM], contacts->sizes[TW_TO], tw_clamp(u, 0, 1));
    size_t count = self->track->vertices;
    for (size_t i = 0; i < count; i++) {
        tw_vec off = tw_vec_sub(pose[i], self->wanted[i]);
        self->march->strayed += tw_vec_length(off) / size / (double)count;
        self->march->jolt = tw_max(self->march->jolt, tw_vec_distance(off, self->off[i]) / size);
        self->off[i] = off;
    }
}

/* Steps toward `self->wanted`. */
static bool step(walker *self, double u, double lingering) {
    tw_march *march = self->march;
    const tw_vec *from = latest_pose(self);
    tw_vec *pose = add_stop(self, u, self->wanted);
    tw_effort_spend(march->effort, 6 * (double)self->track->vertices);
    if (!pose || !march->contacts) {
        return pose != NULL;
    }
    for (size_t i = 0; i < self->track->vertices; i++) {
        self->goal[i] = tw_vec_step(self->wanted[i], self->off[i], lingering);
        pose[i] = self->goal[i];
    }
    if (!tw_contacts_step(march->contacts, from, self->goal, u, pose)) {
        free(pose);
        self->track->count--;
        return false;
    }
    note_offsets(self, pose, u);
    return true;
}

static size_t step_count(const tw_guide *guide) {
    double wanted = tw_clamp(guide->most_turn / STEP_TURN, USUAL_STEPS, MOST_STEPS);
    double allowed = tw_max(STORED_POINTS / (double)guide->course->local.count, FEWEST_STEPS);
    return 2 * (size_t)(tw_min(wanted, allowed) / 2 + 1000 * TW_TIE);
}

static bool arrive(walker *self, tw_end end) {
    tw_contacts *contacts = self->march->contacts;
    const tw_vec *keyframe = self->march->guide->course->local.points[end];
    memcpy(self->wanted, keyframe, self->track->vertices * sizeof *keyframe);
    for (int late = 0;
         contacts && !tw_contacts_clear(contacts, (tw_move){latest_pose(self), keyframe}); late++) {
        if (late == LATE_STEPS || !step(self, end, LINGERING / 2)) {
            return false;
        }
    }
    if (contacts) {
        note_offsets(self, keyframe, end);
    }
    return add_stop(self, end, keyframe) != NULL;
}

/* Scaling a whole pose cannot spoil the moves to and from it: they pass through the same shapes. */
static void restore_area(const tw_course *course, const tw_stop *stop) {
    size_t root = course->local.links[0].root;
    for (size_t i = 0; i < course->local.link_count; i++) {
        if (course->local.links[i].root != root) {
            return;
        }
    }
    double scale = tw_guide_rescale(course, root, stop->pose, stop->u);
    tw_points_turn(stop->pose, course->local.count, (tw_vec){scale, 0});
}

bool tw_march_across(tw_march *march, tw_end start, tw_track *out) {
    const tw_course *course = march->guide->course;
    *out = (tw_track){.carriage = course->carriage, .vertices = course->local.count};
    march->strayed = march->jolt = 0;
    size_t steps = step_count(march->guide);
    walker self;
    bool ok =
        start_walker(march, out, &self) && add_stop(&self, start, course->local.points[start]);
    for (size_t i = 1; ok && i < steps; i++) {
        double left = (double)(steps - i);
        double u = (start == TW_FROM ? (double)i : left) / (double)steps;
        tw_guide_pose(march->guide, u, self.wanted);
        ok = step(&self, u, tw_min(LINGERING, left / (left + 2)));
    }
    ok = ok && arrive(&self, !start);
    free(self.wanted);
    if (start == TW_TO) {
        tw_track_reverse(out);
    }
    for (size_t i = 1; ok && i + 1 < out->count; i++) {
        out->stops[i].u = (double)i / (double)(out->count - 1);
        if (march->strayed > 0) {
            restore_area(course, &out->stops[i]);
        }
    }
    march->strayed /= (double)steps;
    return ok;
}

/* The track's latest stop is the keyframe that is passed. */
static void overshoot(tw_march *march, tw_end end, double distance, tw_track *track) {
    walker self;
    bool ok = start_walker(march, track, &self);
    size_t steps = step_count(march->guide);
    double stride = 1 / (double)steps;
    double gone = 0;
    for (size_t i = 0; ok && gone < distance && i < OVERSHOOT_STEPS && i < steps; i++) {
        gone += stride;
        stride *= OVERSHOOT_GROWTH;
        double u = end == TW_TO ? 1 + gone : -gone;
        tw_guide_pose(march->guide, u, self.wanted);
        ok = step(&self, u, LINGERING);
    }
    free(self.wanted);
}

void tw_march_beyond(tw_march *march, tw_range range, tw_track *track) {
    overshoot(march, TW_TO, range.max - 1, track);
    tw_track_reverse(track);
    overshoot(march, TW_FROM, -range.min, track);
    tw_track_reverse(track);
}
