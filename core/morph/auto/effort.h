/* A limit on the search for a good morph. It counts steps, not time, so that the same request gives
 * the same answer on any machine. */
#ifndef TW_MORPH_AUTO_EFFORT_H
#define TW_MORPH_AUTO_EFFORT_H

#include "base/budget.h"
#include "base/error.h"

typedef struct tw_effort {
    double left; /* in steps of about 10 ns */
    const tw_budget *budget;
    tw_error *error;
    bool failed; /* out of memory or stopped, as `error` tells */
    double unchecked;
} tw_effort;

/* False once there is no effort left, or the work has failed. */
static inline bool tw_effort_spend(tw_effort *effort, double steps) {
    const double steps_per_check = 1e5;
    effort->left -= steps;
    effort->unchecked += steps;
    if (effort->unchecked >= steps_per_check && !effort->failed) {
        effort->unchecked = 0;
        effort->failed = !tw_budget_check(effort->budget, effort->error);
    }
    return effort->left > 0 && !effort->failed;
}

static inline bool tw_effort_fail_memory(tw_effort *effort) {
    effort->failed = true;
    return tw_fail_memory(effort->error);
}

#endif
