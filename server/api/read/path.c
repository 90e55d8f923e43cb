#include "api/read/path.h"

#include "api/read/lonlat.h"
#include "base/array.h"
#include "curve/splines/waypoints.h"
#include "curve/track/track.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct path_spec {
    const struct curve_type *type;
    tw_vec *points;
    double *headings; /* NULL if no point has one */
    size_t count;
    bool timed; /* a repeated point is then a wait */
    bool closed, closed_given, lonlat;
    double tension, alpha, radius, smooth;
    const tw_cancel *cancel;
    tw_track_report *report;
} path_spec;

typedef struct curve_type {
    const char *name;
    tw_path *(*create)(const path_spec *spec, tw_error *error);
    bool can_close, takes_headings;
    const char *setting; /* the field that only this type takes, or NULL */
} curve_type;

static tw_waypoints waypoints_of(const path_spec *spec) {
    return (tw_waypoints){spec->points, spec->count, spec->closed, spec->headings, spec->timed};
}

static tw_path *create_natural(const path_spec *spec, tw_error *error) {
    return tw_spline_natural(waypoints_of(spec), error);
}

static tw_path *create_cardinal(const path_spec *spec, tw_error *error) {
    return tw_spline_cardinal(waypoints_of(spec), spec->tension, error);
}

static tw_path *create_bezier(const path_spec *spec, tw_error *error) {
    return tw_path_bezier(spec->points, spec->count, error);
}

static tw_path *create_catmull_rom(const path_spec *spec, tw_error *error) {
    return tw_spline_catmull_rom(waypoints_of(spec), spec->alpha, error);
}

static tw_path *create_bspline(const path_spec *spec, tw_error *error) {
    return tw_path_bspline(spec->points, spec->count, spec->closed, error);
}

static tw_path *create_polyline(const path_spec *spec, tw_error *error) {
    return tw_path_polyline(spec->points, spec->count, spec->radius, spec->closed, error);
}

/* Unless the document says otherwise, a subpath that ends on its first point is closed. */
static tw_path *create_track(const path_spec *spec, tw_error *error) {
    bool returns = spec->count > 2 && tw_vec_equal(spec->points[0], spec->points[spec->count - 1]);
    tw_track_options options = {spec->smooth, spec->closed_given ? spec->closed : returns,
                                spec->lonlat};
    return tw_path_track(spec->points, spec->count, options, spec->report, spec->cancel, error);
}

/* The first is the default. */
static const curve_type types[] = {
    {"cardinal", create_cardinal, .can_close = true, .takes_headings = true, .setting = "tension"},
    {"bezier", create_bezier, .can_close = false},
    {"catmull-rom", create_catmull_rom, .can_close = true, .takes_headings = true,
     .setting = "alpha"},
    {"bspline", create_bspline, .can_close = true},
    {"polyline", create_polyline, .can_close = true, .setting = "radius"},
    {"track", create_track, .can_close = true, .setting = "smooth"},
    {"natural", create_natural, .can_close = true, .takes_headings = true},
};

static bool read_type(const tw_node *node, void *record) {
    const char *names[TW_COUNT(types) + 1] = {0};
    for (size_t i = 0; i < TW_COUNT(types); i++) {
        names[i] = types[i].name;
    }
    int index = 0;
    if (!tw_node_choice(node, names, &index)) {
        return false;
    }
    const curve_type *type = ((path_spec *)record)->type = &types[index];
    for (const curve_type *other = types; other < types + TW_COUNT(types); other++) {
        tw_node setting = tw_node_field(node->parent, other->setting ? other->setting : "");
        if (other != type && setting.json) {
            return tw_node_fail(&setting,
                                "%s belongs to type \"%s\", but this path's type is \"%s\".",
                                other->setting, other->name, type->name);
        }
    }
    return true;
}

static bool read_smooth(const tw_node *node, void *record) {
    double *smooth = &((path_spec *)record)->smooth;
    *smooth = TW_SMOOTH_AUTO;
    return tw_node_is_auto(node) || tw_node_number(node, 0, TW_MAX_COORDINATE, smooth) ||
           tw_node_fail_expected(node, "\"auto\" or a distance of 0 or more");
}

