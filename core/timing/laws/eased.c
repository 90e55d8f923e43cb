/* The path's length times an easing. Where an easing's graph is vertical or starts to bend without
 * bound, as ease-out's does at 0, the rate given is the mean over the nearest INSTANT. */
#include "timing/easing.h"
#include "timing/laws/law.h"

#include <stdlib.h>

/* Of the duration. */
#define INSTANT 1e-3
/* A slope or bend beyond this is unbounded but for rounding. */
#define UNBOUNDED 1e30
/* A turn this near an output touches it, as a bounce does the floor. */
#define SAME_OUTPUT 1e-12

typedef struct eased {
    const tw_easing *easing;
    double highest[]; /* the greatest output up to each of the easing's turns */
} eased;

static inline tw_progress eased_at(const tw_motion *motion, double t, size_t *near) {
    *near = 0; /* the law is one item */
    const eased *self = motion->data;
    double x = t / motion->duration;
    tw_eased now = tw_easing_state(self->easing, x);
    if (!(fabs(now.slope) + fabs(now.bend) < UNBOUNDED)) {
        double step = x < 0.5 ? INSTANT : -INSTANT;
        tw_eased nearby = tw_easing_state(self->easing, x + step);
        now.slope = fabs(now.slope) < UNBOUNDED ? now.slope : (nearby.y - now.y) / step;
        now.bend = tw_clamp((nearby.slope - now.slope) / step, -UNBOUNDED, UNBOUNDED);
    }
    double length = tw_path_length(motion->path);
    double mean_speed = length / motion->duration;
    return (tw_progress){length * now.y, mean_speed * now.slope,
                         mean_speed / motion->duration * now.bend};
}

static void eased_sample(const tw_motion *motion, tw_pose_batch *batch) {
    tw_law_sample(eased_at, motion, batch);
}

static double eased_time_at(const tw_motion *motion, double s) {
    const eased *self = motion->data;
    double length = tw_path_length(motion->path);
    size_t count;
    const tw_vec *turns = tw_easing_extrema(self->easing, &count);
    if (s <= length * turns[0].y) {
        return 0;
    }
    if (!self->easing) {
        return motion->duration * (s / length);
    }
    double goal = s / length - SAME_OUTPUT;
    size_t before = tw_last_below(self->highest, count - 1, sizeof(double), 0, goal, false);
    double from = turns[before].x * motion->duration;
    double to = turns[before + 1].x * motion->duration;
    /* Easing into a stop, the car is at the stop to within rounding well before it gets there. */
    bool eases_in = s / length >= turns[before + 1].y - SAME_OUTPUT &&
                    eased_at(motion, (from + to) / 2, &(size_t){0}).speed > 0;
    return eases_in ? to : tw_motion_solve(motion, s, from, to);
}

static const tw_law eased_law = {eased_at, eased_sample, eased_time_at, NULL};

tw_motion *tw_motion_eased(const tw_path *path, double duration, const tw_easing *easing,
                           tw_error *error) {
    if (!tw_check_given("path", path, error) ||
        !tw_check_range("duration", duration, TW_MIN_DURATION, TW_MAX_DURATION, error)) {
        return NULL;
    }
    size_t count;
    const tw_vec *turns = tw_easing_extrema(easing, &count);
    eased *self = malloc(sizeof *self + count * sizeof(double));
    if (self) {
        self->easing = easing;
        for (size_t i = 0; i < count; i++) {
            self->highest[i] = i > 0 ? tw_max(self->highest[i - 1], turns[i].y) : turns[0].y;
        }
    }
    tw_motion *motion = tw_motion_from_law(&eased_law, path, duration, self, 1, error);
    if (motion) {
        double length = tw_path_length(path);
        tw_range range = tw_easing_range(easing);
        motion->reach = (tw_range){length * range.min, length * range.max};
        motion->arrived = motion->reach.max >= length;
    }
    return motion;
}
