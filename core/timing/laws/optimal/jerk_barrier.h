/* Finds the coefficients of a tw_jerk_grid that take the least time within the limits. */
#ifndef TW_TIMING_JERK_BARRIER_H
#define TW_TIMING_JERK_BARRIER_H

#include "timing/laws/optimal/jerk_grid.h"

/* An end that cannot reach its target is left as near below it as it can be. Fails only for lack
 * of memory, or when cancelled. */
bool tw_jerk_barrier_solve(const tw_planner *planner, tw_jerk_grid *grid);

#endif
