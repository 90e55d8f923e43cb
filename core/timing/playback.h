/* When a layer of a scene plays. Before its start it holds its first state, and afterwards its
 * last. */
#ifndef TW_TIMING_PLAYBACK_H
#define TW_TIMING_PLAYBACK_H

#include <stdbool.h>

typedef struct tw_playback {
    double start;
    double plays;    /* a whole number from 1, or INFINITY for as long as the scene lasts */
    bool alternate;  /* every second play runs backward */
    double play_for; /* the scene's seconds that one play takes, or 0 for the layer's duration */
} tw_playback;

/* How many of the layer's seconds pass in each of the scene's. */
static inline double tw_playback_speedup(const tw_playback *playback, double duration) {
    return playback->play_for > 0 && duration > 0 ? duration / playback->play_for : 1;
}

/* The layer's seconds from its start to the scene's time `t`, through any number of plays. */
double tw_playback_elapsed(const tw_playback *playback, double duration, double t);

/* The scene's time at which that many have passed. */
double tw_playback_scene_time(const tw_playback *playback, double duration, double elapsed);

/* The layer's own time, from 0 to `duration`, at the scene's time `t`. */
double tw_playback_local_time(const tw_playback *playback, double duration, double t);

/* The scene time that the layer needs. One that plays for ever asks for one whole cycle. */
double tw_playback_end(const tw_playback *playback, double duration);

#endif
