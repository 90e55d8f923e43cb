/* The frames of an animated file and how long each is shown, in the ticks that a format counts. */
#ifndef TW_RENDER_REEL_H
#define TW_RENDER_REEL_H

#include "render/scene.h"

#include <stdint.h>

/* What a format can do. */
typedef struct tw_pace {
    double ticks_per_second;
    double most_fps;
    uint32_t longest_delay; /* a frame that lasts longer is repeated */
} tw_pace;

typedef struct tw_shot {
    double t; /* the scene's time */
    uint32_t delay;
} tw_shot;

typedef struct tw_reel {
    tw_shot *shots;
    size_t count; /* at least one */
} tw_reel;

/* About how many shots there will be, found without making them. */
double tw_reel_count(const tw_timeline *timeline, tw_pace pace);

/* The caller frees `out` whether or not this succeeds. */
bool tw_reel_create(const tw_timeline *timeline, tw_pace pace, tw_reel *out, tw_error *error);
void tw_reel_free(tw_reel *reel);

#endif
