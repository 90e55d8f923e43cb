/* What `auto` leaves behind: a few dozen poses, between which every vertex goes straight, on a
 * carriage. A straight move can be checked for crossing exactly, and takes no time to play. */
#ifndef TW_MORPH_AUTO_TRACK_H
#define TW_MORPH_AUTO_TRACK_H

#include "morph/auto/course.h"

typedef struct tw_stop {
    double u;
    tw_vec *pose;
} tw_stop;

/* Start from {0}, with `vertices` set. */
typedef struct tw_track {
    tw_carriage carriage;
    size_t vertices;
    tw_stop *stops;
    size_t count, capacity;
} tw_track;

/* Adds a stop with a copy of `pose`, and returns the copy, or NULL. */
tw_vec *tw_track_add(tw_track *track, double u, const tw_vec *pose, tw_error *error);
void tw_track_reverse(tw_track *track);

/* The stops are in order of u. Beyond the first and the last, only the carriage moves on. */
void tw_track_blend(const tw_track *track, double u, tw_vec *points);
void tw_track_free(tw_track *track);

#endif
