/* How each kind of layer is drawn. Times here are the layer's own. A painter need not report a
 * drawing that has failed: the stage looks for that. */
#ifndef TW_RENDER_PAINTER_H
#define TW_RENDER_PAINTER_H

#include "render/figure/sketch.h"
#include "render/layers/stage.h"

typedef struct tw_layer_painter {
    /* A box around all that the layer ever shows, in any format, in the document's units. */
    bool (*bounds)(const tw_actor *actor, tw_box *box, tw_error *error);
    bool (*still)(const tw_actor *actor, tw_drawing *drawing, tw_error *error);
    /* What moves, at one time and summed up over all. Either is NULL if there is nothing. */
    bool (*moment)(const tw_actor *actor, double t, tw_drawing *drawing, tw_error *error);
    bool (*overview)(const tw_actor *actor, tw_drawing *drawing, tw_error *error);
} tw_layer_painter;

extern const tw_layer_painter tw_path_painter, tw_motion_painter, tw_easing_painter,
    tw_morph_painter;

static inline bool tw_actor_shows(const tw_actor *actor, tw_mark mark) {
    return (actor->look.marks & mark) != 0;
}

static inline tw_sketch tw_actor_sketch(const tw_actor *actor, tw_drawing *drawing, tw_item item) {
    return tw_sketch_begin(drawing, &actor->stage->view, item);
}

/* A size that is given for a canvas of the default size, on this one. */
static inline double tw_actor_pixels(const tw_actor *actor, double size) {
    return size * actor->stage->theme.zoom;
}

static inline tw_vec tw_sample_point(tw_sample sample) {
    return (tw_vec){sample.x, sample.y};
}

#endif
