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

typedef struct tw_progress {
    double s, speed, acceleration;
} tw_progress;

typedef struct tw_law {
    /* For t from 0 to the duration. */
    tw_progress (*at)(const tw_motion *motion, double t);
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
tw_motion *tw_motion_create(const tw_law *law, const tw_path *path, double duration, void *data,
                            size_t count, tw_error *error);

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
