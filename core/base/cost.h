/* Estimates of time and memory, made before the work starts. */
#ifndef TW_BASE_COST_H
#define TW_BASE_COST_H

/* What some work is expected to take, to within a small factor. */
typedef struct tw_cost {
    double seconds;
    double bytes; /* peak memory, the output included */
} tw_cost;

static inline tw_cost tw_cost_add(tw_cost a, tw_cost b) {
    return (tw_cost){a.seconds + b.seconds, a.bytes + b.bytes};
}

#endif
