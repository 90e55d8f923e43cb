#include "timing/timeline.h"

#include "base/vec.h"

#include <string.h>

/* A fraction of the duration. A regular frame this near the end is the last frame, so that rounding
 * does not add one: 0.1 + 0.2 seconds at 10 fps is three steps. */
#define SAME_TIME 1e-9

static double rate_of(const tw_timeline *timeline) {
    return timeline->kind == TW_TIMELINE_FPS ? tw_timeline_played(timeline, timeline->fps)
                                             : (double)timeline->count / timeline->duration;
}

/* How many regular frames come before time `t`. */
static double frames_before(const tw_timeline *timeline, double t) {
    if (t <= 0) {
        return 0;
    }
    double frames = t * rate_of(timeline);
    return tw_max(1, ceil(frames - tw_min(SAME_TIME * frames, 1e-3)));
}

/* The index, in the whole animation, of the frame at the duration. */
static double last_frame(const tw_timeline *timeline) {
    return timeline->kind == TW_TIMELINE_STEPS ? (double)timeline->count
                                               : frames_before(timeline, timeline->duration);
}

double tw_timeline_count(const tw_timeline *timeline) {
    if (timeline->kind == TW_TIMELINE_AT) {
        return (double)timeline->count;
    }
    double end = timeline->to >= timeline->duration ? last_frame(timeline) + 1
                                                    : frames_before(timeline, timeline->to);
    return tw_max(0, end - frames_before(timeline, timeline->from));
}

void tw_timeline_fill(const tw_timeline *timeline, size_t first, int count, double *times) {
    if (timeline->kind == TW_TIMELINE_AT) {
        memcpy(times, timeline->at + first, (size_t)count * sizeof *times);
        return;
    }
    double start = frames_before(timeline, timeline->from) + (double)first;
    double last = last_frame(timeline);
    double duration = timeline->duration;
    bool by_rate = timeline->kind == TW_TIMELINE_FPS;
    double seconds = by_rate ? 1 : duration; /* in which so many frames pass */
    double frames = by_rate ? rate_of(timeline) : (double)timeline->count;
    for (int i = 0; i < count; i++) { /* an int, since vectors of those convert to doubles */
        times[i] = start + i >= last ? duration : seconds * (start + i) / frames;
    }
}

double tw_timeline_at(const tw_timeline *timeline, size_t frame) {
    double t;
    tw_timeline_fill(timeline, frame, 1, &t);
    return t;
}
