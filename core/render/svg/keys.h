/* A moving pass, drawn at enough times that straight blends between them follow it. Start from
 * {0}. */
#ifndef TW_RENDER_KEYS_H
#define TW_RENDER_KEYS_H

#include "render/layers/render_context.h"

/* How far a blend may stray, in pixels: once in finding keys, and once more in thinning them. */
#define TW_KEY_TOLERANCE 0.15

/* The fewest equal steps that one play of a layer is searched in, unless it is a very large morph.
 */
#define TW_KEY_STEPS_PER_PLAY 16

typedef struct tw_key {
    double t;
    size_t first, count; /* items */
} tw_key;

typedef struct tw_keys {
    tw_display_list list; /* the items of every key */
    tw_key *keys;         /* in order of time */
    size_t count, capacity;
} tw_keys;

/* The equal steps that the search for a layer's keys starts from. */
double tw_keys_steps(const tw_animation *animation, const tw_layer *layer);

/* Over the scene's span. The caller frees `out` whether or not this succeeds. */
bool tw_keys_find(tw_render_context *render, size_t pass, tw_keys *out, tw_error *error);
void tw_keys_free(tw_keys *keys);

static inline const tw_draw_op *tw_key_item(const tw_keys *keys, const tw_key *key, size_t op) {
    return &keys->list.ops[key->first + op];
}

/* Whether two keys have the same items with the same knots, so that they can be blended. */
bool tw_keys_alike(const tw_keys *keys, const tw_key *a, const tw_key *b);

/* What of an item can move. */
typedef enum tw_channel {
    TW_CHANNEL_OUTLINE,
    TW_CHANNEL_ANGLE,  /* a car's */
    TW_CHANNEL_LENGTH, /* a trail's, which stands in for its knots */
} tw_channel;

/* In pixels: how far `middle` is from the blend of `a` and `b`, which are alike, at its time. */
double tw_keys_error(const tw_keys *keys, size_t op, tw_channel channel, const tw_key *a,
                     const tw_key *middle, const tw_key *b);

#endif