static const tw_field waypoint_fields[] = {
    {.include = tw_point_fields},
    {"heading", .type = TW_FIELD_NUMBER, .min = -TW_MAX_COORDINATE, .max = TW_MAX_COORDINATE},
    {0},
};

const tw_field tw_path_fields[] = {
    {"type", .read = read_type, TW_DEFAULT(0)},
    {"points", .required = true, .members = waypoint_fields},
    {"closed", TW_BOOL(path_spec, closed), TW_DEFAULT(false), TW_GIVEN(path_spec, closed_given)},
    {"tension", TW_NUMBER(path_spec, tension, 0, 1), TW_DEFAULT(0.5)},
    {"alpha", TW_NUMBER(path_spec, alpha, 0, 1), TW_DEFAULT(0.5)},
    {"radius", TW_NUMBER(path_spec, radius, 0, TW_MAX_COORDINATE), TW_DEFAULT(0)},
    {"smooth", .read = read_smooth, TW_DEFAULT(0)},
    {"lonlat", TW_BOOL(path_spec, lonlat), TW_DEFAULT(false)},
    {"breaks", .type = TW_FIELD_LIST},
    {0},
};

/* The points of subpath i run up to breaks[i]. Each subpath has two or more. */
static bool create_subpaths(const tw_node *breaks, const path_spec *spec, tw_path **parts) {
    size_t count = json_array_size(breaks->json);
    size_t start = 0;
    for (size_t i = 0; i <= count; i++) {
        tw_node item = tw_node_item(breaks, i);
        size_t end = i < count ? 0 : spec->count;
        if (i < count &&
            (!tw_node_integer(&item, start + 2, spec->count - 2, &end) || !item.json)) {
            return tw_node_fail_expected(
                &item, "the index of a point, leaving two points or more for each subpath");
        }
        path_spec part = *spec;
        part.points += start;
        part.headings = spec->headings ? spec->headings + start : NULL;
        part.count = end - start;
        tw_error error;
        parts[i] = tw_cancel_check(spec->cancel, &error) ? spec->type->create(&part, &error) : NULL;
        if (!parts[i]) {
            return tw_node_fail_with(breaks->parent, &error);
        }
        start = end;
    }
    return true;
}

static bool create_path(const tw_node *node, const path_spec *spec, tw_path **out) {
    tw_node breaks = tw_node_field(node, "breaks");
    size_t count = json_array_size(breaks.json) + 1;
    if (breaks.json && !json_is_array(breaks.json)) {
        return tw_node_fail_expected(&breaks, "a list of the indices at which subpaths start");
    }
    if (count == 1) {
        return create_subpaths(&breaks, spec, out);
    }
    if (!spec->type->can_close) {
        return tw_node_fail(&breaks, "A %s is one curve, so it cannot have breaks.",
                            spec->type->name);
    }
    tw_path **parts = tw_array_create(count, sizeof(tw_path *));
    bool created = parts ? create_subpaths(&breaks, spec, parts) : tw_node_fail_memory(node);
    tw_error error;
    *out = created ? tw_path_join(parts, count, spec->cancel, &error) : NULL;
    for (size_t i = 0; parts && i < count; i++) {
        tw_path_free(parts[i]);
    }
    free(parts);
    return created && (*out || tw_node_fail_with(node, &error));
}

static bool read_headings(const tw_node *points, path_spec *spec) {
    for (size_t i = 0; i < spec->count; i++) {
        tw_node item = tw_node_item(points, i);
        tw_node heading = tw_node_field(&item, "heading");
        if (!heading.json) {
            continue;
        }
        if (!spec->type->takes_headings) {
            return tw_node_fail(&heading,
                                "A heading needs type \"natural\", \"cardinal\" or "
                                "\"catmull-rom\", but this path's type is \"%s\".",
                                spec->type->name);
        }
        if (!spec->headings) {
            spec->headings = tw_array_create(spec->count, sizeof *spec->headings);
            for (size_t k = 0; spec->headings && k < spec->count; k++) {
                spec->headings[k] = NAN;
            }
        }
        if (!(spec->headings ? tw_fields_read(&item, waypoint_fields, &spec->headings[i])
                             : tw_node_fail_memory(points))) {
            return false;
        }
    }
    return true;
}

