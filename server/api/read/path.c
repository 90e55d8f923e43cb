#include "api/read/path.h"

#include "base/array.h"
#include "curve/splines/points.h"

#include <stdlib.h>

typedef struct path_spec {
    const struct curve_type *type;
    tw_vec *points;
    size_t count;
    bool closed;
    double tension, alpha, radius;
} path_spec;

typedef struct curve_type {
    const char *name;
    tw_path *(*create)(const path_spec *spec, tw_error *error);
    bool can_close;
    const char *setting; /* the field that only this type takes, or NULL */
} curve_type;

static tw_path *create_cardinal(const path_spec *spec, tw_error *error) {
    return tw_path_cardinal(spec->points, spec->count, spec->tension, spec->closed, error);
}

static tw_path *create_bezier(const path_spec *spec, tw_error *error) {
    return tw_path_bezier(spec->points, spec->count, error);
}

static tw_path *create_catmull_rom(const path_spec *spec, tw_error *error) {
    return tw_path_catmull_rom(spec->points, spec->count, spec->alpha, spec->closed, error);
}

static tw_path *create_bspline(const path_spec *spec, tw_error *error) {
    return tw_path_bspline(spec->points, spec->count, spec->closed, error);
}

static tw_path *create_polyline(const path_spec *spec, tw_error *error) {
    return tw_path_polyline(spec->points, spec->count, spec->radius, spec->closed, error);
}

/* The first is the default. */
static const curve_type types[] = {
    {"cardinal", create_cardinal, true, "tension"},     {"bezier", create_bezier, false, NULL},
    {"catmull-rom", create_catmull_rom, true, "alpha"}, {"bspline", create_bspline, true, NULL},
    {"polyline", create_polyline, true, "radius"},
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

const tw_field tw_path_fields[] = {
    {"type", .read = read_type, TW_DEFAULT(0)},
    {"points", .required = true, .members = tw_point_fields},
    {"closed", TW_BOOL(path_spec, closed), TW_DEFAULT(false)},
    {"tension", TW_NUMBER(path_spec, tension, 0, 1), TW_DEFAULT(0.5)},
    {"alpha", TW_NUMBER(path_spec, alpha, 0, 1), TW_DEFAULT(0.5)},
    {"radius", TW_NUMBER(path_spec, radius, 0, TW_MAX_COORDINATE), TW_DEFAULT(0)},
    {0},
};

/* A bare list of points has none of the other fields, so it gets their defaults. */
static bool read_spline(const tw_node *node, const tw_node *points, tw_path **out) {
    path_spec spec = {0};
    if (!tw_fields_read(node, tw_path_fields, &spec)) {
        return false;
    }
    if (spec.closed && !spec.type->can_close) {
        tw_node closed = tw_node_field(node, "closed");
        return tw_node_fail(&closed, "A %s cannot be closed; end its points where they start.",
                            spec.type->name);
    }
    if (!tw_node_points(points, 2, &spec.points, &spec.count)) {
        return false;
    }
    tw_error error;
    *out = spec.type->create(&spec, &error);
    free(spec.points);
    return *out || tw_node_fail_with(node, &error);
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
    tw_path **out = &((tw_layer *)layer)->path.curve;
    if (json_is_array(node->json)) {
        return read_spline(node, node, out);
    }
    if (json_is_string(node->json)) {
        return read_path_data(node, out);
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
