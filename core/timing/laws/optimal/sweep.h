/* The fastest speed profile under a speed limit curve, with no limit on jerk. */
#ifndef TW_TIMING_SWEEP_H
#define TW_TIMING_SWEEP_H

#include "timing/laws/optimal/pieces.h"

/* Replaces the speed limit curve by the profile. Fails if a start or end speed cannot be met. The
 * caller frees `pieces->items` either way. */
bool tw_sweep_profile(const tw_planner *planner, tw_pieces *pieces);

#endif
