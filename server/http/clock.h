/* Clocks, in seconds. */
#ifndef TW_HTTP_CLOCK_H
#define TW_HTTP_CLOCK_H

#include <time.h>

static inline double tw_clock_seconds(clockid_t clock) {
    struct timespec time = {0};
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* For deadlines and durations: it never steps. */
static inline double tw_now(void) {
    return tw_clock_seconds(CLOCK_MONOTONIC);
}

/* The moment that is `seconds` from now on the given clock. */
static inline struct timespec tw_clock_after(clockid_t clock, double seconds) {
    double then = tw_clock_seconds(clock) + seconds;
    time_t whole = (time_t)then;
    return (struct timespec){.tv_sec = whole, .tv_nsec = (long)((then - (double)whole) * 1e9)};
}

#endif
