/* Several ways to do one job, timed in turns. */
#ifndef TW_BENCH_CONTEST_H
#define TW_BENCH_CONTEST_H

#include "http/clock.h"

#include <math.h>
#include <stdio.h>

/* Rounds go on for this long, and there are at least so many. */
#define CONTEST_SECONDS 1.0
#define CONTEST_ROUNDS 3

/* Sets each way's least processor time. `run` does the job in one of the ways. */
static inline void contest(void (*run)(void *job, size_t way), void *job, size_t ways,
                           double *seconds) {
    double end = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID) + CONTEST_SECONDS;
    double now = 0;
    for (int round = 0; round < CONTEST_ROUNDS || now < end; round++) {
        for (size_t way = 0; way < ways; way++) {
            double start = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID);
            run(job, way);
            now = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID);
            seconds[way] = round == 0 ? now - start : fmin(seconds[way], now - start);
        }
    }
}

#endif
