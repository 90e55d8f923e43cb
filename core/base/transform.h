/* A similarity transform of the plane, without reflection. */
#ifndef TW_BASE_TRANSFORM_H
#define TW_BASE_TRANSFORM_H

#include "base/vec.h"

typedef struct tw_transform {
    tw_vec rotation; /* the cosine and the sine, both times the scale */
    tw_vec translation;
} tw_transform;

static inline tw_transform tw_transform_identity(void) {
    return (tw_transform){.rotation = {1, 0}};
}

static inline tw_vec tw_transform_apply(tw_transform transform, tw_vec point) {
    return tw_vec_add(tw_vec_rotate(point, transform.rotation), transform.translation);
}

#endif
