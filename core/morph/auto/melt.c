/* By the curve-shortening flow, under which a simple curve stays simple and ends up convex (Gage,
 * Hamilton and Grayson). A spiral draws back along itself. The perimeter suffers, so this comes
 * last. Each step still goes through the contacts: the theorem is about smooth curves. */
#include "morph/auto/melt.h"

#include "base/array.h"
#include "morph/auto/presence.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_STEPS = 200,
    VANISHING_STEPS = 8
};

static const double REACH = 1.0 / 150; /* of the ring's length, in one step */

/* Of an edge's first share of the ring. The flow would shrink edges at a tip to nothing; below this
 * they slide round it instead. */
static const double MIN_SHARE = 0.15;

/* Gaps may close farther than usual: the keyframes say little about a melted shape. */
static const double KEPT_GAP = 0.03;

static const double MELTING_COST = 0.4; /* as a score */

typedef struct melter {
    tw_trial *trial;
    const tw_link *main;
    tw_stop next;
    tw_vec *flowed, *goal;
    double *scratch;
} melter;

/* Puts the main ring's vertices on its flowed outline, none too near the next. */
static void respace(melter *self, tw_ring first) {
    tw_ring flowed = tw_link_ring(self->main, self->flowed);
    tw_vec *goal = self->goal + self->main->first;
    double length = tw_ring_length(flowed);
    double shrunk = length / tw_ring_length(first);
    double total = 0;
    double *lengths = self->scratch;
    for (size_t i = 0; i < flowed.count; i++) {
        lengths[i] = tw_max(tw_vec_length(tw_ring_edge(flowed, i)),
                            MIN_SHARE * shrunk * tw_vec_length(tw_ring_edge(first, i)));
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

static const tw_stop *latest(const tw_track *track) {
    return &track->stops[track->count - 1];
}

static bool add_stop(melter *self, tw_track *track, tw_stop stop) {
    tw_effort *effort = self->trial->effort;
    return tw_effort_note(effort, tw_track_add(track, stop, effort->error));
}

/* The other rings vanish in the first steps, while the main one waits. */
static bool aim(melter *self, tw_end end, size_t step, bool waiting, const tw_vec *from) {
    const tw_course *course = &self->trial->course;
    const tw_pairing *local = &course->local;
    for (size_t i = 0; i < local->link_count; i++) {
        double left = tw_max(1 - (double)step / VANISHING_STEPS, TW_VANISHED);
        self->next.scales[i] = i == course->main ? 1 : left;
    }
    memcpy(self->goal, local->points[end], local->count * sizeof(tw_vec));
    tw_presence_shrink(course, &(tw_stop){0, self->goal, self->next.scales});
    if (waiting) {
        return true;
    }
    double reach = REACH * tw_ring_length(tw_link_ring(self->main, from));
    if (!tw_string_tighten(&self->trial->contacts.string, from, reach, self->flowed)) {
        return false;
    }
    respace(self, tw_link_ring(self->main, local->points[end]));
    return true;
}

static bool melt_keyframe(melter *self, tw_end end, double coil, tw_track *out) {
    tw_contacts *contacts = &self->trial->contacts;
    const tw_pairing *local = &self->trial->course.local;
    for (size_t i = 0; i < local->link_count; i++) {
        self->next.scales[i] = 1;
    }
    bool ok = add_stop(self, out, (tw_stop){0, local->points[end], self->next.scales});
    for (size_t step = 1; ok && step <= MAX_STEPS; step++) {
        const tw_stop *from = latest(out);
        tw_ring ring = tw_link_ring(self->main, from->pose);
        bool waiting = local->link_count > 1 && step <= VANISHING_STEPS;
        if (!waiting && (!ring.closed || tw_ring_coil(ring, self->scratch) <= coil)) {
            break;
        }
        ok = aim(self, end, step, waiting, from->pose);
        tw_contacts_scale(contacts, from->scales, self->next.scales);
        ok = ok && tw_contacts_step(contacts, from->pose, self->goal, end, self->next.pose) &&
             add_stop(self, out, self->next);
    }
    return ok;
}

/* Adds the stops between the two melted shapes to the first track, and then the second's. */
static bool bridge(melter *self, tw_track tracks[2]) {
    tw_effort *effort = self->trial->effort;
    const tw_vec *melted[2] = {latest(&tracks[TW_FROM])->pose, latest(&tracks[TW_TO])->pose};
    tw_pairing pairing = {0};
    tw_trial middle = {0};
    bool ok = tw_effort_note(effort, tw_pairing_add_rings(&pairing,
                                                          tw_link_ring(self->main, melted[TW_FROM]),
                                                          tw_link_ring(self->main, melted[TW_TO]),
                                                          0, effort->error)) &&
              tw_trial_make(&pairing, TW_TURN_SHORTEST, false, effort, &middle);
    if (ok) {
        tw_trial_follow_guides(&middle);
    }
    ok = ok && middle.score < INFINITY;
    for (size_t k = 1; ok && k + 1 < middle.track.count; k++) {
        const tw_stop *stop = &middle.track.stops[k];
        for (size_t i = 0; i < tracks[TW_FROM].vertices; i++) {
            self->next.pose[i] = tw_vec_lerp(melted[TW_FROM][i], melted[TW_TO][i], stop->u);
        }
        memcpy(self->next.pose + self->main->first, stop->pose, self->main->count * sizeof(tw_vec));
        ok = add_stop(self, &tracks[TW_FROM], self->next);
    }
    for (size_t k = tracks[TW_TO].count; ok && k-- > 0;) {
        ok = add_stop(self, &tracks[TW_FROM], tracks[TW_TO].stops[k]);
    }
    tw_trial_free(&middle);
    tw_pairing_free(&pairing);
    return ok;
}

void tw_melt(tw_trial *trial, double coil) {
    const tw_course *course = &trial->course;
    tw_effort *effort = trial->effort;
    size_t count = course->local.count;
    melter self = {.trial = trial,
                   .main = &course->local.links[course->main],
                   .flowed = tw_array_create(count, sizeof(tw_vec)),
                   .goal = tw_array_create(count, sizeof(tw_vec)),
                   .scratch = tw_array_create(count, sizeof(double))};
    tw_track tracks[2];
    tracks[TW_FROM] = tracks[TW_TO] = tw_track_empty(&course->local, course->carriage);
    double kept_gap = trial->contacts.kept_gap;
    trial->contacts.kept_gap = KEPT_GAP;
    if (((self.flowed && self.goal && self.scratch) || tw_effort_fail_memory(effort)) &&
        tw_effort_note(effort, tw_stop_make(&course->local, &self.next, effort->error)) &&
        melt_keyframe(&self, TW_FROM, coil, &tracks[TW_FROM]) &&
        melt_keyframe(&self, TW_TO, coil, &tracks[TW_TO]) && bridge(&self, tracks)) {
        tw_track_pace(&tracks[TW_FROM], course->local.links);
        tw_trial_offer(trial, &tracks[TW_FROM], MELTING_COST, "melt");
    }
    trial->contacts.kept_gap = kept_gap;
    tw_track_free(&tracks[TW_FROM]);
    tw_track_free(&tracks[TW_TO]);
    tw_stop_free(&self.next);
    free(self.flowed);
    free(self.goal);
    free(self.scratch);
}
