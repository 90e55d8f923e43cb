#include "api/read/keyframe.h"

#include "api/input/svg/values.h"
#include "api/picture/read_artwork.h"
#include "api/picture/read_style.h"
#include "api/read/easing.h"
#include "base/array.h"
#include "curve/flatten.h"
#include "render/artwork/oklab.h"
#include "timing/laws/law.h"

#include <stdlib.h>

/* Of its diagonal, or its view box's if that is shorter. Artwork's parts share one tolerance, since
 * they share one picture: this is a fifth of a pixel on a canvas of the default size. */
#define ARTWORK_TOLERANCE 2.5e-4

typedef struct keyframe_spec {
    tw_artwork artwork; /* path data is one part of it; a list of points, none */
    tw_keyframe *keyframe;
    double time;
    tw_easing *easing;
    tw_paint style;
    bool styled;
    int fill_rule; /* in tw_fill_rule_names, or -1 */
    tw_anchor *anchors;
    size_t anchor_count;
} keyframe_spec;

static bool read_points(const tw_node *node, tw_keyframe *keyframe) {
    tw_vec *points = NULL;
    size_t count = 0;
    tw_error error;
    keyframe->point_list = true;
    bool read = tw_node_points(node, 3, &points, &count) &&
                (tw_shape_from_points(points, count, &keyframe->shape, &error) ||
                 tw_node_fail_with(node, &error));
    free(points);
    return read;
}

static bool read_shape(const tw_node *node, void *record) {
    keyframe_spec *spec = record;
    if (json_is_array(node->json)) {
        return read_points(node, spec->keyframe);
    }
    if (json_is_object(node->json)) {
        return tw_artwork_read(node, &spec->artwork);
    }
    if (!json_is_string(node->json)) {
        return tw_node_fail_expected(
            node, "a list of points, or a string of SVG path data; or an SVG file, or its parts");
    }
    spec->artwork.parts = tw_array_create(1, sizeof *spec->artwork.parts);
    spec->artwork.count = spec->artwork.parts ? 1 : 0;
    return spec->artwork.parts ? tw_node_outline(node, &spec->artwork.parts->outline)
                               : tw_node_fail_memory(node);
}

static const tw_field style_fields[] = {
    {"fill", TW_INK(tw_paint, fill)},
    {"stroke", TW_INK(tw_paint, stroke)},
    {"stroke_width", TW_NUMBER(tw_paint, width, 0, TW_MAX_STROKE_WIDTH)},
    {"opacity", TW_NUMBER(tw_paint, opacity, 0, 1), TW_DEFAULT(1)},
    {0},
};

static bool read_style(const tw_node *node, void *record) {
    return tw_fields_read_object(node, style_fields, &((keyframe_spec *)record)->style);
}

static bool read_anchors(const tw_node *list, void *record) {
    keyframe_spec *spec = record;
    size_t count = json_array_size(list->json);
    if (!json_is_array(list->json)) {
        return tw_node_fail_expected(list, "a list of pairs of points, such as [[[0, 0], [9, 9]]]");
    }
    list->context->points += 2 * count;
    if (!tw_node_check_limit(list, TW_LIMIT_POINTS, (double)list->context->points)) {
        return false;
    }
    spec->anchors = tw_array_create(count, sizeof *spec->anchors);
    bool read = spec->anchors || tw_node_fail_memory(list);
    for (; read && spec->anchor_count < count; spec->anchor_count++) {
        tw_node pair = tw_node_item(list, spec->anchor_count);
        tw_node from = tw_node_item(&pair, 0);
        tw_node to = tw_node_item(&pair, 1);
        tw_anchor *anchor = &spec->anchors[spec->anchor_count];
        read = json_array_size(pair.json) == 2 && !json_is_number(from.json)
                   ? tw_node_point(&from, &anchor->from) && tw_node_point(&to, &anchor->to)
                   : tw_node_fail_expected(&pair, "two points: a place here, and where it goes");
    }
    return read;
}

const tw_field tw_keyframe_fields[] = {
    {"shape", .read = read_shape, .required = true, .members = tw_artwork_fields},
    {"time", TW_NUMBER(keyframe_spec, time, 0, TW_MAX_DURATION)},
    {"easing", TW_EASING(keyframe_spec, easing)},
    {"style", .read = read_style, .members = style_fields, TW_GIVEN(keyframe_spec, styled)},
    {"fill_rule", TW_CHOICE(keyframe_spec, fill_rule, tw_fill_rule_names)},
    {"anchors", TW_FIELD_LIST, .read = read_anchors},
    {0},
};

