/* How each kind of layer is drawn. Times here are the layer's own. A painter need not report a
 * display list that has failed: tw_render_pass checks for that. */
#ifndef TW_RENDER_PAINTER_H
#define TW_RENDER_PAINTER_H

#include "render/cost_model.h"
#include "render/figure/path_builder.h"
#include "render/layers/render_context.h"

typedef struct tw_layer_painter {
    /* A box around all that the layer ever shows, in any format, in the document's units. */
    bool (*bounds)(const tw_layer_state *state, tw_box *box, tw_error *error);
    bool (*still)(const tw_layer_state *state, tw_display_list *list, tw_error *error);
    /* What moves, at one time and summed up over all. Either is NULL if there is nothing. */
    bool (*moment)(const tw_layer_state *state, double t, tw_display_list *list, tw_error *error);
    bool (*overview)(const tw_layer_state *state, tw_display_list *list, tw_error *error);
    /* Adds what those would draw to the counter's workload. */
    void (*count)(const tw_layer_counter *on);
} tw_layer_painter;

extern const tw_layer_painter tw_path_painter, tw_motion_painter, tw_easing_painter,
    tw_morph_painter;

const tw_layer_painter *tw_painter_of(const tw_layer *layer);

static inline bool tw_layer_shows(const tw_layer_state *state, tw_mark mark) {
    return (state->computed.marks & mark) != 0;
}

static inline tw_path_builder tw_layer_builder(const tw_layer_state *state, tw_display_list *list,
                                               tw_draw_op op) {
    return tw_builder_begin(list, &state->render->view, op);
}

/* A size that is given for a canvas of the default size, on this one. */
static inline double tw_layer_pixels(const tw_layer_state *state, double size) {
    return size * state->render->theme.zoom;
}

static inline tw_vec tw_sample_point(tw_sample sample) {
    return (tw_vec){sample.x, sample.y};
}

#endif
