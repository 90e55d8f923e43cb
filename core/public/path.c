/* Paths from specs. The service makes its paths of points here too. */
#include "public/path.h"

#include "base/array.h"
#include "curve/splines/waypoints.h"
#include "curve/svg_parse.h"
#include "curve/track/track.h"
#include "public/map.h"
#include "public/spec.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_TENSION 0.5
#define DEFAULT_ALPHA 0.5

TW_SPEC_ENDS_WITH(tw_path_spec, radius);

/* The kinds of spec are the curves, and then this. */
#define PATH_DATA (TW_CURVE_NATURAL + 1)

static const char *const kind_names[] = {
    "TW_CURVE_CARDINAL", "TW_CURVE_BEZIER", "TW_CURVE_CATMULL_ROM", "TW_CURVE_BSPLINE",
    "TW_CURVE_POLYLINE", "TW_CURVE_TRACK",  "TW_CURVE_NATURAL",     "a path from svg"};

#define MEMBER(name) TW_SPEC_MEMBER(tw_path_spec, name)
#define ONLY(curve) (1U << TW_CURVE_##curve)
#define ANY_CURVE ((1U << PATH_DATA) - 1)

static const tw_spec_member members[] = {
    {MEMBER(points), ANY_CURVE},
    {MEMBER(count), ANY_CURVE},
    {MEMBER(type), ANY_CURVE},
    {MEMBER(closed), ANY_CURVE - ONLY(BEZIER)},
    {MEMBER(open), ONLY(TRACK)},
    {MEMBER(waits), ANY_CURVE},
    {MEMBER(metres), ANY_CURVE},
    {MEMBER(map), ANY_CURVE},
    {MEMBER(breaks), ANY_CURVE - ONLY(BEZIER)},
    {MEMBER(break_count), ANY_CURVE - ONLY(BEZIER)},
    {MEMBER(headings), ONLY(CARDINAL) | ONLY(CATMULL_ROM) | ONLY(NATURAL)},
    {MEMBER(tension), ONLY(CARDINAL)},
    {MEMBER(alpha), ONLY(CATMULL_ROM)},
    {MEMBER(smooth), ONLY(TRACK)},
    {MEMBER(fit), ONLY(TRACK)},
    {MEMBER(radius), ONLY(POLYLINE)},
    {0},
};

bool tw_outline_from_svg(const char *name, const char *data, tw_outline *out, tw_error *error) {
    *out = (tw_outline){0};
    tw_svg_limits limits = {SIZE_MAX, TW_MAX_COORDINATE};
    bool read = tw_check_given(name, data, error) &&
                tw_svg_parse(data, strlen(data), limits, out, NULL, error);
    if (!read && error && error->status == TW_INVALID) {
        snprintf(error->field, sizeof error->field, "%s", name);
    }
    return read;
}

static tw_path *from_svg(const char *name, const char *data, const tw_cancel *cancel,
                         tw_error *error) {
    tw_outline outline;
    if (!tw_outline_from_svg(name, data, &outline, error)) {
        tw_outline_free(&outline);
        return NULL;
    }
    return tw_path_from_outline(&outline, cancel, error);
}

tw_path *tw_path_svg(const char *data, tw_error *error) {
    return from_svg("data", data, NULL, error);
}

static bool check_points(const tw_path_spec *spec, tw_error *error) {
    if (!tw_points_check(spec->points, spec->count, error) ||
        !tw_check_breaks(spec->breaks, spec->break_count, spec->count, 2, error) ||
        (spec->smooth && !tw_check_range("smooth", *spec->smooth, 0, TW_MAX_COORDINATE, error))) {
        return false;
    }
    for (size_t i = 0; spec->headings && i < spec->count; i++) {
        if (isinf(spec->headings[i])) {
            return tw_fail_item(error, "headings", i,
                                "headings[%zu] is %g; it must be an angle, or NaN for none", i,
                                spec->headings[i]);
        }
    }
    return tw_check_open_or_closed(spec->open, spec->closed, error);
}

