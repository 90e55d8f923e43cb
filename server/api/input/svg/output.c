#include "api/input/svg/output.h"

#include "api/input/svg/clip.h"
#include "api/input/svg/cut.h"
#include "api/input/svg/paint.h"
#include "base/number.h"
#include "curve/flatten.h"
#include "curve/svg_write.h"
#include "render/artwork/artwork.h"

#include <stdio.h>

/* More than any drawing program writes, and few enough to hide the rounding of transforms. */
#define DIGITS 12
/* A stroke whose widths across and down differ by this fraction gets a note. */
#define MAX_STROKE_STRETCH 0.1

typedef struct part {
    const tw_svg_state *state;
    tw_svg_flat_paint fill, stroke;
    double width; /* in the root's units */
} part;

static const tw_file *file_of(const tw_svg_output *output) {
    return output->css->tree->file;
}

/* NULL if memory ran out. */
static json_t *number(double value) {
    char text[64];
    tw_number_scan(text, (size_t)(tw_number_write(text, value, DIGITS) - text), &value);
    return value == trunc(value) && fabs(value) < 1e15 ? json_integer((json_int_t)value)
                                                       : json_real(value);
}

/* These leave out a value that is SVG's default. */
static bool set_number(json_t *object, const char *key, double value, double initial) {
    return value == initial || json_object_set_new(object, key, number(value)) == 0;
}

static bool set_text(json_t *object, const char *key, const char *value, const char *initial) {
    return strcmp(value, initial) == 0 || json_object_set_new(object, key, json_string(value)) == 0;
}

static bool set_paint(json_t *object, const char *key, const char *opacity_key,
                      tw_svg_flat_paint paint) {
    if (paint.opacity == 0) {
        return set_text(object, key, "none", "");
    }
    char hex[16];
    snprintf(hex, paint.color.a == 255 ? sizeof "#rrggbb" : sizeof hex, "#%02x%02x%02x%02x",
             paint.color.r, paint.color.g, paint.color.b, paint.color.a);
    return (paint.unset || set_text(object, key, paint.current ? "currentColor" : hex, "")) &&
           set_number(object, opacity_key, paint.opacity, 1);
}

static bool set_stroke(json_t *object, const part *p) {
    const char *const *of = p->state->properties.of;
    bool mitered = strcmp(of[TW_SVG_LINE_JOIN], "miter") == 0;
    double miter_limit = tw_svg_length(of[TW_SVG_MITER_LIMIT], (tw_svg_units){0}, 4);
    return set_paint(object, "stroke", "stroke_opacity", p->stroke) &&
           set_number(object, "stroke_width", p->width, NAN) &&
           set_text(object, "linecap", of[TW_SVG_LINE_CAP], "butt") &&
           set_text(object, "linejoin", of[TW_SVG_LINE_JOIN], "miter") &&
           (!mitered || set_number(object, "miter_limit", tw_min(miter_limit, 1000), 4));
}

/* Takes its path data from the output. */
static bool add_part(tw_svg_output *output, const part *p) {
    if (json_array_size(output->parts) == TW_MAX_ARTWORK_PARTS) {
        return tw_file_fail(file_of(output), "The SVG file has more than %d shapes.",
                            TW_MAX_ARTWORK_PARTS);
    }
    output->parts = output->parts ? output->parts : json_array();
    json_t *object = json_object();
    const char *rule = p->fill.opacity > 0 ? p->state->properties.of[TW_SVG_FILL_RULE] : "nonzero";
    bool added =
        json_array_append_new(output->parts, object) == 0 && !output->data.failed &&
        json_object_set_new(object, "d", json_stringn(output->data.data, output->data.size)) == 0 &&
        set_paint(object, "fill", "fill_opacity", p->fill) &&
        set_text(object, "fill_rule", rule, "nonzero") &&
        (p->stroke.opacity == 0 || set_stroke(object, p)) &&
        set_number(object, "opacity", p->state->opacity, 1);
    output->data.size = 0;
    return added || tw_problem_no_memory(file_of(output)->problem);
}

/* The element's own `d`, if it can follow what is in the output as it is. That keeps its commands,
 * which a match by index compares. */
