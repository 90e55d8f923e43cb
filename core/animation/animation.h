/* What a picture shows. A single path, motion, easing or morph is a scene of one layer. A scene
 * borrows everything that it points to. */
#ifndef TW_ANIMATION_ANIMATION_H
#define TW_ANIMATION_ANIMATION_H

#include "curve/sampling.h"
#include "timing/playback.h"
#include "timing/timeline.h"

typedef struct tw_style tw_style;
typedef struct tw_canvas tw_canvas;

typedef enum tw_layer_kind {
    TW_LAYER_PATH,
    TW_LAYER_MOTION,
    TW_LAYER_EASING,
    TW_LAYER_MORPH,
} tw_layer_kind;

typedef struct tw_layer {
    tw_layer_kind kind;
    const tw_path *path;         /* path, motion, and a morph that rides */
    const tw_sampling *sampling; /* path: NULL unless the document says how to sample it */
    const tw_motion *motion;     /* motion, and a morph that rides */
    const tw_easing *easing;
    const tw_morph *morph; /* NULL until built, as it is when the cost is estimated */
    size_t morph_vertices; /* about how many a frame has */
    bool orient;           /* a riding morph turns with the path's heading */
    double duration;       /* of one play; 0 for a path, 1 for an easing */
    tw_playback playback;
    const tw_style *style;
} tw_layer;

typedef struct tw_animation {
    const tw_canvas *canvas;
    const tw_layer *layers; /* the first is at the back */
    size_t layer_count;
    tw_timeline timeline; /* for an easing: its inputs */
    bool timeline_given;  /* the document has fps, steps or at */
} tw_animation;

static inline bool tw_animation_is_graph(const tw_animation *animation) {
    return animation->layer_count == 1 && animation->layers[0].kind == TW_LAYER_EASING;
}

#endif
