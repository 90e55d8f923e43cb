/* A limit on the search for a good morph. It counts steps, not time, so that the same request gives
 * the same answer on any machine. */
#ifndef TW_MORPH_STEP_BUDGET_H
#define TW_MORPH_STEP_BUDGET_H

#include "base/cancel.h"
#include "base/error.h"

/* Between polls for cancellation: a millisecond or two. */
#define TW_STEPS_PER_CHECK 1e5

typedef struct tw_step_budget {
    double spent, limit; /* in steps of 10 to 30 ns */
    double checked;      /* what had been spent when cancellation was last polled */
    const tw_cancel *cancel;
    tw_error *error;
    bool failed; /* out of memory or stopped, as `error` tells */
} tw_step_budget;

/* False once the limit is passed, or the work has failed. */
static inline bool tw_budget_spend(tw_step_budget *budget, double steps) {
    budget->spent += steps;
    if (budget->spent >= budget->checked + TW_STEPS_PER_CHECK && !budget->failed) {
        budget->checked = budget->spent;
        budget->failed = !tw_cancel_check(budget->cancel, budget->error);
    }
    return budget->spent < budget->limit && !budget->failed;
}

/* Lowers the limit to at most `steps` more. Returns the limit that the caller is to put back. */
static inline double tw_step_budget_limit_to(tw_step_budget *budget, double steps) {
    double limit = budget->limit;
    budget->limit = budget->spent + steps < limit ? budget->spent + steps : limit;
    return limit;
}

/* Notes whether a call that reports through `budget->error` succeeded, and passes that on. */
static inline bool tw_budget_note(tw_step_budget *budget, bool ok) {
    budget->failed |= !ok;
    return ok;
}

static inline bool tw_budget_fail_memory(tw_step_budget *budget) {
    budget->failed = true;
    return tw_fail_memory(budget->error);
}

#endif
