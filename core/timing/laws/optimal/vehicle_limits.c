#include "timing/laws/optimal/vehicle_limits.h"

#include "timing/laws/law.h"

#include <stdio.h>
#include <stdlib.h>

/* Of the length: a stop this near a keypoint or the end was meant to be there, and has been rounded
 * for printing. Left apart, the two could be stops of their own. */
#define SAME_PLACE 1e-9

static bool check_rate(const char *name, double value, double none, tw_error *error) {
    return value == none || tw_check_range(name, value, TW_MIN_RATE, TW_MAX_RATE, error);
}

static bool check_zone(const tw_speed_zone *zone, size_t i, const tw_path *path, tw_error *error) {
    char field[48];
    snprintf(field, sizeof field, "zones/%zu/from", i);
    if (!(zone->from >= 0 && zone->from < tw_path_length(path))) {
        return tw_fail(error, TW_INVALID, field,
                       "zones[%zu] starts at %.10g, which is not on the path; its length is %.10g",
                       i, zone->from, tw_path_length(path));
    }
    snprintf(field, sizeof field, "zones/%zu/to", i);
    if (zone->to < 0) {
        return tw_check_range(field, zone->to, 0, TW_MAX_RATE, error);
    }
    if (!(zone->to > zone->from || (zone->to < zone->from && tw_path_closed(path)))) {
        return tw_fail(error, TW_INVALID, field,
                       "zones[%zu] ends at %.10g; that must be beyond its start, which is %.10g", i,
                       zone->to, zone->from);
    }
    snprintf(field, sizeof field, "zones/%zu/speed", i);
    return tw_check_range(field, zone->speed, TW_MIN_RATE, TW_MAX_RATE, error);
}

static bool check_stop(const tw_planned_stop *stop, size_t i, double length, tw_error *error) {
    char field[48];
    snprintf(field, sizeof field, "stops/%zu/at", i);
    if (!(stop->at >= 0 && stop->at <= length * (1 + SAME_PLACE))) {
        return tw_fail(error, TW_INVALID, field,
                       "stops[%zu] is at %.10g, which is not on the path; it can be at most %.10g, "
                       "the path's length",
                       i, stop->at, length);
    }
    snprintf(field, sizeof field, "stops/%zu/wait", i);
    return tw_check_range(field, stop->wait, 0, TW_MAX_DURATION, error);
}

static bool check_flying(const tw_vehicle_limits *limits, const tw_path *path, tw_error *error) {
    if (!tw_path_closed(path)) {
        return tw_fail(error, TW_INVALID, "flying",
                       "a flying lap needs one closed path: set closed, or end the path data with "
                       "Z. On an open path, give start_speed and end_speed");
    }
    const char *given = limits->start_speed > 0 ? "start_speed" : "end_speed";
    return limits->start_speed + limits->end_speed == 0 ||
           tw_fail(error, TW_INVALID, given,
                   "a flying lap finds its own speed at the start and the end; leave out %s or "
                   "flying",
                   given);
}

bool tw_vehicle_limits_check(const tw_vehicle_limits *limits, const tw_path *path,
                             tw_error *error) {
    bool good = tw_check_given("path", path, error) &&
                check_rate("speed", limits->speed, NAN, error) &&
                check_rate("acceleration", limits->acceleration, NAN, error) &&
                check_rate("braking", limits->braking, NAN, error) &&
                check_rate("lateral", limits->lateral, INFINITY, error) &&
                check_rate("jerk", limits->jerk, 0, error) &&
                tw_check_range("start_speed", limits->start_speed, 0, TW_MAX_RATE, error) &&
                tw_check_range("end_speed", limits->end_speed, 0, TW_MAX_RATE, error) &&
                tw_check_range("deviation", limits->deviation, 0, TW_MAX_RATE, error) &&
                (!limits->flying || check_flying(limits, path, error));
    for (size_t i = 0; good && i < limits->zone_count; i++) {
        good = check_zone(&limits->zones[i], i, path, error);
    }
    for (size_t i = 0; good && i < limits->stop_count; i++) {
        good = check_stop(&limits->stops[i], i, tw_path_length(path), error);
    }
    return good;
}

static double snap_to_keypoint(const tw_path *path, double s) {
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    double leeway = SAME_PLACE * tw_path_length(path);
    double near = keypoints[tw_last_below(keypoints, count, sizeof *keypoints,
                                          offsetof(tw_keypoint, s), s + leeway, true)]
                      .s;
    return tw_min(fabs(near - s) <= leeway ? near : s, tw_path_length(path));
}

tw_vehicle_limits *tw_vehicle_limits_copy(const tw_vehicle_limits *limits, const tw_path *path) {
    tw_vehicle_limits *copy = malloc(sizeof *copy + limits->zone_count * sizeof *limits->zones +
                                     limits->stop_count * sizeof *limits->stops);
    if (!copy) {
        return NULL;
    }
    *copy = *limits;
    copy->zones = (tw_speed_zone *)(copy + 1);
    copy->stops = (tw_planned_stop *)(copy->zones + copy->zone_count);
    for (size_t i = 0; i < copy->zone_count; i++) {
        copy->zones[i] = limits->zones[i];
    }
    for (size_t i = 0; i < copy->stop_count; i++) {
        copy->stops[i] =
            (tw_planned_stop){snap_to_keypoint(path, limits->stops[i].at), limits->stops[i].wait};
    }
    return copy;
}
