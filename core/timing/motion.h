/* A path and a motion law, sampled by time. */
#ifndef TW_TIMING_MOTION_H
#define TW_TIMING_MOTION_H

#include "base/cancel.h"
#include "timing/laws/optimal/vehicle_limits.h"

/* It is large, so set only `at.count` and `t`, and do not clear it. */
typedef struct tw_pose_batch {
    tw_sample_batch at;
    double t[TW_BATCH_SIZE];
    double speed[TW_BATCH_SIZE], acceleration[TW_BATCH_SIZE];
} tw_pose_batch;

static inline tw_pose tw_batch_pose(const tw_pose_batch *batch, size_t i) {
    return (tw_pose){batch->t[i], tw_batch_sample(&batch->at, i), batch->speed[i],
                     batch->acceleration[i]};
}

/* tw_motion_fastest, with all the limits. */
tw_motion *tw_motion_time_optimal(const tw_path *path, const tw_vehicle_limits *limits,
                                  tw_planner_budget budget, const tw_cancel *cancel,
                                  tw_error *error);

/* A quick lower bound on that motion's duration. */
double tw_motion_min_duration(const tw_path *path, const tw_vehicle_limits *limits);

/* The limits that time it, or NULL. */
const tw_vehicle_limits *tw_motion_limits(const tw_motion *motion);

/* One more than the places where the path turns back. */
size_t tw_path_leg_count(const tw_path *path);

/* Drives leg i in reverse if reverse[i % count] is set. A pose's heading is then that of the car's
 * nose, and its speed and acceleration are negated. */
bool tw_motion_set_gears(tw_motion *motion, const bool *reverse, size_t count, tw_error *error);

/* Whether a pose on this span of the path is in reverse gear. */
bool tw_motion_reversing(const tw_motion *motion, size_t span);

/* The memory that it holds. Its look-ups take no time beside those of its path. */
tw_cost tw_motion_cost(const tw_motion *motion);

/* False if the car stopped short of the path's end. */
bool tw_motion_arrived(const tw_motion *motion);

const tw_path *tw_motion_path(const tw_motion *motion);

/* tw_motion_at, with a cursor. */
tw_pose tw_motion_seek(const tw_motion *motion, double t, tw_cursor *cursor);

/* tw_motion_seek for each `t` of the batch, with the same bits, several times as fast. */
void tw_motion_sample_batch(const tw_motion *motion, tw_pose_batch *batch, tw_cursor *cursor);

/* The least and greatest distances reached, which overshoot takes beyond the path's ends. */
tw_range tw_motion_reach(const tw_motion *motion);

/* tw_motion_time_at for one of the path's keypoints, or the time that was set for it. */
double tw_motion_keypoint_time(const tw_motion *motion, size_t keypoint);

#endif
