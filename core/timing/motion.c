#include "timing/motion.h"

#include "timing/laws/gears.h"
#include "timing/laws/optimal/phases.h"

#include <stdlib.h>

/* Of the duration or the length: a value that was rounded for printing is still the end. */
#define END_SLACK 1e-9

double tw_motion_duration(const tw_motion *motion) {
    return motion->duration;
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

tw_pose tw_motion_seek(const tw_motion *motion, double t, tw_cursor *cursor) {
    tw_progress now = motion->law->at(motion, tw_clamp(t, 0, motion->duration));
    bool parked = t < 0 || t > motion->duration * (1 + END_SLACK);
    tw_pose pose = {t, tw_path_seek(motion->path, now.s, cursor), parked ? 0 : now.speed,
                    parked ? 0 : now.acceleration};
    if (motion->legs) {
        tw_gears_apply(motion, cursor->span, &pose);
    }
    return pose;
}

tw_pose tw_motion_at(const tw_motion *motion, double t) {
    tw_cursor cursor = {0};
    return tw_motion_seek(motion, t, &cursor);
}

double tw_motion_time_at(const tw_motion *motion, double s) {
    if (s > motion->reach.max + END_SLACK * tw_path_length(motion->path)) {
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
