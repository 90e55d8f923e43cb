/* Baking a moving pass into keyframes, for formats whose players interpolate: it is drawn at enough
 * times that linear blends between them follow it. Start from {0}. */
#ifndef TW_RENDER_KEYFRAME_BAKING_H
#define TW_RENDER_KEYFRAME_BAKING_H

#include "render/layers/render_context.h"

/* How far a blend may stray, in pixels: once in finding keys, and once more in thinning them. */
#define TW_KEY_TOLERANCE 0.15

/* The fewest equal steps that one play of a layer is searched in, unless it is a very large morph.
 */
#define TW_KEY_STEPS_PER_PLAY 16

typedef struct tw_key {
    double t;
    size_t first, count; /* ops */
} tw_key;

typedef struct tw_baked_pass {
    tw_display_list list; /* the ops of every key */
    tw_key *keys;         /* in order of time */
    size_t count, capacity;
} tw_baked_pass;

/* The equal steps that the search for a layer's keys starts from. */
double tw_bake_steps(const tw_animation *animation, const tw_layer *layer);

/* Over the animation's span. The caller frees `out` whether or not this succeeds. */
bool tw_bake_pass(tw_render_context *render, size_t pass, tw_baked_pass *out, tw_error *error);
void tw_baked_pass_free(tw_baked_pass *keys);

static inline const tw_draw_op *tw_key_op(const tw_baked_pass *keys, const tw_key *key, size_t op) {
    return &keys->list.ops[key->first + op];
}

/* What of an op can move. */
typedef enum tw_channel {
    TW_CHANNEL_OUTLINE,
    TW_CHANNEL_ANGLE,  /* a car's */
    TW_CHANNEL_LENGTH, /* a trail's, which stands in for its outline */
} tw_channel;

/* The last of the keys from `first` on that can all be blended. */
const tw_key *tw_compatible_run_end(const tw_baked_pass *keys, const tw_key *first);

/* Whether an op stays as it is over a compatible run. */
bool tw_op_is_constant(const tw_baked_pass *keys, size_t op, const tw_key *first,
                       const tw_key *last);

/* Sets `needed[i]` for those keys of a compatible run that one channel of an op cannot do without.
 */
void tw_channel_simplify(const tw_baked_pass *keys, size_t op, tw_channel channel,
                         const tw_key *first, const tw_key *last, bool *needed);

#endif