static const char *reusable_data(const tw_svg_output *output, const tw_svg_state *state) {
    tw_affine map = state->map;
    bool in_place = tw_vec_equal(map.x, (tw_vec){1, 0}) && tw_vec_equal(map.y, (tw_vec){0, 1}) &&
                    tw_vec_equal(map.shift, (tw_vec){0, 0});
    return in_place && state->data && (output->data.size == 0 || *state->data == 'M') ? state->data
                                                                                      : NULL;
}

/* Adds `outline`, in the root's units, to the output's data. */
static bool add_data(tw_svg_output *output, const tw_svg_state *state, const tw_outline *outline,
                     bool cut) {
    output->points += outline->segment_count;
    if (!tw_file_check_limit(file_of(output), TW_LIMIT_POINTS, (double)output->points)) {
        return false;
    }
    const char *data = cut ? NULL : reusable_data(output, state);
    if (data) {
        tw_buffer_text(&output->data, data);
    } else {
        tw_svg_write(outline, DIGITS, 1, &output->data);
    }
    return true;
}

static bool copy_outline(const tw_file *file, const tw_outline *outline, tw_outline *out) {
    *out = (tw_outline){0};
    for (const tw_subpath *s = outline->subpaths; s < outline->subpaths + outline->subpath_count;
         s++) {
        for (size_t i = 0; i < s->count; i++) {
            if (!tw_outline_add(out, outline->segments[s->first + i], i == 0, NULL)) {
                return tw_problem_no_memory(file->problem);
            }
            out->subpaths[out->subpath_count - 1].closed = s->closed;
        }
    }
    return true;
}

/* Checked before the outline is mapped, so that nothing in it can overflow. */
static bool check_reach(const tw_file *file, tw_affine map, const tw_outline *outline) {
    tw_box box = tw_outline_bounds(outline);
    const tw_vec corners[] = {box.min, box.max, {box.min.x, box.max.y}, {box.max.x, box.min.y}};
    double reach = tw_max(tw_vec_length(map.x), tw_vec_length(map.y)) < 1e100 ? 0 : 1e100;
    for (size_t i = 0; reach < 1e100 && i < 4; i++) {
        tw_vec corner = tw_affine_point(map, corners[i]);
        double far = tw_max(fabs(corner.x), fabs(corner.y));
        reach = isfinite(corner.x + corner.y) ? tw_max(reach, far) : 1e100;
    }
    return tw_file_check_limit(file, TW_LIMIT_COORDINATE, reach);
}

/* Dashes, maps and clips a copy of `outline`. The caller frees `out` whether or not this succeeds.
 */
static bool place(const tw_svg_output *output, const part *p, const tw_outline *outline,
                  tw_outline *out, bool *cut) {
    tw_svg_tree *tree = output->css->tree;
    bool stroked = p->stroke.opacity > 0;
    *cut = stroked && tw_svg_is_dashed(p->state);
    if (!(*cut ? tw_svg_dash(tree, p->state, outline, out)
               : copy_outline(tree->file, outline, out))) {
        return false;
    }
    tw_affine_outline(p->state->map, out);
    return out->segment_count == 0 ||
           tw_svg_clip_apply(tree, p->state->clip, stroked ? p->width : 0, out, cut);
}

/* A path is a whole outline, whatever its dashes and clips. */
static bool add_to_path(tw_svg_output *output, const tw_svg_state *state,
                        const tw_outline *outline) {
    tw_outline placed;
    bool cut = false;
    bool added = copy_outline(file_of(output), outline, &placed);
    if (added) {
        tw_affine_outline(state->map, &placed);
        added = add_data(output, state, &placed, false) &&
                tw_svg_clip_apply(output->css->tree, state->clip, 0, &placed, &cut);
    }
    if (cut) {
        tw_notes_add(file_of(output)->notes,
                     "The path takes in what the SVG file's clip paths or masks cut off.");
    }
    tw_outline_free(&placed);
    return added;
}