static bool is_artwork(const keyframe_spec *spec) {
    return spec->artwork.count > 0 && spec->artwork.parts->paint.artwork;
}

/* A fill or a stroke recolours the parts that have one, or is given to all if none has. */
static void restyle(tw_artwork *artwork, const tw_paint *style) {
    bool any_filled = false;
    bool any_stroked = false;
    for (size_t i = 0; i < artwork->count; i++) {
        any_filled |= artwork->parts[i].paint.fill.color.a > 0;
        any_stroked |= tw_paint_has_stroke(&artwork->parts[i].paint);
    }
    for (size_t i = 0; i < artwork->count; i++) {
        tw_paint *paint = &artwork->parts[i].paint;
        if (style->fill.source != TW_INK_STYLE && (paint->fill.color.a > 0 || !any_filled)) {
            paint->fill = style->fill;
        }
        if (tw_paint_has_stroke(paint) || !any_stroked) {
            paint->stroke = style->stroke.source != TW_INK_STYLE ? style->stroke : paint->stroke;
            paint->width = isnan(style->width) ? paint->width : style->width;
        }
        paint->opacity *= style->opacity;
    }
}

/* Fits the artwork into the first view box, and its anchors with it. */
static bool fit(const tw_node *node, keyframe_spec *spec, tw_outline_channel *channel) {
    if (!spec->artwork.has_view_box) {
        return true;
    }
    if (!channel->has_view_box) {
        channel->has_view_box = true;
        channel->view_box = spec->artwork.view_box;
        return true;
    }
    tw_affine map = tw_svg_fit(spec->artwork.view_box, channel->view_box, NULL);
    for (size_t i = 0; i < spec->artwork.count; i++) {
        tw_affine_outline(map, &spec->artwork.parts[i].outline);
        spec->artwork.parts[i].paint.width *= map.x.x;
    }
    for (size_t i = 0; i < spec->anchor_count; i++) {
        spec->anchors[i].from = tw_affine_point(map, spec->anchors[i].from);
    }
    /* The keyframe being read is the channel's last, and this is not the first. */
    size_t previous = channel->count - 2;
    for (size_t i = 0; i < channel->keyframes[previous].anchor_count; i++) {
        tw_anchor *anchor = &channel->sources[previous].anchors[i];
        anchor->to = tw_affine_point(map, anchor->to);
    }
    tw_box box = tw_artwork_bounds(&spec->artwork);
    return tw_node_check_limit(
        node, TW_LIMIT_COORDINATE,
        tw_max(tw_max(-box.min.x, box.max.x), tw_max(-box.min.y, box.max.y)));
}

static bool same_ink(tw_ink a, tw_ink b) {
    return a.color.a == 0 ? b.color.a == 0
                          : a.source == b.source && memcmp(&a.color, &b.color, sizeof a.color) == 0;
}

/* Whether two parts look the same drawn as one: opaque fills alone, or opaque strokes alone. */
static bool can_join(const tw_paint *a, const tw_paint *b) {
    bool stroked = tw_paint_has_stroke(a);
    if (a->opacity < 1 || b->opacity < 1 || stroked != tw_paint_has_stroke(b) ||
        !same_ink(a->fill, b->fill)) {
        return false;
    }
    return stroked ? a->fill.color.a == 0 && a->stroke.color.a == 255 &&
                         same_ink(a->stroke, b->stroke) && a->width == b->width &&
                         a->cap == b->cap && a->join == b->join
                   : a->fill.color.a == 255;
}

/* What matching needs to know of a part of artwork. */
static tw_part describe(const tw_artwork *artwork, size_t index) {
    const tw_paint *paint = &artwork->parts[index].paint;
    tw_part part = {.fill_rule = artwork->parts[index].even_odd ? TW_FILL_EVENODD : TW_FILL_NONZERO,
                    .unfilled = paint->fill.color.a == 0,
                    .stroke_width = tw_paint_has_stroke(paint) ? paint->width : 0,
                    .sharp = tw_paint_has_stroke(paint) &&
                             (paint->cap != TW_CAP_ROUND || paint->join != TW_JOIN_ROUND),
                    .joins_previous =
                        index > 0 && can_join(&artwork->parts[index - 1].paint, paint)};
    tw_channels color = tw_color_to_oklab(part.unfilled ? paint->stroke.color : paint->fill.color);
    memcpy(part.color, color.v, sizeof part.color);
    return part;
}

static tw_fill_rule fill_rule_of(int choice, tw_fill_rule fallback) {
    return choice < 0 ? fallback : (tw_fill_rule)(TW_FILL_NONZERO + choice);
}

