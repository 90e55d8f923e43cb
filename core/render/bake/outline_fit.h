/* Replacing the polylines of an animated outline by few lines and cubics, the same in every key. */
#ifndef TW_RENDER_BAKE_OUTLINE_FIT_H
#define TW_RENDER_BAKE_OUTLINE_FIT_H

#include "render/bake/keyframe_fit.h"
#include "render/figure/display_list.h"

typedef struct tw_outline_fit {
    double tolerance; /* in each key, and halfway between two */
    bool lines_only;
    /* How far a square cap or a mitre reaches from its vertex. A turn of the tangent moves it. */
    double corner_reach;
    const tw_cancel *cancel;
} tw_outline_fit;

/* `verbs`, from malloc, has one for each vector of a key. Both are replaced. */
bool tw_outline_reduce(tw_keys *keys, tw_verb **verbs, const tw_outline_fit *fit, tw_error *error);

#endif