static bool add_painted(tw_svg_output *output, part p, const tw_outline *outline) {
    tw_outline placed;
    bool cut;
    bool added = place(output, &p, outline, &placed, &cut);
    const char *order = p.state->properties.of[TW_SVG_PAINT_ORDER];
    const char *stroke = strstr(order, "stroke");
    const char *fill = strstr(order, "fill");
    bool stroke_first = stroke && (!fill || stroke < fill);
    if (added && p.fill.opacity > 0 && p.stroke.opacity > 0 && (cut || stroke_first)) {
        /* The two no longer share an outline, or are not in a part's order. */
        part alone[2] = {p, p};
        alone[stroke_first].stroke.opacity = alone[!stroke_first].fill.opacity = 0;
        added = add_painted(output, alone[0], outline) && add_painted(output, alone[1], outline);
    } else if (added && placed.segment_count > 0) {
        added = add_data(output, p.state, &placed, cut) && add_part(output, &p);
    }
    tw_outline_free(&placed);
    return added;
}

static double stroke_width(const tw_svg_output *output, const tw_svg_state *state) {
    const tw_svg_properties *properties = &state->properties;
    double width =
        tw_svg_length(properties->of[TW_SVG_STROKE_WIDTH], tw_svg_diagonal_units(state), 1);
    if (tw_svg_has(properties, TW_SVG_VECTOR_EFFECT, "non-scaling-stroke")) {
        return width * state->pixel;
    }
    /* The squares of the map's two stretches add up to `squares`, and multiply to area². */
    double area = fabs(tw_affine_determinant(state->map));
    double squares =
        tw_vec_dot(state->map.x, state->map.x) + tw_vec_dot(state->map.y, state->map.y);
    if (file_of(output)->use != TW_FILE_AS_PATH &&
        squares - 2 * area > MAX_STROKE_STRETCH * MAX_STROKE_STRETCH * area) {
        tw_notes_add(file_of(output)->notes,
                     "A stroke that the SVG file stretches one way is given its mean width.");
    }
    return width * sqrt(area);
}

bool tw_svg_output_add(tw_svg_output *output, const tw_svg_state *state,
                       const tw_outline *outline) {
    const tw_file *file = file_of(output);
    part p = {.state = state};
    tw_box bounds = tw_outline_bounds(outline);
    if (!check_reach(file, state->map, outline) ||
        !tw_svg_paint_of(output->css, state, TW_SVG_FILL, bounds, &p.fill) ||
        !tw_svg_paint_of(output->css, state, TW_SVG_STROKE, bounds, &p.stroke)) {
        return false;
    }
    p.fill.opacity *= !tw_svg_is(state->element, "line");
    p.width = p.stroke.opacity > 0 ? stroke_width(output, state) : 0;
    p.stroke.opacity *= p.width > 0;
    if (p.fill.opacity == 0 && p.stroke.opacity == 0) {
        if (!output->outline_unpainted) {
            output->unpainted++;
            return true;
        }
        p.stroke = (tw_svg_flat_paint){.current = true, .opacity = 1};
        p.width = stroke_width(output, state);
    }
    json_int_t index = (json_int_t)output->shapes++;
    return (json_is_number(file->select) && json_number_value(file->select) != (double)index) ||
           (tw_file_check_limit(file, TW_LIMIT_COORDINATE, tw_min(p.width, 1e100)) &&
            (file->use == TW_FILE_AS_PATH ? add_to_path(output, state, outline)
                                          : add_painted(output, p, outline)));
}

json_t *tw_svg_output_finish(tw_svg_output *output, const tw_box *view_box) {
    const tw_file *file = file_of(output);
    json_t *fields = NULL;
    if (file->use == TW_FILE_AS_PATH) {
        fields = output->data.failed
                     ? NULL
                     : json_pack("{ss%}", "path", output->data.data, output->data.size);
    } else if (view_box) {
        tw_vec size = tw_box_size(*view_box);
        fields = json_pack("{s{sOs[oooo]}}", file->use == TW_FILE_AS_CAR ? "car" : "shape", "parts",
                           output->parts, "view_box", number(view_box->min.x),
                           number(view_box->min.y), number(size.x), number(size.y));
    } else {
        fields = json_pack("{s{sO}}", file->use == TW_FILE_AS_CAR ? "car" : "shape", "parts",
                           output->parts);
    }
    if (!fields) {
        tw_problem_no_memory(file->problem);
    }
    return fields;
}

void tw_svg_output_free(tw_svg_output *output) {
    tw_buffer_free(&output->data);
    json_decref(output->parts);
}
