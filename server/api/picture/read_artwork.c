#include "api/picture/read_artwork.h"

#include "api/picture/read_color.h"
#include "base/array.h"
#include "curve/splines/points.h"

#include <strings.h>

/* Past this a miter is thinner than any pixel. */
#define MAX_MITER_LIMIT 1000
/* Fitting one view box into another divides their sizes. */
#define MIN_VIEW_BOX_SIDE 1e-12

const char *const tw_fill_rule_names[] = {"nonzero", "evenodd", NULL};

typedef struct part_spec {
    tw_outline outline;
    tw_paint paint;
    int even_odd;
    double fill_opacity, stroke_opacity;
} part_spec;

bool tw_ink_read(const tw_node *node, void *out) {
    tw_ink *ink = out;
    const char *text = json_string_value(node->json);
    bool current = text && strcasecmp(text, "currentColor") == 0;
    *ink = (tw_ink){current ? TW_INK_CURRENT : TW_INK_OWN, tw_color_hex(0)};
    return current || tw_color_read(node, &ink->color);
}

static bool read_data(const tw_node *node, void *record) {
    return tw_node_outline(node, &((part_spec *)record)->outline);
}

static const tw_field part_fields[] = {
    {"d", TW_FIELD_TEXT, .read = read_data, .required = true},
    {"fill", TW_INK(part_spec, paint.fill)},
    {"fill_opacity", TW_NUMBER(part_spec, fill_opacity, 0, 1), TW_DEFAULT(1)},
    {"fill_rule", TW_CHOICE(part_spec, even_odd, tw_fill_rule_names), TW_DEFAULT(0)},
    {"stroke", TW_INK(part_spec, paint.stroke)},
    {"stroke_opacity", TW_NUMBER(part_spec, stroke_opacity, 0, 1), TW_DEFAULT(1)},
    {"stroke_width", TW_NUMBER(part_spec, paint.width, 0, TW_MAX_COORDINATE), TW_DEFAULT(1)},
    {"linecap", TW_CHOICE(part_spec, paint.cap, tw_line_cap_names), TW_DEFAULT(TW_CAP_BUTT)},
    {"linejoin", TW_CHOICE(part_spec, paint.join, tw_line_join_names), TW_DEFAULT(TW_JOIN_MITER)},
    {"miter_limit", TW_NUMBER(part_spec, paint.miter_limit, 1, MAX_MITER_LIMIT), TW_DEFAULT(4)},
    {"opacity", TW_NUMBER(part_spec, paint.opacity, 0, 1), TW_DEFAULT(1)},
    {0},
};

static bool has_open_subpath(const tw_outline *outline) {
    for (size_t i = 0; i < outline->subpath_count; i++) {
        if (!outline->subpaths[i].closed) {
            return true;
        }
    }
    return false;
}

static bool is_single_lines(const tw_outline *outline) {
    for (size_t i = 0; i < outline->segment_count; i++) {
        if (outline->segments[i].kind != TW_SEGMENT_LINE) {
            return false;
        }
    }
    return outline->segment_count == outline->subpath_count;
}

static bool read_part(const tw_node *node, tw_artwork *out) {
    part_spec spec = {.paint = {.artwork = true,
                                .fill = {TW_INK_STYLE, tw_color_hex(0)},
                                .stroke = {.source = TW_INK_OWN}}};
    bool read = tw_node_check_cancel(node) && tw_fields_read_object(node, part_fields, &spec);
    spec.paint.fill.color = tw_color_fade(spec.paint.fill.color, spec.fill_opacity);
    spec.paint.stroke.color = tw_color_fade(spec.paint.stroke.color, spec.stroke_opacity);
    tw_artwork_part *part = &out->parts[out->count++];
    *part = (tw_artwork_part){spec.outline, spec.paint, spec.even_odd};
    out->segment_count += spec.outline.segment_count;
    if (!read || spec.paint.fill.color.a == 0 || !tw_paint_has_stroke(&spec.paint)) {
        return read;
    }
    if (is_single_lines(&spec.outline)) {
        part->paint.fill.color.a = 0;
    } else if (has_open_subpath(&spec.outline)) {
        /* The fill closes it and the stroke does not, so each needs an outline of its own. */
        tw_node data = tw_node_field(node, "d");
        part[1] = *part;
        part[0].paint.stroke.color.a = part[1].paint.fill.color.a = 0;
        out->count++;
        out->segment_count += spec.outline.segment_count;
        return tw_node_outline(&data, &part[1].outline);
    }
    return true;
}

static bool read_parts(const tw_node *list, void *record) {
    tw_artwork *out = record;
    size_t count = json_array_size(list->json);
    if (count == 0) {
        return tw_node_fail_expected(list, "a list of parts, such as [{\"d\": \"M0 0H9V9Z\"}]");
    }
    if (count > TW_MAX_ARTWORK_PARTS) {
        return tw_node_fail(list, "%s has %zu items; it may have at most %d.",
                            tw_node_name(list).text, count, TW_MAX_ARTWORK_PARTS);
    }
    out->parts = tw_array_create(2 * count, sizeof *out->parts);
    bool read = out->parts || tw_node_fail_memory(list);
    for (size_t i = 0; read && i < count; i++) {
        tw_node item = tw_node_item(list, i);
        read = read_part(&item, out);
    }
    return read;
}

static bool read_view_box(const tw_node *node, void *record) {
    tw_artwork *out = record;
    double v[4];
    bool read = json_array_size(node->json) == TW_COUNT(v) ||
                tw_node_fail_expected(node, "[x, y, width, height]");
    double reach = node->context->limits->max[TW_LIMIT_COORDINATE];
    for (size_t i = 0; read && i < TW_COUNT(v); i++) {
        tw_node item = tw_node_item(node, i);
        read = (item.json || tw_node_fail_expected(&item, "a number")) &&
               tw_node_number(&item, i < 2 ? -reach : MIN_VIEW_BOX_SIDE, reach, &v[i]);
    }
    if (!read) {
        return false;
    }
    out->has_view_box = true;
    out->view_box = (tw_box){{v[0], v[1]}, {v[0] + v[2], v[1] + v[3]}};
    return (out->view_box.max.x > v[0] && out->view_box.max.y > v[1]) ||
           tw_node_fail_expected(node, "larger, for a box that is so far from the origin");
}

const tw_field tw_artwork_fields[] = {
    {"parts", .read = read_parts, .required = true, .members = part_fields},
    {"view_box", .read = read_view_box},
    {0},
};

bool tw_artwork_read(const tw_node *node, tw_artwork *out) {
    *out = (tw_artwork){0};
    return tw_fields_read_object(node, tw_artwork_fields, out);
}
