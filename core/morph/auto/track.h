/* What `auto` leaves behind: a few dozen poses, between which every vertex goes straight, on a
 * carriage. A straight move can be checked for crossing exactly, and takes no time to play. */
#ifndef TW_MORPH_AUTO_TRACK_H
#define TW_MORPH_AUTO_TRACK_H

#include "morph/auto/carriage.h"
#include "morph/pairing.h"

/* The scale of a ring that is as good as a point. While it stays so, it crosses nothing. */
#define TW_VANISHED 1e-4

typedef struct tw_stop {
    double u;
    tw_vec *pose;   /* in the carriage's frame */
    double *scales; /* how far each link has been shrunk, to get it out of the way */
} tw_stop;

typedef struct tw_track {
    tw_carriage carriage;
    size_t vertices, links;
    tw_stop *stops;
    size_t count, capacity;
} tw_track;

/* Room for a stop, with every scale at 1. The caller frees it whether or not this succeeds. */
bool tw_stop_make(const tw_pairing *pairing, tw_stop *out, tw_error *error);
void tw_stop_free(tw_stop *stop);

tw_track tw_track_empty(const tw_pairing *pairing, tw_carriage carriage);

/* Adds a copy of `stop`. */
bool tw_track_add(tw_track *track, tw_stop stop, tw_error *error);
void tw_track_reverse(tw_track *track);

/* Times the stops from 0 to 1, so that the shape changes at an even pace. */
void tw_track_pace(tw_track *track, const tw_link *links);

/* Fills in the pose and scales at `stop->u`. They hold still beyond the first and last stops. */
void tw_track_between(const tw_track *track, tw_stop *stop);

/* The frame at `u`, on its carriage and with vanished rings made exactly points. */
void tw_track_blend(const tw_track *track, const tw_link *links, double u, tw_vec *points);
void tw_track_free(tw_track *track);

#endif
