/* A limit on the search for a good morph. It counts steps, not time, so that the same request gives
 * the same answer on any machine. */
#ifndef TW_MORPH_AUTO_EFFORT_H
#define TW_MORPH_AUTO_EFFORT_H

#include "base/cancel.h"
#include "base/error.h"

typedef struct tw_effort {
    double spent, limit; /* in steps of 10 to 30 ns */
    double checked;      /* what had been spent when the budget was last asked */
    const tw_cancel *cancel;
    tw_error *error;
    bool failed; /* out of memory or stopped, as `error` tells */
} tw_effort;

/* False once the limit is passed, or the work has failed. */
static inline bool tw_effort_spend(tw_effort *effort, double steps) {
    const double steps_per_check = 1e5;
    effort->spent += steps;
    if (effort->spent >= effort->checked + steps_per_check && !effort->failed) {
        effort->checked = effort->spent;
        effort->failed = !tw_cancel_check(effort->cancel, effort->error);
    }
    return effort->spent < effort->limit && !effort->failed;
}

/* Lowers the limit to at most `steps` more. Returns the limit that the caller is to put back. */
static inline double tw_effort_ration(tw_effort *effort, double steps) {
    double limit = effort->limit;
    effort->limit = effort->spent + steps < limit ? effort->spent + steps : limit;
    return limit;
}

/* Notes whether a call that reports through `effort->error` succeeded, and passes that on. */
static inline bool tw_effort_note(tw_effort *effort, bool ok) {
    effort->failed |= !ok;
    return ok;
}

static inline bool tw_effort_fail_memory(tw_effort *effort) {
    effort->failed = true;
    return tw_fail_memory(effort->error);
}

#endif
