/* Keyframe reduction: few keys, with cubic Bézier timing between them, that follow a densely
 * sampled channel. */
#ifndef TW_RENDER_BAKE_KEYFRAME_FIT_H
#define TW_RENDER_BAKE_KEYFRAME_FIT_H

#include "base/cancel.h"
#include "base/vec.h"

/* A range of time that one of the document's easings covers. */
typedef struct tw_eased_interval {
    tw_range time;
    bool curved; /* the easing is a cubic-bezier() with these handles */
    tw_vec handles[2];
} tw_eased_interval;

typedef struct tw_key {
    double t;
    bool curved;       /* otherwise the timing toward the next key is linear */
    tw_vec handles[2]; /* as in cubic-bezier(), to three decimals; set in either case */
} tw_key;

/* `count` keys, each with `size` vectors. One key is a constant; none, a channel that is absent. */
typedef struct tw_keys {
    tw_key *keys;
    tw_vec *values;
    size_t count, size;
} tw_keys;

typedef struct tw_keyframe_fit {
    double tolerance;                   /* for the distance of each vector from its sample */
    const tw_eased_interval *intervals; /* whose easings are tried first */
    size_t interval_count;
    bool overshoot; /* a timing curve may leave 0 to 1 */
    const tw_cancel *cancel;
    bool linear_only;
} tw_keyframe_fit;

/* Takes samples, as keys of which only the times are set, and thins them in place. */
bool tw_keys_reduce(tw_keys *keys, const tw_keyframe_fit *fit, tw_error *error);

static inline tw_vec *tw_key_value(const tw_keys *keys, size_t index) {
    return keys->values + index * keys->size;
}

/* Leaves the keys and the values zero. The caller frees `out` whether or not this succeeds. */
bool tw_keys_init(size_t count, size_t size, tw_keys *out, tw_error *error);
void tw_keys_free(tw_keys *keys);

#endif
