#include "timing/laws/optimal/infeasible.h"

#include "base/error.h"
#include "curve/corners.h"

#include <stdio.h>

/* Of a squared speed: two that differ by less come from the same limit. */
#define SAME_SQUARE 1e-9

typedef struct phrase {
    char text[240];
} phrase;

static bool is_speed(double speed, double square) {
    return fabs(speed * speed - square) <= SAME_SQUARE * square;
}

static bool name_listed(const tw_vehicle_limits *limits, tw_bottleneck at, phrase *out) {
    for (size_t i = 0; i < limits->stop_count; i++) {
        if (limits->stops[i].at == at.s) {
            return snprintf(out->text, sizeof out->text, "stops[%zu]", i) > 0;
        }
    }
    for (size_t i = 0; i < limits->zone_count; i++) {
        if (tw_speed_zone_contains(limits->zones[i], at.s) &&
            is_speed(limits->zones[i].speed, at.square)) {
            return snprintf(out->text, sizeof out->text, "zones[%zu]", i) > 0;
        }
    }
    return false;
}

/* A cardinal spline drives a tight loop from a point to its repeat, and swerves on either side of
 * it. */
static bool name_repeat(const tw_path *path, double s, phrase *out) {
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    for (size_t i = 0; i + 1 < count; i++) {
        const tw_keypoint *from = &keypoints[i];
        bool closing = tw_path_closed(path) && i + 2 == count;
        bool near = s >= from[i > 0 ? -1 : 0].s && s <= from[i + 2 < count ? 2 : 1].s;
        if ((near || (closing && s <= keypoints[1].s)) && from->s < from[1].s &&
            tw_vec_equal(from->point, from[1].point) && count > 2) {
            return snprintf(out->text, sizeof out->text,
                            "a bend of the loop made where points[%zu] repeats points[%zu] "
                            "(leave out the repeat%s)",
                            closing ? i : i + 1, closing ? 0 : i,
                            closing ? ": a closed path returns by itself" : "") > 0;
        }
    }
    return false;
}

static const char *name_feature(const tw_planner *planner, double s) {
    for (tw_cusp cusp = {0}; tw_path_next_cusp(planner->path, &cusp) && cusp.s <= s;) {
        if (cusp.s == s) {
            return "the cusp where the path turns back";
        }
    }
    size_t count;
    const tw_span *spans = tw_path_spans(planner->path, &count);
    for (size_t i = 1; i < count && spans[i].s0 <= s; i++) {
        if (spans[i].s0 == s && tw_span_starts_at_corner(&spans[i])) {
            return "the corner under lateral (deviation sets its speed)";
        }
    }
    return "the bend under lateral";
}

static phrase describe(const tw_planner *planner, bool at_end, tw_bottleneck at) {
    const tw_vehicle_limits *limits = planner->limits;
    double length = tw_path_length(planner->path);
    phrase place;
    phrase out;
    if (is_speed(limits->speed, at.square) && at.s == (at_end ? length : 0)) {
        return (phrase){"which is the limit on speed"};
    }
    if (at.s == (at_end ? 0 : length) &&
        is_speed(at_end ? limits->start_speed : limits->end_speed, at.square)) {
        snprintf(place.text, sizeof place.text, "its %s", at_end ? "start_speed" : "end_speed");
    } else if (!name_listed(limits, at, &place) && !name_repeat(planner->path, at.s, &place)) {
        snprintf(place.text, sizeof place.text, "%s", name_feature(planner, at.s));
    }
    snprintf(out.text, sizeof out.text,
             at.s == (at_end ? length : 0) ? "since the speed is %.6g at distance %.6g, for %.140s"
             : at_end ? "which is all that acceleration gains from a speed of %.6g at distance "
                        "%.6g, for %.140s"
                      : "or braking cannot slow the car to %.6g by distance %.6g, for %.140s",
             sqrt(at.square), at.s, place.text);
    return out;
}

/* The speed that it names is rounded down, so that it works when pasted. */
bool tw_fail_end_speed(const tw_planner *planner, bool at_end, double possible,
                       const tw_bottleneck *cause) {
    const tw_vehicle_limits *limits = planner->limits;
    phrase reason;
    if (cause) {
        reason = describe(planner, at_end, *cause);
    } else {
        snprintf(reason.text, sizeof reason.text,
                 "since a jerk of %.6g is too little to %s; a higher jerk would allow more",
                 limits->jerk,
                 at_end ? "reach it and level off by the path's end"
                        : "slow down in time after the start");
    }
    const char *name = at_end ? "end_speed" : "start_speed";
    double speed = sqrt(possible);
    double unit = speed > 1e-100 ? tw_pow(10, tw_decade(speed) - (cause ? 5 : 2)) : 1;
    return tw_fail(planner->error, TW_INVALID, name, "%s is %.10g; it can be at most %.6g, %s",
                   name, at_end ? limits->end_speed : limits->start_speed,
                   floor(speed / unit) * unit, reason.text);
}
