/* Where a ring without a partner shrinks to, or grows from. */
#ifndef TW_MORPH_UNMATCHED_H
#define TW_MORPH_UNMATCHED_H

#include "morph/match/assignment.h"

/* A pair of rings whose motion a spare ring follows: from the spare's keyframe to the other. */
typedef struct tw_reference_pair {
    tw_ring rings[2];
    double turn, scale;
} tw_reference_pair;

/* The other keyframe, where the spare ring is a point. */
typedef struct tw_placement_limits {
    const tw_shape *shape;
    size_t around;       /* the ring to be inside of, or TW_NONE */
    tw_siblings beside;  /* the rings to be outside of */
    const tw_vec *taken; /* by other spare rings */
    size_t taken_count;
    size_t tries; /* places that there is time to look at */
} tw_placement_limits;

tw_vec tw_unmatched_place(tw_ring_moments spare, const tw_reference_pair *leader,
                          const tw_placement_limits *site);

#endif