static tw_part describe_plain(const tw_paint *style, const tw_keyframe_settings *settings) {
    return (tw_part){.fill_rule = fill_rule_of(settings->fill_rule, TW_FILL_DEFAULT),
                     .unfilled = style->fill.source == TW_INK_STYLE ? settings->unfilled
                                                                    : style->fill.color.a == 0};
}

/* Moves the outlines and their paint to `source`, and flattens them into the keyframe's shape. */
static bool make_parts(keyframe_spec *spec, const tw_keyframe_settings *settings, double tolerance,
                       size_t *vertices_left, const tw_cancel *cancel, tw_keyframe_source *source,
                       tw_error *error) {
    bool artwork = is_artwork(spec);
    size_t count = artwork ? spec->artwork.count : 1;
    source->outlines = tw_array_create(count, sizeof *source->outlines);
    source->paints = tw_array_create(count, sizeof *source->paints);
    spec->keyframe->parts = source->parts = tw_array_create(count, sizeof *source->parts);
    if (!source->outlines || !source->paints || !source->parts) {
        return tw_fail_memory(error);
    }
    spec->keyframe->part_count = count;
    bool made = true;
    for (size_t i = 0; made && i < count; i++) {
        tw_part *part = &source->parts[i];
        *part = artwork ? describe(&spec->artwork, i) : describe_plain(&spec->style, settings);
        source->paints[i] = artwork ? spec->artwork.parts[i].paint : spec->style;
        part->fill_rule = fill_rule_of(spec->fill_rule, part->fill_rule);
        part->ring_count = spec->keyframe->shape.ring_count;
        if (spec->keyframe->point_list) {
            break;
        }
        source->outlines[i] = spec->artwork.parts[i].outline;
        spec->artwork.parts[i].outline = (tw_outline){0};
        part->outline = &source->outlines[i];
        part->tolerance = tolerance;
        tw_shape rings;
        made =
            tw_shape_from_outline(part->outline, tolerance, *vertices_left, cancel, &rings, error);
        for (size_t r = 0; made && r < rings.ring_count; r++) {
            rings.rings[r].closed |= artwork ? !part->unfilled : settings->closed;
        }
        made = made && tw_cancel_check(cancel, error) &&
               tw_shape_append(&spec->keyframe->shape, &rings, error);
        part->ring_count = rings.ring_count;
        size_t used = made ? tw_shape_vertex_count(&rings) : 0;
        *vertices_left -= used < *vertices_left ? used : *vertices_left;
        tw_shape_free(&rings);
    }
    return made;
}

static double tolerance_for(const keyframe_spec *spec, const tw_keyframe_settings *settings,
                            const tw_outline_channel *channel) {
    if (settings->tolerance > 0 || !is_artwork(spec)) {
        return settings->tolerance;
    }
    double size = tw_vec_length(tw_box_size(tw_artwork_bounds(&spec->artwork)));
    double shown = channel->has_view_box ? tw_vec_length(tw_box_size(channel->view_box)) : size;
    return ARTWORK_TOLERANCE * tw_min(size, shown);
}

bool tw_keyframe_read(const tw_node *node, const tw_keyframe_settings *settings,
                      size_t *vertices_left, tw_outline_channel *channel) {
    tw_keyframe *keyframe = &channel->keyframes[channel->count];
    tw_keyframe_source *source = &channel->sources[channel->count++];
    keyframe_spec spec = {
        .keyframe = keyframe, .time = NAN, .style = {.width = NAN, .opacity = 1}, .fill_rule = -1};
    bool bare = !json_is_object(node->json) || json_object_get(node->json, "parts");
    bool read =
        bare ? read_shape(node, &spec) : tw_fields_read_object(node, tw_keyframe_fields, &spec);
    keyframe->time = spec.time;
    keyframe->easing = source->easing = spec.easing;
    keyframe->anchors = source->anchors = spec.anchors;
    keyframe->anchor_count = spec.anchor_count;
    if (read && is_artwork(&spec)) {
        restyle(&spec.artwork, &spec.style);
        read = fit(node, &spec, channel);
        channel->has_artwork = true;
    }
    channel->painted |= channel->has_artwork || spec.styled;
    tw_node shape = bare ? *node : tw_node_field(node, "shape");
    tw_error error;
    read = read && (make_parts(&spec, settings, tolerance_for(&spec, settings, channel),
                               vertices_left, node->context->cancel, source, &error) ||
                    tw_node_fail_with(&shape, &error));
    tw_artwork_free(&spec.artwork);
    return read;
}
