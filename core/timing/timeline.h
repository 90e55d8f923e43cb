/* The moments at which an animation is sampled. */
#ifndef TW_TIMING_TIMELINE_H
#define TW_TIMING_TIMELINE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum tw_timeline_kind {
    TW_TIMELINE_FPS,   /* frames at k/fps, and a last one exactly at the duration */
    TW_TIMELINE_STEPS, /* `count` equal steps */
    TW_TIMELINE_AT,    /* the `count` times in `at`, in any order */
} tw_timeline_kind;

/* Of the whole animation's frames, a timeline has those with from <= t < to, and the last one too
 * if `to` reaches the duration. So neighbouring ranges share no frame and miss none. */
typedef struct tw_timeline {
    tw_timeline_kind kind;
    double fps;
    size_t count;
    const double *at; /* already cut down to the range */
    double duration;
    double from, to;
    /* How many of its seconds pass in each second that it plays; 0 stands for 1. Only `fps` counts
     * played seconds. */
    double speedup;
    bool cyclic; /* it loops, and ends as it starts, so a film needs no frame at the duration */
} tw_timeline;

/* How long a stretch of its time plays for. */
static inline double tw_timeline_played(const tw_timeline *timeline, double seconds) {
    return timeline->speedup > 0 ? seconds / timeline->speedup : seconds;
}

/* A double, since it can be absurdly large until it has been checked against a limit. */
double tw_timeline_count(const tw_timeline *timeline);

double tw_timeline_at(const tw_timeline *timeline, size_t frame);

/* The times of `count` frames from `first`. */
void tw_timeline_fill(const tw_timeline *timeline, size_t first, int count, double *times);

#endif