static void note_overshoots(const tw_node *points, const path_spec *spec, const tw_path *path) {
    size_t first = 0;
    size_t count = spec->type->takes_headings ? tw_spline_overshoots(path, &first) : 0;
    if (count == 0) {
        return;
    }
    size_t next = (first + 1) % spec->count;
    char others[48] = "";
    if (count > 1) {
        snprintf(others, sizeof others, ", and in %zu more place%s", TW_PLURAL(count - 1));
    }
    bool repeat = tw_vec_equal(spec->points[first], spec->points[next]);
    bool headed = spec->headings && !(isnan(spec->headings[first]) && isnan(spec->headings[next]));
    tw_notes_add(points->context->notes, "The curve %s between points[%zu] and points[%zu]%s. %s",
                 repeat ? "makes a loop" : "overshoots and turns back", first, next, others,
                 repeat   ? "They are the same point: leave one out, or use type \"catmull-rom\"."
                 : headed ? "Check the headings there, or add a point between them."
                          : "The points are unevenly spaced: type \"catmull-rom\", with its "
                            "default alpha, avoids that.");
}

/* A bare list of points has none of the other fields, so it gets their defaults. */
static bool read_spline(const tw_node *node, const tw_node *points, tw_layer_path *out) {
    tw_track_report report = {0};
    path_spec spec = {.cancel = node->context->cancel, .report = &report};
    if (!tw_fields_read(node, tw_path_fields, &spec)) {
        return false;
    }
    if (spec.closed && !spec.type->can_close) {
        tw_node closed = tw_node_field(node, "closed");
        return tw_node_fail(&closed, "A %s cannot be closed; end its points where they start.",
                            spec.type->name);
    }
    spec.timed = tw_node_field(node->parent, "times").json != NULL;
    tw_node list = *points;
    list.field = tw_fields_find(tw_path_fields, "points", NULL);
    if (!tw_node_points(&list, 2, &spec.points, &spec.count)) {
        return false;
    }
    bool created = read_headings(points, &spec) &&
                   (!spec.lonlat || tw_lonlat_project(points, spec.points, spec.count, out)) &&
                   create_path(node, &spec, &out->curve);
    if (created && !(spec.closed && tw_node_field(node, "breaks").json)) {
        note_overshoots(points, &spec, out->curve); /* its keypoints are then its points */
    }
    free(spec.points);
    free(spec.headings);
    out->smooth =
        spec.smooth >= 0 ? spec.smooth : sqrt(report.squares / tw_max((double)report.fitted, 1));
    if (report.outliers > 0) {
        tw_notes_add(node->context->notes,
                     "The track ignores %zu point%s far off the line of the others; path.smooth=0 "
                     "keeps every point.",
                     report.outliers, report.outliers > 1 ? "s that lie" : " that lies");
    }
    return created;
}

static bool read_path_data(const tw_node *node, tw_path **out) {
    tw_outline outline;
    if (!tw_node_outline(node, &outline)) {
        tw_outline_free(&outline);
        return false;
    }
    tw_error error;
    *out = tw_path_from_outline(&outline, node->context->cancel, &error);
    return *out || tw_node_fail_with(node, &error);
}

bool tw_path_read(const tw_node *node, void *layer) {
    tw_layer_path *out = &((tw_layer *)layer)->path;
    if (json_is_array(node->json)) {
        return read_spline(node, node, out);
    }
    if (json_is_string(node->json)) {
        return read_path_data(node, &out->curve);
    }
    if (json_is_object(node->json)) {
        tw_node points = tw_node_field(node, "points");
        return tw_fields_reject_unknown(node, tw_path_fields) && read_spline(node, &points, out);
    }
    return tw_node_fail_expected(node, "a list of points such as [[0, 0], [100, 50]], a string of "
                                       "SVG path data, or an object with type and points");
}

bool tw_construction_read(const tw_node *node, void *layer) {
    tw_layer_path *path = &((tw_layer *)layer)->path;
    return tw_node_bool(node, &path->construction) &&
           (!path->construction || tw_path_keypoint_role(path->curve) == TW_KEYPOINTS_BEZIER ||
            tw_node_fail(node, "construction needs a path of type \"bezier\"."));
}
