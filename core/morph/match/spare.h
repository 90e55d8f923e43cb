/* Where a ring without a partner shrinks to, or grows from. */
#ifndef TW_MORPH_MATCH_SPARE_H
#define TW_MORPH_MATCH_SPARE_H

#include "morph/match/assign.h"

/* A pair of rings whose motion a spare ring follows: from the spare's keyframe to the other. */
typedef struct tw_leader {
    tw_ring rings[2];
    double turn, scale;
} tw_leader;

/* The other keyframe, where the spare ring is a point. */
typedef struct tw_site {
    const tw_shape *shape;
    size_t around;       /* the ring to be inside of, or TW_NONE */
    tw_family beside;    /* the rings to be outside of */
    const tw_vec *taken; /* by other spare rings */
    size_t taken_count;
    size_t tries; /* places that there is time to look at */
} tw_site;

tw_vec tw_spare_place(tw_spread spare, const tw_leader *leader, const tw_site *site);

#endif
