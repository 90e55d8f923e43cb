/* Onion skinning: the times at which a layer's ghosts are drawn. */
#ifndef TW_RENDER_GHOST_TIMES_H
#define TW_RENDER_GHOST_TIMES_H

#include "animation/animation.h"

typedef struct tw_ghost_times {
    const tw_animation *animation; /* NULL if they span one whole play */
    const tw_layer *layer;
    bool listed;  /* they are the timeline's frames, not equal steps over the span */
    size_t count; /* at least one */
} tw_ghost_times;

/* As many as give the ghosts that the style asks for. If it does not say, they are the document's
 * own frames where those are few enough to tell apart. */
tw_ghost_times tw_ghost_times_for(const tw_animation *animation, const tw_layer *layer);

/* For the ghosts in an animation's frames, which must not depend on the range that is asked for. */
tw_ghost_times tw_ghost_times_of_play(const tw_layer *layer);

/* In the layer's own time. */
double tw_ghost_time(const tw_ghost_times *times, size_t index);

#endif
