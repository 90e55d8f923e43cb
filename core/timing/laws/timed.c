/* A set time for each keypoint: monotone cubic Hermite interpolation of distance over time
 * (Fritsch and Butland, 1984).
 *
 * The speed at a keypoint is a weighted harmonic mean of the mean speeds on either side, which is
 * never over three times the lesser, so the car never goes backward. Acceleration jumps at
 * keypoints. A car that waits, at the start or between two keypoints in one place, comes to rest
 * for it. */
#include "base/array.h"
#include "timing/laws/law.h"
#include "timing/pauses.h"

/* A keypoint whose time is given. */
typedef struct waypoint {
    double t, s, speed;
} waypoint;

static inline tw_progress timed_at(const tw_motion *motion, double t, size_t *near) {
    const waypoint *waypoints = motion->data;
    if (!(waypoints[*near].t <= t && t < waypoints[*near + 1].t)) {
        *near = tw_last_below(waypoints, motion->count - 1, sizeof *waypoints,
                              offsetof(waypoint, t), t, t < motion->duration);
    }
    const waypoint *a = &waypoints[*near];
    const waypoint *b = a + 1;
    double span = b->t - a->t;
    if (t < a->t || span <= 0) {
        return (tw_progress){a->s, 0, 0};
    }
    double u = (t - a->t) / span;
    double mean = (b->s - a->s) / span;
    double square = 3 * mean - 2 * a->speed - b->speed;
    double cube = a->speed + b->speed - 2 * mean;
    double s = a->s + span * u * (a->speed + u * (square + u * cube));
    return (tw_progress){u >= 1 ? b->s : tw_clamp(s, a->s, b->s),
                         tw_max(0, a->speed + u * (2 * square + 3 * u * cube)),
                         (2 * square + 6 * u * cube) / span};
}

static void timed_sample(const tw_motion *motion, tw_pose_batch *batch) {
    tw_law_sample(timed_at, motion, batch);
}

static double timed_time_at(const tw_motion *motion, double s) {
    return tw_motion_solve(motion, s, 0, motion->duration);
}

/* The motion's data are its waypoints, and then these. */
static double *keypoint_times(const tw_motion *motion) {
    return (double *)((waypoint *)motion->data + motion->count);
}

static double timed_keypoint_time(const tw_motion *motion, size_t keypoint) {
    return keypoint_times(motion)[keypoint];
}

static const tw_law timed_law = {timed_at, timed_sample, timed_time_at, timed_keypoint_time};

/* The duration and mean speed from one waypoint to the next. */
typedef struct interval {
    double time, speed;
} interval;

/* Advances `i` to the next interval of nonzero duration, and returns it; zeros if there is none. */
static interval interval_from(const waypoint *waypoints, size_t count, size_t *i) {
    while (*i + 1 < count && waypoints[*i + 1].t == waypoints[*i].t) {
        ++*i;
    }
    if (*i + 1 >= count) {
        return (interval){0, 0};
    }
    double time = waypoints[*i + 1].t - waypoints[*i].t;
    return (interval){time, (waypoints[*i + 1].s - waypoints[*i].s) / time};
}

static double speed_between(interval a, interval b) {
    double weight_a = a.time + 2 * b.time;
    double weight_b = 2 * a.time + b.time;
    double below = weight_a * b.speed + weight_b * a.speed;
    return below > 0 ? (weight_a + weight_b) * a.speed * b.speed / below : 0;
}

/* A free end takes the speed that leaves it with no acceleration. */
static double speed_at_end(interval own, double inner_speed) {
    return tw_max(0, (3 * own.speed - inner_speed) / 2);
}

static void set_speeds(waypoint *waypoints, size_t from, size_t to, double speed) {
    for (size_t i = from; i <= to; i++) {
        waypoints[i].speed = speed;
    }
}

static void choose_speeds(waypoint *waypoints, size_t count) {
    size_t first_end = 0; /* the last waypoint at the first time */
    interval first = interval_from(waypoints, count, &first_end);
    if (first.time == 0) {
        return;
    }
    interval before = first;
    size_t last_start = first_end + 1; /* the first waypoint at the last time */
    for (size_t end = last_start;; last_start = ++end) {
        interval after = interval_from(waypoints, count, &end);
        if (after.time == 0) {
            break;
        }
        set_speeds(waypoints, last_start, end, speed_between(before, after));
        before = after;
    }
    if (waypoints[0].t == 0) {
        bool single = last_start == first_end + 1;
        set_speeds(waypoints, 0, first_end,
                   single ? first.speed : speed_at_end(first, waypoints[first_end + 1].speed));
    }
    set_speeds(waypoints, last_start, count - 1,
               speed_at_end(before, waypoints[last_start - 1].speed));
}

/* Gives each keypoint its own time, or the first at which it is passed between its neighbours'. */
static void fill_keypoint_times(const tw_motion *motion, const double *given, double *times) {
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(motion->path, &count);
    const waypoint *next = motion->data;
    for (size_t i = 0; i < count; i++) {
        times[i] = isnan(given[i]) ? tw_motion_solve(motion, keypoints[i].s, next[-1].t, next->t)
                                   : next++->t;
    }
}

tw_motion *tw_motion_timed(const tw_path *path, const double *times, size_t count,
                           tw_error *error) {
    if (!tw_times_check(path, times, count, error)) {
        return NULL;
    }
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    waypoint *waypoints = tw_array_create(count, sizeof *waypoints + sizeof *times);
    size_t known = 0;
    if (waypoints) {
        for (size_t i = 0; i < count; i++) {
            waypoints[known] = (waypoint){times[i], keypoints[i].s, 0};
            known += isnan(times[i]) ? 0 : 1;
        }
        choose_speeds(waypoints, known);
    }
    tw_motion *motion =
        tw_motion_from_law(&timed_law, path, times[count - 1], waypoints, known, error);
    if (motion) {
        fill_keypoint_times(motion, times, keypoint_times(motion));
    }
    return motion;
}
