/* A wait is a run of intervals in which the car stays in one place. A measured track also waits
 * where it only creeps, as when a recorder is switched off and on again a few metres away. Cutting
 * such a wait speeds the creeping up, but only so far, and so it may stay longer than was asked. */
#include "timing/pauses.h"

#include "timing/laws/law.h"

#include <stdio.h>

/* Of the usual speed. A walk is 5% of a drive on the motorway, and is no wait. */
#define CREEP_FRACTION 0.03
#define MAX_HURRIED_FRACTION 0.5

static bool fail_time(const double *times, size_t i, size_t before, tw_error *error) {
    char field[32];
    snprintf(field, sizeof field, "times/%zu", i);
    if (isnan(times[i])) {
        return tw_fail(error, TW_INVALID, field,
                       "times[%zu] is null; the first and the last time must be given", i);
    }
    if (i == 0 || times[i] > TW_MAX_DURATION) {
        return tw_check_range(field, times[i], 0, TW_MAX_DURATION, error);
    }
    return tw_fail(error, TW_INVALID, field,
                   "times[%zu] is %.10g; it must be later than times[%zu], which is %.10g", i,
                   times[i], before, times[before]);
}

bool tw_times_check(const tw_path *path, const double *times, size_t count, tw_error *error) {
    if (!tw_check_given("path", path, error) || !tw_check_list("times", times, count, error)) {
        return false;
    }
    size_t needed;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &needed);
    if (count != needed) {
        return tw_fail(error, TW_INVALID, "times",
                       "times has %zu entries; it needs %zu: one for each keypoint%s", count,
                       needed, tw_path_closed(path) ? ", and one for the return to the first" : "");
    }
    for (size_t i = 0, before = 0; i < count; i++) {
        if (isnan(times[i]) && i > 0 && i + 1 < count) {
            continue;
        }
        double gap = times[i] - times[before];
        if (!(times[i] >= 0 && times[i] <= TW_MAX_DURATION &&
              gap >= (keypoints[i].s == keypoints[before].s ? 0 : TW_MIN_DURATION))) {
            return fail_time(times, i, before, error);
        }
        before = i;
    }
    return true;
}

static size_t next_known(const double *times, size_t i) {
    while (isnan(times[++i])) {
    }
    return i;
}

/* The geometric mean of the speed over distance, which neither waits nor a wrong time can sway. */
static double usual_speed(const tw_keypoint *keypoints, const double *times, size_t count) {
    double sum = 0;
    for (size_t i = 0, next; i + 1 < count; i = next) {
        next = next_known(times, i);
        double distance = keypoints[next].s - keypoints[i].s;
        sum += distance > 0 ? distance * tw_log(distance / (times[next] - times[i])) : 0;
    }
    return keypoints[count - 1].s > 0 ? tw_exp(sum / keypoints[count - 1].s) : 0;
}

/* The keypoint at which the wait that starts at keypoint i ends; i itself if none starts there. */
static size_t end_of_wait(const tw_keypoint *keypoints, const double *times, size_t count, size_t i,
                          double creep) {
    for (size_t next; i + 1 < count; i = next) {
        next = next_known(times, i);
        if (keypoints[next].s - keypoints[i].s > creep * (times[next] - times[i])) {
            break;
        }
    }
    return i;
}

bool tw_pauses_shorten(const tw_path *path, double *times, size_t count, double max_pause,
                       tw_error *error) {
    if (!tw_times_check(path, times, count, error)) {
        return false;
    }
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    if (max_pause >= times[count - 1]) {
        return true;
    }
    double usual = tw_path_keypoint_role(path) == TW_KEYPOINTS_MEASURED
                       ? usual_speed(keypoints, times, count)
                       : 0;
    double creep = CREEP_FRACTION * usual;
    /* The time before the first keypoint is part of the first wait. */
    size_t end = end_of_wait(keypoints, times, count, 0, creep);
    double scale = times[end] > max_pause ? max_pause / times[end] : 1;
    double now = times[0] * scale; /* the new time of keypoint i, whose old one is still needed */
    for (size_t i = 0, next; i + 1 < count; i = next) {
        next = next_known(times, i);
        if (i >= end) {
            end = end_of_wait(keypoints, times, count, i, creep);
            scale = times[end] - times[i] > max_pause ? max_pause / (times[end] - times[i]) : 1;
        }
        double distance = keypoints[next].s - keypoints[i].s;
        double taken = (times[next] - times[i]) * scale;
        if (scale < 1 && distance > 0) {
            double hurried = distance / (MAX_HURRIED_FRACTION * usual);
            double distinct = 2 * TW_MIN_DURATION * (1 + now); /* survives being added to `now` */
            taken = tw_max(taken, tw_max(hurried, distinct));
        }
        times[i] = now;
        now += taken;
    }
    times[count - 1] = now;
    return true;
}
