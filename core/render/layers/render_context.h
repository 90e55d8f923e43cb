/* An animation made ready to draw: its view, its colours, and the order of its parts. */
#ifndef TW_RENDER_RENDER_CONTEXT_H
#define TW_RENDER_RENDER_CONTEXT_H

#include "base/cancel.h"
#include "morph/morph.h"
#include "render/cars/sprite.h"
#include "render/figure/view.h"
#include "render/layers/computed_style.h"
#include "render/layers/measured_polyline.h"

/* What drawing a layer needs, found once. */
typedef struct tw_layer_state {
    struct tw_render_context *render;
    const tw_layer *layer;
    const struct tw_layer_painter *painter;
    tw_computed_style computed;
    bool has_sprite;
    tw_sprite sprite;
    tw_measured_polyline polyline; /* empty unless a trail or colouring by speed needs it */
    double *speeds;                /* along the path; NULL unless it is coloured by them */
} tw_layer_state;

/* What stands still in a layer, or what moves. */
typedef struct tw_pass {
    tw_layer_state *state; /* NULL for the grid and the legend */
    bool moving;
} tw_pass;

typedef struct tw_render_context {
    const tw_animation *animation;
    const tw_cancel *cancel;
    bool overview; /* one picture of the whole animation, in which nothing moves */
    tw_theme theme;
    tw_view view;
    tw_box frame;    /* the canvas less its margins */
    tw_range speeds; /* that the colour ramp spans; min > max if no path is coloured by speed */
    tw_layer_state *states;
    tw_pass *passes; /* from back to front */
    size_t pass_count;
    tw_frame morph_frame; /* scratch, which every morph uses in turn */
} tw_render_context;

tw_render_context *tw_render_context_create(const tw_animation *animation, bool overview,
                                            const tw_cancel *cancel, tw_error *error);
void tw_render_context_free(tw_render_context *render);

/* Adds one pass, as it is at the animation's time `t`. */
bool tw_render_pass(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                    tw_error *error);

#endif
