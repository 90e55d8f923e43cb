/* What each way of driving provides: distance along the path as a function of time. */
#ifndef TW_TIMING_LAWS_LAW_H
#define TW_TIMING_LAWS_LAW_H

#include "base/error.h"
#include "timing/motion.h"

/* Bounds on speeds and accelerations, and on durations, that keep every product finite. */
#define TW_MAX_RATE 1e15
#define TW_MIN_RATE 1e-15
#define TW_MAX_DURATION 1e12
#define TW_MIN_DURATION 1e-12

/* Of the duration or the length: a value that was rounded for printing is still the end. */
#define TW_END_SLACK 1e-9

typedef struct tw_progress {
    double s, speed, acceleration;
} tw_progress;

/* For t from 0 to the duration. A law of many items looks first at item `near`, which starts as 0,
 * and leaves there the one that it used. */
typedef tw_progress tw_law_function(const tw_motion *motion, double t, size_t *near);

typedef struct tw_law {
    tw_law_function *at;
    /* tw_law_sample, with `at` inlined. */
    void (*sample)(const tw_motion *motion, tw_pose_batch *batch);
    /* For s up to the greatest that is reached. */
    double (*time_at)(const tw_motion *motion, double s);
    /* NULL unless the law sets these times itself. */
    double (*keypoint_time)(const tw_motion *motion, size_t keypoint);
} tw_law;

struct tw_motion {
    const tw_law *law;
    const tw_path *path;
    double duration;
    tw_range reach;
    bool arrived;
    void *data;                /* the law's own, from malloc */
    size_t count;              /* of items in `data`, if it is an array */
    tw_vehicle_limits *limits; /* from malloc; NULL unless they time it */
    struct tw_leg *legs;       /* from malloc; NULL if it only drives forward */
    size_t leg_count;
};

/* A motion over the whole path. Takes `data` over, and fails if it is NULL or the duration is more
 * than TW_MAX_DURATION. */
tw_motion *tw_motion_from_law(const tw_law *law, const tw_path *path, double duration, void *data,
                              size_t count, tw_error *error);

/* Sets the distance, speed and acceleration for each `t`. Outside its duration the car is parked.
 */
static inline void tw_law_sample(tw_law_function *at, const tw_motion *motion,
                                 tw_pose_batch *restrict batch) {
    size_t near = 0;
    for (size_t i = 0; i < batch->at.count; i++) {
        double t = batch->t[i];
        tw_progress now = at(motion, tw_clamp(t, 0, motion->duration), &near);
        bool parked = (t < 0) | (t > motion->duration * (1 + TW_END_SLACK));
        batch->at.s[i] = now.s;
        batch->speed[i] = parked ? 0 : now.speed;
        batch->acceleration[i] = parked ? 0 : now.acceleration;
    }
}

/* The time that a car takes to cover `distance`, starting at `speed`. */
static inline double tw_time_to_cover(double distance, double speed, double acceleration) {
    double sum = speed + sqrt(tw_max(0, speed * speed + 2 * acceleration * distance));
    return distance > 0 ? 2 * distance / sum : 0;
}

/* The first time from `from` to `to` at which the car is at `s` or beyond, given that it does not
 * go backward in between. */
double tw_motion_solve(const tw_motion *motion, double s, double from, double to);

/* In an array of `count` items of `size` bytes that are sorted by the double at `offset`, the last
 * whose double is below `value`; or equal to it, if `inclusive`. The first if none is. */
size_t tw_last_below(const void *items, size_t count, size_t size, size_t offset, double value,
                     bool inclusive);

#endif
