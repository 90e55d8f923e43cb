/* When a layer of a scene plays. Before its start it holds its first state, and afterwards its
 * last. */
#ifndef TW_TIMING_PLAYBACK_H
#define TW_TIMING_PLAYBACK_H

#include <stdbool.h>

typedef struct tw_playback {
    double start;
    double plays;   /* a whole number from 1, or INFINITY for as long as the scene lasts */
    bool alternate; /* every second play runs backward */
} tw_playback;

/* The layer's own time, from 0 to `duration`, at the scene's time `t`. */
double tw_playback_local_time(const tw_playback *playback, double duration, double t);

/* The scene time that the layer needs. One that plays for ever asks for one whole cycle. */
double tw_playback_end(const tw_playback *playback, double duration);

#endif
