/* Driving in reverse. The cusps cut a path into legs, and each leg has a gear. */
#ifndef TW_TIMING_LAWS_GEARS_H
#define TW_TIMING_LAWS_GEARS_H

#include "timing/motion.h"

/* Turns pose `i`, which faces along the path, into the car's own. */
void tw_gears_apply(const tw_motion *motion, tw_pose_batch *batch, size_t i);

#endif
