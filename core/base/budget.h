/* How long work learns that it should stop. */
#ifndef TW_BASE_BUDGET_H
#define TW_BASE_BUDGET_H

#include "tween.h"

typedef struct tw_budget {
    bool (*spent)(void *context); /* costs about as much as reading a clock */
    void *context;
} tw_budget;

/* False, with TW_STOPPED, once the budget is spent. A NULL budget never is. Long loops call this
 * about once a millisecond. */
bool tw_budget_check(const tw_budget *budget, tw_error *error);

/* What some work is expected to take, to within a small factor. */
typedef struct tw_cost {
    double seconds;
    double bytes; /* peak memory, the output included */
} tw_cost;

static inline tw_cost tw_cost_add(tw_cost a, tw_cost b) {
    return (tw_cost){a.seconds + b.seconds, a.bytes + b.bytes};
}

#endif
