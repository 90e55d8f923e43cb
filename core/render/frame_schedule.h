/* The frames of an animated file and how long each is shown, in the ticks that a format counts. */
#ifndef TW_RENDER_FRAME_SCHEDULE_H
#define TW_RENDER_FRAME_SCHEDULE_H

#include "animation/animation.h"

#include <stdint.h>

/* What a format can do. */
typedef struct tw_format_timing {
    double ticks_per_second;
    double max_fps;
    uint32_t longest_delay; /* a frame that lasts longer is repeated */
} tw_format_timing;

typedef struct tw_frame_time {
    double t; /* the animation's time */
    uint32_t delay;
} tw_frame_time;

typedef struct tw_frame_schedule {
    tw_frame_time *frames;
    size_t count; /* at least one */
} tw_frame_schedule;

/* About how many frames there will be, found without making them. */
double tw_frame_schedule_count(const tw_timeline *timeline, tw_format_timing timing);

/* The caller frees `out` whether or not this succeeds. */
bool tw_frame_schedule_init(const tw_timeline *timeline, tw_format_timing timing,
                            tw_frame_schedule *out, tw_error *error);
void tw_frame_schedule_free(tw_frame_schedule *schedule);

#endif
