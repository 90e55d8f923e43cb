/* The first step of baking: a moving layer, drawn at enough times that linear blends between them
 * follow it closely. Start from {0}. */
#ifndef TW_RENDER_BAKE_SAMPLER_H
#define TW_RENDER_BAKE_SAMPLER_H

#include "render/bake/keyframe_fit.h"
#include "render/layers/render_context.h"

/* The fewest equal steps in one play of a layer, unless it is a very large morph. */
#define TW_BAKE_STEPS_PER_PLAY 16

typedef struct tw_bake_source {
    tw_render_context *render;
    size_t pass;
    /* Adds what is to be baked, at the animation's time `t`. tw_render_pass is one. */
    bool (*draw)(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                 tw_error *error);
    bool lines_only; /* the format has no curves */
    bool overshoot;  /* its timing curves may leave 0 to 1 */
} tw_bake_source;

typedef struct tw_bake_sample {
    double t;
    size_t first, count; /* ops */
} tw_bake_sample;

typedef struct tw_sampled_layer {
    tw_display_list list;    /* the ops of every sample; a trail has its length, and one element */
    tw_bake_sample *samples; /* in order of time */
    size_t count, capacity;
    tw_eased_interval *intervals; /* in order of time */
    size_t interval_count;
} tw_sampled_layer;

/* How long the animation's span plays. */
static inline double tw_span_seconds(const tw_animation *animation) {
    tw_range span = tw_animation_span(animation);
    return tw_timeline_played(&animation->timeline, span.max - span.min);
}

/* The equal steps that sampling starts from. */
double tw_bake_steps(const tw_animation *animation, const tw_layer *layer);

/* Over the animation's span, to about a quarter of `tolerance` pixels. The caller frees `out`
 * whether or not this succeeds. */
bool tw_sampled_layer_init(const tw_bake_source *source, double tolerance, tw_sampled_layer *out,
                           tw_error *error);
void tw_sampled_layer_free(tw_sampled_layer *sampled);

static inline const tw_draw_op *tw_sample_op(const tw_sampled_layer *sampled,
                                             const tw_bake_sample *sample, size_t op) {
    return &sampled->list.ops[sample->first + op];
}

/* Whether all of their ops are compatible. */
bool tw_samples_compatible(const tw_sampled_layer *sampled, const tw_bake_sample *a,
                           const tw_bake_sample *b);

#endif
