/* Points and SVG path data, held to the limits on how many and how far. */
#include "api/read/field.h"
#include "base/array.h"
#include "curve/svg_parse.h"

#include <stdio.h>
#include <stdlib.h>

#define POINT_FORMS "a point: [x, y] or {\"x\": …, \"y\": …}"

const tw_field tw_point_fields[] = {
    {"x", .required = true},
    {"y", .required = true},
    {0},
};

static bool read_coordinate(const tw_node *node, double *out) {
    if (!json_is_number(node->json)) {
        return tw_node_fail_expected(node, "a number");
    }
    *out = json_number_value(node->json);
    return tw_node_check_limit(node, TW_LIMIT_COORDINATE, fabs(*out));
}

bool tw_node_point(const tw_node *node, tw_vec *out) {
    bool listed = json_array_size(node->json) >= 2;
    if (!listed && !json_is_object(node->json)) {
        return (!node->json && node->key) || tw_node_fail_expected(node, POINT_FORMS);
    }
    if (listed ? json_array_size(node->json) > 2 : json_object_get(node->json, "z") != NULL) {
        tw_node third = listed ? tw_node_item(node, 2) : tw_node_field(node, "z");
        return tw_node_fail(&third, "%s has a third coordinate, z = %s; points have only x and y.",
                            tw_node_name(node).text, tw_node_show(&third).text);
    }
    /* The points of a list may be declared with more fields, which the list's own reader takes. */
    const tw_field *list = node->key || !node->parent ? NULL : node->parent->field;
    const tw_field *fields = list && list->members && list->members->include == tw_point_fields
                                 ? list->members
                                 : tw_point_fields;
    tw_node x = listed ? tw_node_item(node, 0) : tw_node_field(node, "x");
    tw_node y = listed ? tw_node_item(node, 1) : tw_node_field(node, "y");
    return (listed || tw_fields_reject_unknown(node, fields)) && read_coordinate(&x, &out->x) &&
           read_coordinate(&y, &out->y);
}

bool tw_node_points(const tw_node *node, size_t min, tw_vec **out, size_t *count) {
    size_t size = json_array_size(node->json);
    if (size < min) {
        char accepted[80];
        snprintf(accepted, sizeof accepted, "a list of %zu points or more, each as [x, y]", min);
        return tw_node_fail_expected(node, accepted);
    }
    node->context->points += size;
    if (!tw_node_check_limit(node, TW_LIMIT_POINTS, (double)node->context->points)) {
        return false;
    }
    tw_vec *points = tw_array_create(size, sizeof *points);
    if (!points) {
        return tw_node_fail_memory(node);
    }
    for (size_t i = 0; i < size; i++) {
        tw_node item = tw_node_item(node, i);
        if (!tw_node_point(&item, &points[i])) {
            free(points);
            return false;
        }
    }
    *out = points;
    *count = size;
    return true;
}

bool tw_node_outline(const tw_node *node, tw_outline *out) {
    *out = (tw_outline){0};
    if (!json_is_string(node->json)) {
        return tw_node_fail_expected(node, "a string of SVG path data");
    }
    tw_read_context *context = node->context;
    tw_svg_limits limits = {(size_t)context->limits->max[TW_LIMIT_POINTS] - context->points,
                            context->limits->max[TW_LIMIT_COORDINATE]};
    size_t points;
    tw_error error;
    if (!tw_svg_parse(json_string_value(node->json), json_string_length(node->json), limits, out,
                      &points, &error)) {
        return tw_node_fail_with(node, &error);
    }
    context->points += points;
    return true;
}
