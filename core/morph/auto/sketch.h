/* A dense pairing cut down to the vertices that matter, so that a track can be sought quickly. */
#ifndef TW_MORPH_AUTO_SKETCH_H
#define TW_MORPH_AUTO_SKETCH_H

#include "morph/auto/march.h"

/* A vertex of the dense pairing, seen from the edge of the sketch that passes it by. */
typedef struct tw_detail {
    size_t a, b;       /* the edge's ends in the sketch */
    tw_vec places[2];  /* at each keyframe, in a frame where the edge runs from (0, 0) to (1, 0) */
    double lengths[2]; /* of the edge */
} tw_detail;

typedef struct tw_sketch {
    tw_pairing pairing;
    tw_detail *details;
    size_t detail_count;
    const tw_track *track; /* of `pairing` */
    tw_vec *pose;
} tw_sketch;

/* Keeps within `tolerance` of each keyframe. The caller frees `out` whether or not this succeeds.
 */
bool tw_sketch_make(const tw_pairing *dense, const double tolerance[2], tw_effort *effort,
                    tw_sketch *out);
void tw_sketch_free(tw_sketch *sketch);

/* A lead for the dense pairing, in which the details ride on a track of the sketch. */
tw_lead tw_sketch_lead(tw_sketch *sketch, const tw_track *track);

#endif
