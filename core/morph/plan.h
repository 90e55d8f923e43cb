/* How one keyframe becomes the next. It is made once, and then gives the frame at any fraction. */
#ifndef TW_MORPH_PLAN_H
#define TW_MORPH_PLAN_H

#include "morph/auto/track.h"
#include "morph/polar.h"

typedef struct tw_plan {
    tw_morph_method method;
    const char *name; /* of what was used */
    bool by_index;
    double unit;        /* the length that the coordinates below are counted in */
    tw_pairing pairing; /* the keyframes, exactly */
    tw_polar *edges;    /* for vector and intrinsic */
    tw_spin *spins;     /* for intrinsic */
    tw_track track;     /* for auto */
} tw_plan;

/* `options.match` is not the default. `range` holds the fractions that will be asked for. The
 * caller frees `out` whether or not this succeeds. */
bool tw_plan_make(const tw_shape shapes[2], tw_morph_options options, tw_range range,
                  const tw_cancel *cancel, tw_plan *out, tw_error *error);

/* Writes `pairing.count` points. */
void tw_plan_blend(const tw_plan *plan, double u, tw_vec *points);

/* Widens `box` to hold every frame in the range. */
bool tw_plan_bounds(const tw_plan *plan, tw_range range, const tw_cancel *cancel, tw_box *box,
                    tw_error *error);

void tw_plan_free(tw_plan *plan);

#endif
