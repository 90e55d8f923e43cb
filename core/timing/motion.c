#include "timing/motion.h"

#include "timing/laws/gears.h"
#include "timing/laws/optimal/phases.h"

#include <stdlib.h>

double tw_motion_duration(const tw_motion *motion) {
    return motion ? motion->duration : NAN;
}

tw_cost tw_motion_cost(const tw_motion *motion) {
    return (tw_cost){0,
                     (double)motion->count * sizeof(tw_phase)}; /* the largest of the laws' items */
}

bool tw_motion_arrived(const tw_motion *motion) {
    return motion->arrived;
}

const tw_path *tw_motion_path(const tw_motion *motion) {
    return motion->path;
}

const tw_vehicle_limits *tw_motion_limits(const tw_motion *motion) {
    return motion->limits;
}

tw_range tw_motion_reach(const tw_motion *motion) {
    return motion->reach;
}

void tw_motion_sample_batch(const tw_motion *motion, tw_pose_batch *batch, tw_cursor *cursor) {
    motion->law->sample(motion, batch);
    tw_path_sample_batch(motion->path, &batch->at, cursor);
    for (size_t i = 0; motion->legs && i < batch->at.count; i++) {
        tw_gears_apply(motion, batch, i);
    }
}

tw_pose tw_motion_seek(const tw_motion *motion, double t, tw_cursor *cursor) {
    tw_pose_batch batch;
    batch.at.count = 1;
    batch.t[0] = t;
    tw_motion_sample_batch(motion, &batch, cursor);
    return tw_batch_pose(&batch, 0);
}

tw_pose tw_motion_at(const tw_motion *motion, double t) {
    if (!motion || isnan(t)) {
        return (tw_pose){NAN, tw_path_at(NULL, NAN), NAN, NAN};
    }
    tw_cursor cursor = {0};
    return tw_motion_seek(motion, t, &cursor);
}

double tw_motion_time_at(const tw_motion *motion, double s) {
    if (!motion || !(s <= motion->reach.max + TW_END_SLACK * tw_path_length(motion->path))) {
        return NAN;
    }
    return tw_min(motion->law->time_at(motion, tw_min(s, motion->reach.max)), motion->duration);
}

double tw_motion_keypoint_time(const tw_motion *motion, size_t keypoint) {
    size_t count;
    return motion->law->keypoint_time
               ? motion->law->keypoint_time(motion, keypoint)
               : tw_motion_time_at(motion, tw_path_keypoints(motion->path, &count)[keypoint].s);
}

void tw_motion_free(tw_motion *motion) {
    if (motion) {
        free(motion->data);
        free(motion->limits);
        free(motion->legs);
        free(motion);
    }
}
