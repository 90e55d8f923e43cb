/* Estimates of time and memory, made before the work starts. */
#ifndef TW_BASE_COST_H
#define TW_BASE_COST_H

#include <stdbool.h>

/* What some work is expected to take, to within a small factor. */
typedef struct tw_cost {
    double seconds;
    double bytes; /* peak memory, the output included */
} tw_cost;

static inline tw_cost tw_cost_add(tw_cost a, tw_cost b) {
    return (tw_cost){a.seconds + b.seconds, a.bytes + b.bytes};
}

/* For work whose memory cannot be estimated: it asks for more as it grows. */
typedef struct tw_memory_grant {
    bool (*allows)(void *context, double bytes); /* in all; NULL allows any amount */
    void *context;
    double held; /* by earlier work under the same grant */
} tw_memory_grant;

static inline bool tw_grant_allows(const tw_memory_grant *grant, double bytes) {
    return !grant->allows || grant->allows(grant->context, grant->held + bytes);
}

#endif
