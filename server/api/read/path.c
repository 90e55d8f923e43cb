#include "api/read/path.h"

#include "base/array.h"
#include "curve/splines/points.h"

#include <stdlib.h>

typedef tw_path *path_maker(const tw_vec *points, size_t count, double setting, bool closed,
                            tw_error *error);

typedef struct curve_type {
    const char *name;
    path_maker *make;
    bool can_close;
    const char *setting; /* its one number, or NULL */
    double standard, max;
} curve_type;

static tw_path *make_bezier(const tw_vec *points, size_t count, double setting, bool closed,
                            tw_error *error) {
    (void)setting, (void)closed;
    return tw_path_bezier(points, count, error);
}

static tw_path *make_bspline(const tw_vec *points, size_t count, double setting, bool closed,
                             tw_error *error) {
    (void)setting;
    return tw_path_bspline(points, count, closed, error);
}

/* The first is the default. */
static const curve_type types[] = {
    {"cardinal", tw_path_cardinal, true, "tension", 0.5, 1},
    {"bezier", make_bezier, false, NULL, 0, 0},
    {"catmull-rom", tw_path_catmull_rom, true, "alpha", 0.5, 1},
    {"bspline", make_bspline, true, NULL, 0, 0},
    {"polyline", tw_path_polyline, true, "radius", 0, TW_MAX_COORDINATE},
};

const char *const tw_path_object_fields[] = {"type",  "points", "closed", "tension",
                                             "alpha", "radius", NULL};

static tw_path *make(const tw_node *path, const tw_node *list, const curve_type *type,
                     double setting, bool closed) {
    tw_vec *points;
    size_t count;
    if (!tw_node_points(list, 2, &points, &count)) {
        return NULL;
    }
    tw_error error;
    tw_path *made = type->make(points, count, setting, closed, &error);
    free(points);
    if (!made) {
        tw_node_report_error(path, &error);
    }
    return made;
}

static bool read_type(const tw_node *path, const curve_type **out) {
    const char *names[TW_COUNT(types) + 1] = {0};
    for (size_t i = 0; i < TW_COUNT(types); i++) {
        names[i] = types[i].name;
    }
    int index = 0;
    tw_node field = tw_node_field(path, "type");
    if (!tw_node_choice(&field, names, &index)) {
        return false;
    }
    *out = &types[index];
    for (const curve_type *other = types; other < types + TW_COUNT(types); other++) {
        if (other != *out && other->setting && tw_node_field(path, other->setting).json) {
            field = tw_node_field(path, other->setting);
            return tw_node_fail(&field,
                                "%s belongs to type \"%s\", but this path's type is \"%s\".",
                                other->setting, other->name, (*out)->name);
        }
    }
    return true;
}

static tw_path *read_object(const tw_node *path) {
    const curve_type *type;
    bool closed = false;
    tw_node closed_field = tw_node_field(path, "closed");
    if (!tw_node_known(path, (const char *const *const[]){tw_path_object_fields, NULL}) ||
        !read_type(path, &type) || !tw_node_bool(&closed_field, &closed)) {
        return NULL;
    }
    if (closed && !type->can_close) {
        tw_node_report(&closed_field, "A %s cannot be closed; end its points where they start.",
                       type->name);
        return NULL;
    }
    double setting = type->standard;
    if (type->setting) {
        tw_node field = tw_node_field(path, type->setting);
        if (!tw_node_number(&field, 0, type->max, &setting)) {
            return NULL;
        }
    }
    tw_node points = tw_node_field(path, "points");
    return make(path, &points, type, setting, closed);
}

static tw_path *read_svg(const tw_node *node) {
    tw_outline outline;
    if (!tw_node_outline(node, &outline)) {
        tw_outline_free(&outline);
        return NULL;
    }
    tw_error error;
    tw_path *path = tw_path_from_outline(&outline, node->reading->cancel, &error);
    if (!path) {
        tw_node_report_error(node, &error);
    }
    return path;
}

tw_path *tw_path_read(const tw_node *node) {
    if (json_is_array(node->json)) {
        return make(node, node, &types[0], types[0].standard, false);
    }
    if (json_is_string(node->json)) {
        return read_svg(node);
    }
    if (json_is_object(node->json)) {
        return read_object(node);
    }
    tw_node_report_expected(node, "a list of points such as [[0, 0], [100, 50]], a string of SVG "
                                  "path data, or an object with type and points");
    return NULL;
}

bool tw_construction_read(const tw_node *document, const tw_path *path, bool *out) {
    tw_node field = tw_node_field(document, "construction");
    return tw_node_bool(&field, out) &&
           (!*out || tw_path_keypoint_role(path) == TW_KEYPOINTS_BEZIER ||
            tw_node_fail(&field, "construction needs a path of type \"bezier\"."));
}
