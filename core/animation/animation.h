/* What a document describes, and every writer reads: layers of channels over time. A single path,
 * motion, easing or morph is an animation of one layer. An animation borrows all that it points to,
 * and knows nothing of formats. */
#ifndef TW_ANIMATION_ANIMATION_H
#define TW_ANIMATION_ANIMATION_H

#include "animation/layer.h"
#include "animation/progress.h"

typedef struct tw_canvas tw_canvas;

typedef struct tw_animation {
    const tw_canvas *canvas;
    const tw_layer *layers; /* the first is at the back */
    size_t layer_count;
    tw_timeline timeline; /* for an easing: its inputs */
    bool timeline_given;  /* the document has fps, steps or at */
    bool scene;           /* the document lists its layers, even if there is only one */
    int digits;           /* significant, in the numbers of a sample */
    size_t max_samples;   /* a writer of samples fails with TW_TOO_LARGE beyond this many */
    const char *name;     /* of an export; a CSS identifier that needs no escaping */
    tw_progress_sink progress;
} tw_animation;

static inline bool tw_animation_is_graph(const tw_animation *animation) {
    return animation->layer_count == 1 && animation->layers[0].kind == TW_LAYER_EASING;
}

static inline bool tw_animation_is_on_earth(const tw_animation *animation) {
    bool found = false;
    for (size_t i = 0; i < animation->layer_count; i++) {
        found = found || animation->layers[i].path.on_earth;
    }
    return found;
}

/* The range of time that `from` and `to` pick. */
static inline tw_range tw_animation_span(const tw_animation *animation) {
    const tw_timeline *timeline = &animation->timeline;
    double to = tw_min(timeline->to, timeline->duration);
    return (tw_range){tw_min(timeline->from, to), to};
}

/* The timeline without `from` and `to`. */
static inline tw_timeline tw_animation_whole_timeline(const tw_animation *animation) {
    tw_timeline whole = animation->timeline;
    whole.from = 0;
    whole.to = whole.duration;
    return whole;
}

#endif
