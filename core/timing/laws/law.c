#include "timing/laws/law.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Of the duration. */
#define SAME_TIME 1e-14
/* Bisection alone reaches SAME_TIME in half as many. */
#define MAX_STEPS 100

tw_motion *tw_motion_from_law(const tw_law *law, const tw_path *path, double duration, void *data,
                              size_t count, tw_error *error) {
    if (!(duration <= TW_MAX_DURATION)) {
        free(data);
        tw_error_set(error, TW_INVALID, NULL,
                     "the car is so slow that it would take %.3g s; the most is %g s", duration,
                     TW_MAX_DURATION);
        return NULL;
    }
    tw_motion *motion = data ? malloc(sizeof *motion) : NULL;
    if (!motion) {
        free(data);
        tw_fail_memory(error);
        return NULL;
    }
    *motion = (tw_motion){law,  path,         duration,      {0, tw_path_length(path)},
                          true, .data = data, .count = count};
    return motion;
}

/* Newton's method inside a bracket. Where the car stands still, it falls back on bisection. */
double tw_motion_solve(const tw_motion *motion, double s, double from, double to) {
    size_t near = 0;
    if (motion->law->at(motion, from, &near).s >= s) {
        return from;
    }
    double t = (from + to) / 2;
    for (int i = 0; i < MAX_STEPS && t > from && t < to; i++) {
        tw_progress now = motion->law->at(motion, t, &near);
        *(now.s >= s ? &to : &from) = t;
        double step = now.speed > 0 ? (s - now.s) / now.speed : INFINITY;
        if (fabs(step) <= SAME_TIME * motion->duration) {
            return t + step;
        }
        t = t + step > from && t + step < to ? t + step : (from + to) / 2;
    }
    return to;
}

size_t tw_last_below(const void *items, size_t count, size_t size, size_t offset, double value,
                     bool inclusive) {
    assert(count > 0);
    size_t low = 0;
    size_t high = count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        double key;
        memcpy(&key, (const char *)items + middle * size + offset, sizeof key);
        *(key < value || (inclusive && key == value) ? &low : &high) = middle;
    }
    return low;
}
