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
} path_spec;

typedef struct curve_type {
    const char *name;
    bool can_close, takes_headings;
    const char *setting; /* the field that only this type takes, or NULL */
} curve_type;

/* The first is the default. */
static const curve_type types[] = {
    [TW_CURVE_CARDINAL] = {"cardinal", .can_close = true, .takes_headings = true,
                           .setting = "tension"},
    [TW_CURVE_BEZIER] = {"bezier", .can_close = false},
    [TW_CURVE_CATMULL_ROM] = {"catmull-rom", .can_close = true, .takes_headings = true,
                              .setting = "alpha"},
    [TW_CURVE_BSPLINE] = {"bspline", .can_close = true},
    [TW_CURVE_POLYLINE] = {"polyline", .can_close = true, .setting = "radius"},
    [TW_CURVE_TRACK] = {"track", .can_close = true, .setting = "smooth"},
    [TW_CURVE_NATURAL] = {"natural", .can_close = true, .takes_headings = true},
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

/* Each subpath has two points or more. */
static bool read_breaks(const tw_node *list, const path_spec *spec, size_t *out) {
    for (size_t i = 0; i < json_array_size(list->json); i++) {
        tw_node item = tw_node_item(list, i);
        if (!tw_node_integer(&item, (i > 0 ? out[i - 1] : 0) + 2, spec->count - 2, &out[i]) ||
            !item.json) {
            return tw_node_fail_expected(
                &item, "the index of a point, leaving two points or more for each subpath");
        }
    }
    return true;
}

static tw_path_spec library_spec(const path_spec *spec, tw_track_fit *fit) {
    tw_curve type = (tw_curve)(spec->type - types);
    return (tw_path_spec){sizeof(tw_path_spec),
                          .points = spec->points,
                          .count = spec->count,
                          .type = type,
                          .closed = spec->closed,
                          .open = type == TW_CURVE_TRACK && spec->closed_given && !spec->closed,
                          .waits = spec->timed,
                          .metres = spec->lonlat,
                          .headings = spec->headings,
                          .tension = type == TW_CURVE_CARDINAL ? &spec->tension : NULL,
                          .alpha = type == TW_CURVE_CATMULL_ROM ? &spec->alpha : NULL,
                          .smooth = spec->smooth != TW_SMOOTH_AUTO ? &spec->smooth : NULL,
                          .fit = type == TW_CURVE_TRACK ? fit : NULL,
                          .radius = spec->radius};
}

static bool create_path(const tw_node *node, const path_spec *spec, tw_track_fit *fit,
                        tw_path **out) {
    tw_node list = tw_node_field(node, "breaks");
    tw_path_spec whole = library_spec(spec, fit);
    whole.break_count = json_array_size(list.json);
    if (list.json && !json_is_array(list.json)) {
        return tw_node_fail_expected(&list, "a list of the indices at which subpaths start");
    }
    size_t *breaks = NULL;
    if (whole.break_count > 0) {
        if (!spec->type->can_close) {
            return tw_node_fail(&list, "A %s is one curve, so it cannot have breaks.",
                                spec->type->name);
        }
        whole.breaks = breaks = tw_array_create(whole.break_count, sizeof *breaks);
        if (!(breaks ? read_breaks(&list, spec, breaks) : tw_node_fail_memory(node))) {
            free(breaks);
            return false;
        }
    }
    tw_error error;
    *out = tw_path_create(&whole, node->context->cancel, &error);
    free(breaks);
    return *out || tw_node_fail_with(node, &error);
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
    tw_track_fit fit = {0};
    path_spec spec = {0};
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
                   create_path(node, &spec, &fit, &out->curve);
    if (created && !(spec.closed && tw_node_field(node, "breaks").json)) {
        note_overshoots(points, &spec, out->curve); /* its keypoints are then its points */
    }
    free(spec.points);
    free(spec.headings);
    out->smooth = fit.smooth;
    if (fit.outliers > 0) {
        tw_notes_add(node->context->notes,
                     "The track ignores %zu point%s far off the line of the others; path.smooth=0 "
                     "keeps every point.",
                     fit.outliers, fit.outliers > 1 ? "s that lie" : " that lies");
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
