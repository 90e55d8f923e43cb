/* A path and a way to drive it: it answers "where at time t?". */
#ifndef TW_TIMING_MOTION_H
#define TW_TIMING_MOTION_H

#include "curve/path.h"

double tw_motion_duration(const tw_motion *motion);
void tw_motion_free(tw_motion *motion);

const tw_path *tw_motion_path(const tw_motion *motion);

/* Before 0 and after the duration, the car stays as it is at those moments. */
tw_pose tw_motion_seek(const tw_motion *motion, double t, tw_cursor *cursor);

/* The least and greatest distances reached, which overshoot takes beyond the path's ends. */
tw_range tw_motion_reach(const tw_motion *motion);

/* When the car first gets to distance `s`, or NAN if it never does. */
double tw_motion_time_at(const tw_motion *motion, double s);

#endif
