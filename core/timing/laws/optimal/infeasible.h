/* The error for a start or end speed that cannot be met: which limit, where, and what can. */
#ifndef TW_TIMING_INFEASIBLE_H
#define TW_TIMING_INFEASIBLE_H

#include "timing/laws/optimal/pieces.h"

/* A place at which some limit holds the car to a squared speed. */
typedef struct tw_bottleneck {
    double s, square;
} tw_bottleneck;

/* `possible` is the greatest squared speed at that end. `cause` is NULL if it is the jerk limit
 * that stands in the way. Returns false. */
bool tw_fail_end_speed(const tw_planner *planner, bool at_end, double possible,
                       const tw_bottleneck *cause);

#endif
