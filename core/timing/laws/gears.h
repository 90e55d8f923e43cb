/* Driving in reverse. The cusps cut a path into legs, and each leg has a gear. */
#ifndef TW_TIMING_LAWS_GEARS_H
#define TW_TIMING_LAWS_GEARS_H

#include "timing/motion.h"

/* Turns a pose that faces along the path into the car's own. `span` is the one that it lies on. */
void tw_gears_apply(const tw_motion *motion, size_t span, tw_pose *pose);

#endif