static tw_path *fit_track(const tw_path_spec *spec, tw_waypoints on, tw_track_report *report,
                          tw_error *error) {
    bool returns = on.count > 2 && tw_vec_equal(on.points[0], on.points[on.count - 1]);
    tw_track_options options = {spec->smooth ? *spec->smooth : TW_SMOOTH_AUTO,
                                spec->closed || (returns && !spec->open),
                                spec->metres || spec->map};
    return tw_path_track(on.points, on.count, options, report, on.cancel, error);
}

static tw_path *create_subpath(const tw_path_spec *spec, size_t index, tw_track_report *report,
                               const tw_cancel *cancel, tw_error *error) {
    size_t start = index > 0 ? spec->breaks[index - 1] : 0;
    size_t end = index < spec->break_count ? spec->breaks[index] : spec->count;
    tw_waypoints on = {spec->points + start, end - start,
                       spec->closed,         spec->headings ? spec->headings + start : NULL,
                       spec->waits,          cancel};
    switch (spec->type) {
    case TW_CURVE_CARDINAL:
        return tw_spline_cardinal(on, spec->tension ? *spec->tension : DEFAULT_TENSION, error);
    case TW_CURVE_BEZIER:
        return tw_path_bezier(on.points, on.count, error);
    case TW_CURVE_CATMULL_ROM:
        return tw_spline_catmull_rom(on, spec->alpha ? *spec->alpha : DEFAULT_ALPHA, error);
    case TW_CURVE_BSPLINE:
        return tw_spline_bspline(on, error);
    case TW_CURVE_POLYLINE:
        return tw_spline_polyline(on, spec->radius, error);
    case TW_CURVE_TRACK:
        return fit_track(spec, on, report, error);
    default:
        return tw_spline_natural(on, error);
    }
}

static tw_path *join_subpaths(const tw_path_spec *spec, tw_track_report *report,
                              const tw_cancel *cancel, tw_error *error) {
    size_t count = spec->break_count + 1;
    tw_path **parts = tw_array_create(count, sizeof(tw_path *));
    bool going = parts || tw_fail_memory(error);
    for (size_t i = 0; going && i < count; i++) {
        parts[i] = create_subpath(spec, i, report, cancel, error);
        going = parts[i] && tw_cancel_check(cancel, error);
    }
    tw_path *path = going ? tw_path_join(parts, count, cancel, error) : NULL;
    for (size_t i = 0; parts && i < count; i++) {
        tw_path_free(parts[i]);
    }
    free(parts);
    return path;
}

static tw_path *from_points(tw_path_spec spec, const tw_cancel *cancel, tw_error *error) {
    tw_vec *projected = NULL;
    if (spec.map) {
        spec.points = projected =
            tw_map_project_points(spec.map, spec.points, spec.count, cancel, error);
        if (!projected) {
            return NULL;
        }
    }
    tw_track_report report = {0};
    tw_path *path = spec.break_count > 0 ? join_subpaths(&spec, &report, cancel, error)
                                         : create_subpath(&spec, 0, &report, cancel, error);
    free(projected);
    if (path && spec.fit) {
        double kept = sqrt(report.squares / tw_max((double)report.fitted, 1));
        *spec.fit = (tw_track_fit){spec.smooth ? *spec.smooth : kept, report.outliers};
    }
    return path;
}

tw_path *tw_path_create(const tw_path_spec *spec, const tw_cancel *cancel, tw_error *error) {
    tw_path_spec own;
    if (!tw_spec_read(spec, &own, sizeof own, cancel, error) ||
        !tw_check_enum("type", own.type, TW_CURVE_NATURAL, error)) {
        return NULL;
    }
    unsigned kind = own.svg ? PATH_DATA : own.type;
    if (!tw_spec_check_members(&own, members, kind, kind_names[kind], error)) {
        return NULL;
    }
    if (own.svg) {
        return from_svg("svg", own.svg, cancel, error);
    }
    return check_points(&own, error) ? from_points(own, cancel, error) : NULL;
}

size_t tw_path_keypoint_count(const tw_path *path) {
    size_t count = 0;
    if (path) {
        tw_path_keypoints(path, &count);
    }
    return count;
}

double tw_path_keypoint_distance(const tw_path *path, size_t index) {
    size_t count = tw_path_keypoint_count(path);
    return index < count ? tw_path_keypoints(path, &count)[index].s : NAN;
}
