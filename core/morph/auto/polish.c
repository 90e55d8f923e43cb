#include "morph/auto/polish.h"

#include "base/array.h"
#include "morph/auto/guide.h"

#include <stdlib.h>
#include <string.h>

enum {
    PASSES = 6
};

/* Of the shape's size: a vertex this far from the line between the poses beside it makes a jerk. */
static const double JERK = 0.01;

/* Moves every vertex halfway to that line. False if none of them jerks. */
static bool soften(const tw_stop *stop, size_t count, double jerk, tw_vec *pose) {
    double share = (stop->u - stop[-1].u) / (stop[1].u - stop[-1].u);
    bool jerks = false;
    for (size_t i = 0; i < count; i++) {
        tw_vec even = tw_vec_lerp(stop[-1].pose[i], stop[1].pose[i], share);
        jerks |= tw_vec_distance(even, stop->pose[i]) > jerk;
        pose[i] = tw_vec_lerp(stop->pose[i], even, 0.5);
    }
    return jerks;
}

static bool is_clear(tw_contacts *contacts, const tw_stop *from, const tw_stop *to) {
    tw_contacts_scale(contacts, from->scales, to->scales);
    return tw_contacts_clear(contacts, (tw_move){from->pose, to->pose});
}

/* A vanished ring must stay as small as it is. */
static void keep_vanished(const tw_pairing *pairing, const tw_stop *stop, tw_vec *pose) {
    for (size_t i = 0; i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        if (stop->scales[i] <= TW_VANISHED) {
            memcpy(pose + link->first, stop->pose + link->first, link->count * sizeof *pose);
        }
    }
}

void tw_polish_motion(tw_contacts *contacts, tw_track *track) {
    tw_vec *pose = tw_array_create(track->vertices, sizeof *pose);
    bool changed = pose || tw_effort_fail_memory(contacts->effort);
    for (int pass = 0; changed && pass < PASSES; pass++) {
        changed = false;
        for (tw_stop *stop = track->stops + 1; stop + 1 < track->stops + track->count; stop++) {
            if (!tw_effort_spend(contacts->effort, (double)track->vertices) ||
                !soften(stop, track->vertices, JERK * tw_contacts_size(contacts, stop->u), pose)) {
                continue;
            }
            keep_vanished(contacts->keyframes, stop, pose);
            tw_stop softer = {stop->u, pose, stop->scales};
            if (is_clear(contacts, stop - 1, &softer) && is_clear(contacts, &softer, stop + 1)) {
                pose = stop->pose;
                *stop = softer;
                changed = true;
            }
        }
    }
    free(pose);
}

/* The moves to and from a scaled pose pass through the same shapes as before, at other sizes. */
void tw_polish_area(const tw_course *course, tw_track *track) {
    for (size_t i = 0; i < course->local.link_count; i++) {
        if (course->local.links[i].root != course->main) {
            return;
        }
    }
    for (const tw_stop *stop = track->stops + 1; stop + 1 < track->stops + track->count; stop++) {
        double scale = tw_guide_rescale(course, course->main, stop->pose, stop->u);
        tw_points_rotate(stop->pose, track->vertices, (tw_vec){scale, 0});
    }
}
