/* The moments of a layer at which its ghosts stand. */
#ifndef TW_RENDER_GHOST_TIMES_H
#define TW_RENDER_GHOST_TIMES_H

#include "animation/animation.h"

/* The stretch of the scene's time that `from` and `to` pick. */
tw_range tw_scene_span(const tw_animation *animation);

/* The scene's timeline without `from` and `to`. */
tw_timeline tw_scene_whole_timeline(const tw_animation *animation);

typedef struct tw_moments {
    const tw_animation *animation; /* NULL if they span one whole play */
    const tw_layer *layer;
    bool listed;  /* they are the timeline's frames, not equal steps over the span */
    size_t count; /* at least one */
} tw_moments;

/* As many as give the ghosts that the style asks for. If it does not say, they are the document's
 * own frames where those are few enough to tell apart. */
tw_moments tw_moments_for(const tw_animation *animation, const tw_layer *layer);

/* For the ghosts in an animation's frames, which must not depend on the range that is asked for. */
tw_moments tw_moments_of_play(const tw_layer *layer);

/* In the layer's own time. */
double tw_moments_at(const tw_moments *moments, size_t index);

#endif
