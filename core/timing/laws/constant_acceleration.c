/* Constant acceleration from a starting speed. */
#include "timing/laws/law.h"

#include <stdlib.h>

/* Of the length: a car that stops this near the end has arrived. */
#define ARRIVAL_SLACK 1e-9

typedef struct initial_state {
    double speed, acceleration;
} initial_state;

static inline tw_progress constant_acceleration_at(const tw_motion *motion, double t,
                                                   size_t *near) {
    *near = 0; /* the law is one item */
    const initial_state *self = motion->data;
    double s = t * (self->speed + self->acceleration * t / 2);
    bool ended = t >= motion->duration;
    double stopped = motion->arrived ? INFINITY : motion->duration;
    double speed = t >= stopped ? 0 : self->speed + self->acceleration * t;
    return (tw_progress){ended ? motion->reach.max : tw_min(s, motion->reach.max), tw_max(speed, 0),
                         self->acceleration};
}

static void constant_acceleration_sample(const tw_motion *motion, tw_pose_batch *batch) {
    tw_law_sample(constant_acceleration_at, motion, batch);
}

static double constant_acceleration_time_at(const tw_motion *motion, double s) {
    const initial_state *self = motion->data;
    return tw_time_to_cover(s, self->speed, self->acceleration);
}

static const tw_law constant_acceleration_law = {
    constant_acceleration_at, constant_acceleration_sample, constant_acceleration_time_at, NULL};

tw_motion *tw_motion_steady(const tw_path *path, double speed, double acceleration,
                            tw_error *error) {
    if (!tw_check_given("path", path, error) ||
        !tw_check_range("speed", speed, 0, TW_MAX_RATE, error) ||
        !tw_check_range("acceleration", acceleration, -TW_MAX_RATE, TW_MAX_RATE, error)) {
        return NULL;
    }
    if (speed == 0 && acceleration <= 0) {
        tw_error_set(error, TW_INVALID, "speed",
                     "with speed 0 and acceleration %.10g the car would never move; one of them "
                     "must be above 0",
                     acceleration);
        return NULL;
    }
    double length = tw_path_length(path);
    double stops_at = acceleration < 0 ? speed * speed / (-2 * acceleration) : INFINITY;
    double duration =
        stops_at <= length ? speed / -acceleration : tw_time_to_cover(length, speed, acceleration);
    initial_state *self = malloc(sizeof *self);
    if (self) {
        *self = (initial_state){speed, acceleration};
    }
    tw_motion *motion =
        tw_motion_from_law(&constant_acceleration_law, path, duration, self, 1, error);
    if (motion && stops_at < length * (1 - ARRIVAL_SLACK)) {
        motion->arrived = false;
        motion->reach.max = stops_at;
    }
    return motion;
}
