/* A path and a motion law, sampled by time. */
#ifndef TW_TIMING_MOTION_H
#define TW_TIMING_MOTION_H

#include "base/cancel.h"
#include "curve/path.h"

/* tw_motion_fastest, with cancellation. Needing over `max_pieces` is TW_TOO_LARGE. */
tw_motion *tw_motion_fastest_within(const tw_path *path, tw_drive_limits limits, size_t max_pieces,
                                    const tw_cancel *cancel, tw_error *error);

/* A quick lower bound on that motion's duration. */
double tw_motion_min_duration(const tw_path *path, tw_drive_limits limits);

/* The memory that it holds. Its look-ups take no time beside those of its path. */
tw_cost tw_motion_cost(const tw_motion *motion);
#define tw_motion_bytes(motion) tw_motion_cost(motion).bytes

/* False if the car stopped short of the path's end. */
bool tw_motion_arrived(const tw_motion *motion);

const tw_path *tw_motion_path(const tw_motion *motion);

/* tw_motion_at, with a cursor. */
tw_pose tw_motion_seek(const tw_motion *motion, double t, tw_cursor *cursor);

/* The least and greatest distances reached, which overshoot takes beyond the path's ends. */
tw_range tw_motion_reach(const tw_motion *motion);

/* When the car first gets to distance `s`, or NAN if it never does. */
double tw_motion_time_at(const tw_motion *motion, double s);

/* The same for one of the path's keypoints, or the time that was set for it. */
double tw_motion_keypoint_time(const tw_motion *motion, size_t keypoint);

#endif
