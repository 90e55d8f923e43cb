/* How one keyframe becomes the next. It is made once, and then gives the frame at any fraction. */
#ifndef TW_MORPH_PLAN_H
#define TW_MORPH_PLAN_H

#include "morph/auto/trajectory.h"
#include "morph/edge_interpolation.h"

typedef struct tw_plan {
    tw_morph_method method;
    const char *name; /* of what was used */
    bool by_index;
    double unit;              /* the length that the coordinates below are counted in */
    tw_correspondence map;    /* the keyframes, exactly */
    tw_polar *edges;          /* for vector and intrinsic */
    tw_ring_motion *motions;  /* for intrinsic */
    tw_trajectory trajectory; /* for auto */
} tw_plan;

/* `options.match` is not the default. `range` holds the fractions that will be asked for. The
 * caller frees `out` whether or not this succeeds. */
bool tw_plan_init(const tw_shape shapes[2], tw_morph_options options, tw_range range,
                  const tw_cancel *cancel, tw_plan *out, tw_error *error);

/* What tw_plan_init takes and keeps. It adds to `scratch` the bytes that it holds only meanwhile.
 * The rates here and in the estimates that it sums are from tests/bench/morph-speed.js. */
tw_cost tw_plan_cost(tw_morph_options options, double rings, double vertices, double *scratch);

/* Writes `correspondence.count` points. */
void tw_plan_blend(const tw_plan *plan, double u, tw_vec *points);

/* Widens `box` to hold every frame in the range. */
bool tw_plan_bounds(const tw_plan *plan, tw_range range, const tw_cancel *cancel, tw_box *box,
                    tw_error *error);

void tw_plan_free(tw_plan *plan);

#endif
