/* cairo fills shapes, but for the small parts of built-in cars, and strokes artwork, which has caps
 * and joins. Other strokes and dots go through a coverage mask, with curves flattened by Wang's
 * formula (1984). So does a fill with so many edges on a row that cairo would take seconds and
 * could not be interrupted; that fill has no antialiasing, and such artwork gets round caps and
 * joins. */
#include "render/raster/rasterizer.h"

#include "base/array.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>

/* How far a chord may stray from its curve, in pixels: cairo's own default, and less for
 * shapes of a few pixels. */
#define FLATNESS 0.1
#define SMALL_FLATNESS 0.04

/* The most swaps of edges that cairo is trusted with in one fill: a few tenths of a second. */
#define MAX_EDGE_SWAPS 2e8

/* What one element of a stroke puts on a row: two sides, and a cap or a join. */
#define EDGES_PER_STROKED_ELEMENT 4

/* In pixels. cairo's fixed-point arithmetic goes wrong at about ten times this. */
#define MAX_CAIRO_REACH 1e4

/* About a millisecond of work in the mask. */
#define PIXELS_PER_CHECK (1 << 18)

cairo_surface_t *tw_image_surface(const tw_image *image) {
    return cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_ARGB32,
                                               image->width, image->height,
                                               image->width * (int)sizeof *image->pixels);
}

bool tw_rasterizer_init(tw_image *image, const tw_cancel *cancel, tw_rasterizer *out,
                        tw_error *error) {
    errno = 0;
    cairo_surface_t *surface = tw_image_surface(image);
    *out = (tw_rasterizer){.cairo = cairo_create(surface), .cancel = cancel};
    cairo_surface_destroy(surface);
    out->edge_changes = tw_array_create((size_t)image->height + 1, sizeof *out->edge_changes);
    if (!out->edge_changes) {
        return tw_fail_memory(error);
    }
    return tw_rasterizer_check(out, error) && tw_coverage_mask_init(image, &out->mask, error);
}

void tw_rasterizer_free(tw_rasterizer *rasterizer) {
    cairo_destroy(rasterizer->cairo);
    tw_coverage_mask_free(&rasterizer->mask);
    free(rasterizer->edge_changes);
    *rasterizer = (tw_rasterizer){0};
}

bool tw_rasterizer_check(const tw_rasterizer *rasterizer, tw_error *error) {
    /* When pixman cannot allocate, it paints nothing and tells no one. */
    cairo_status_t status =
        errno == ENOMEM ? CAIRO_STATUS_NO_MEMORY : cairo_status(rasterizer->cairo);
    return status == CAIRO_STATUS_SUCCESS ||
           tw_fail(error, status == CAIRO_STATUS_NO_MEMORY ? TW_NO_MEMORY : TW_INVALID, NULL,
                   "the picture cannot be drawn: %s", cairo_status_to_string(status));
}

void tw_rasterizer_clip(tw_rasterizer *rasterizer, tw_rect area) {
    errno = 0;
    rasterizer->mask.area = area;
    cairo_reset_clip(rasterizer->cairo);
    cairo_rectangle(rasterizer->cairo, area.x, area.y, area.width, area.height);
    cairo_clip(rasterizer->cairo);
}

static tw_vec transformed(tw_transform transform, const tw_path_element *element) {
    return tw_transform_apply(transform, element->at);
}

/* Adds a line of this width to the mask, or an edge if the width is 0. While a small fill is under
 * way, the edge is its. */
static bool add_line(tw_rasterizer *rasterizer, tw_vec from, tw_vec to, double width,
                     tw_error *error) {
    if (rasterizer->small_fill.changes) {
        tw_signed_area_add_edge(&rasterizer->small_fill, from, to);
        return true;
    }
    rasterizer->unchecked += width > 0
                                 ? tw_coverage_mask_add_line(&rasterizer->mask, from, to, width)
                                 : tw_coverage_mask_add_edge(&rasterizer->mask, from, to);
    if (rasterizer->unchecked < PIXELS_PER_CHECK) {
        return true;
    }
    rasterizer->unchecked = 0;
    return tw_cancel_check(rasterizer->cancel, error);
}

static bool add_cubic(tw_rasterizer *rasterizer, const tw_vec p[4], double width, tw_error *error) {
    /* Wang's bound on the equal steps that a tolerance needs. */
    double bend = tw_max(tw_vec_length(tw_vec_mul_add(tw_vec_add(p[0], p[2]), p[1], -2)),
                         tw_vec_length(tw_vec_mul_add(tw_vec_add(p[1], p[3]), p[2], -2)));
    double flatness = rasterizer->small_fill.changes ? SMALL_FLATNESS : FLATNESS;
    int steps = 1 + (int)sqrt(0.75 * bend / flatness);
    tw_vec from = p[0];
    for (int i = 1; i <= steps; i++) {
        double t = (double)i / steps;
        tw_vec middle = tw_vec_lerp(p[1], p[2], t);
        tw_vec to = tw_vec_lerp(tw_vec_lerp(tw_vec_lerp(p[0], p[1], t), middle, t),
                                tw_vec_lerp(middle, tw_vec_lerp(p[2], p[3], t), t), t);
        if (!add_line(rasterizer, from, to, width, error)) {
            return false;
        }
        from = to;
    }
    return true;
}

static bool add_elements(tw_rasterizer *rasterizer, const tw_path_element *elements,
                         const tw_draw_op *op, tw_transform transform, double width,
                         tw_error *error) {
    bool going = true;
    for (const tw_path_element *element = elements; going && element < elements + op->count;
         element++) {
        tw_vec to = transformed(transform, element);
        if (op->kind == TW_DRAW_DOTS) {
            going = add_line(rasterizer, to, to, width, error);
        } else if (element->verb == TW_VERB_LINE || element->verb == TW_VERB_CLOSE) {
            going = add_line(rasterizer, transformed(transform, element - 1), to, width, error);
        } else if (element->verb == TW_VERB_CURVE) {
            const tw_vec points[] = {transformed(transform, element - 3),
                                     transformed(transform, element - 2),
                                     transformed(transform, element - 1), to};
            going = add_cubic(rasterizer, points, width, error);
        }
    }
    return going;
}

/* cairo keeps the edges on a row in order, which can take the square of their number in swaps.
 * `reach` is that of a stroke, or 0 for a fill. */
static bool is_too_dense(tw_rasterizer *rasterizer, const tw_path_element *elements, size_t count,
                         tw_transform transform, double reach) {
    int height = rasterizer->mask.image->height;
    int weight = reach > 0 ? EDGES_PER_STROKED_ELEMENT : 1;
    double max_swaps = MAX_EDGE_SWAPS / (weight * weight);
    if ((double)count * (double)count * height <= max_swaps) {
        return false;
    }
    int *changes = rasterizer->edge_changes;
    memset(changes, 0, ((size_t)height + 1) * sizeof *changes);
    for (size_t i = 1; i < count; i++) {
        double from = transformed(transform, &elements[i - 1]).y;
        double to = transformed(transform, &elements[i]).y;
        if (elements[i].verb != TW_VERB_MOVE) {
            changes[(int)tw_clamp(tw_min(from, to) - reach, 0, height)]++;
            changes[(int)tw_clamp(tw_max(from, to) + reach + 1, 0, height)]--;
        }
    }
    double edges = 0;
    double swaps = 0;
    for (int y = 0; y < height; y++) {
        edges += changes[y];
        swaps += edges * edges;
    }
    return swaps > max_swaps;
}

void tw_cairo_append_path(cairo_t *cairo, const tw_path_element *elements, size_t count,
                          tw_transform transform) {
    for (const tw_path_element *element = elements; element < elements + count; element++) {
        tw_vec to = transformed(transform, element);
        if (element->verb == TW_VERB_MOVE) {
            cairo_move_to(cairo, to.x, to.y);
        } else if (element->verb == TW_VERB_CURVE) {
            tw_vec first = transformed(transform, element - 2);
            tw_vec second = transformed(transform, element - 1);
            cairo_curve_to(cairo, first.x, first.y, second.x, second.y, to.x, to.y);
        } else if (element->verb == TW_VERB_CLOSE) {
            cairo_close_path(cairo);
        } else if (element->verb == TW_VERB_LINE) {
            cairo_line_to(cairo, to.x, to.y);
        }
    }
}

static void set_color(cairo_t *cairo, tw_color color) {
    cairo_set_source_rgba(cairo, color.r / 255.0, color.g / 255.0, color.b / 255.0,
                          color.a / 255.0);
}

static tw_box bounds(const tw_path_element *elements, size_t count, tw_transform transform) {
    tw_vec first = transformed(transform, elements);
    tw_box box = {first, first};
    for (size_t i = 1; i < count; i++) {
        box = tw_box_add(box, transformed(transform, &elements[i]));
    }
    return box;
}

static bool fill_small(tw_rasterizer *rasterizer, const tw_path_element *elements,
                       const tw_draw_op *op, tw_transform transform, tw_box box, tw_error *error) {
    tw_signed_area *small = &rasterizer->small_fill;
    bool filled = tw_signed_area_init(box, small, error) &&
                  add_elements(rasterizer, elements, op, transform, 0, error);
    if (filled) {
        tw_signed_area_paint(small, op->fill, rasterizer->mask.image, rasterizer->mask.area);
    }
    tw_signed_area_free(small);
    return filled;
}

static bool fill(tw_rasterizer *rasterizer, const tw_path_element *elements, const tw_draw_op *op,
                 tw_transform transform, tw_error *error) {
    if (op->winds_one_way) {
        tw_box box = bounds(elements, op->count, transform);
        tw_vec size = tw_box_size(box);
        if (tw_rect_is_empty(tw_rect_around(box, rasterizer->mask.area))) {
            return true;
        }
        if (size.x * size.y <= TW_SIGNED_AREA_MAX_PIXELS) {
            return fill_small(rasterizer, elements, op, transform, box, error);
        }
    }
    if (is_too_dense(rasterizer, elements, op->count, transform, 0)) {
        if (!add_elements(rasterizer, elements, op, transform, 0, error)) {
            return false;
        }
        tw_coverage_mask_fill(&rasterizer->mask, op->even_odd);
        tw_coverage_mask_paint(&rasterizer->mask, op->fill);
        return true;
    }
    cairo_t *cairo = rasterizer->cairo;
    tw_cairo_append_path(cairo, elements, op->count, transform);
    cairo_set_fill_rule(cairo, op->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    set_color(cairo, op->fill);
    cairo_fill(cairo);
    return tw_rasterizer_check(rasterizer, error);
}

static bool stroke(tw_rasterizer *rasterizer, const tw_path_element *elements, const tw_draw_op *op,
                   tw_transform transform, tw_error *error) {
    static const cairo_line_cap_t caps[] = {[TW_CAP_ROUND] = CAIRO_LINE_CAP_ROUND,
                                            [TW_CAP_BUTT] = CAIRO_LINE_CAP_BUTT,
                                            [TW_CAP_SQUARE] = CAIRO_LINE_CAP_SQUARE};
    static const cairo_line_join_t joins[] = {[TW_JOIN_ROUND] = CAIRO_LINE_JOIN_ROUND,
                                              [TW_JOIN_MITER] = CAIRO_LINE_JOIN_MITER,
                                              [TW_JOIN_BEVEL] = CAIRO_LINE_JOIN_BEVEL};
    double scale = tw_vec_length(transform.rotation);
    double width = scale * op->width;
    double reach = scale * tw_draw_op_reach(op);
    if (!op->exact_stroke || width > MAX_CAIRO_REACH ||
        is_too_dense(rasterizer, elements, op->count, transform, reach)) {
        if (!add_elements(rasterizer, elements, op, transform, width, error)) {
            return false;
        }
        tw_coverage_mask_paint(&rasterizer->mask, op->stroke);
        return true;
    }
    cairo_t *cairo = rasterizer->cairo;
    tw_cairo_append_path(cairo, elements, op->count, transform);
    cairo_set_line_width(cairo, width);
    cairo_set_line_cap(cairo, caps[op->cap]);
    cairo_set_line_join(cairo, joins[op->join]);
    cairo_set_miter_limit(cairo, tw_min(op->miter_limit, 2 * MAX_CAIRO_REACH / width));
    set_color(cairo, op->stroke);
    cairo_stroke(cairo);
    return tw_rasterizer_check(rasterizer, error);
}

bool tw_rasterizer_paint(tw_rasterizer *rasterizer, const tw_display_list *list,
                         const tw_draw_op *op, tw_transform transform, tw_error *error) {
    const tw_path_element *elements = list->elements + op->first;
    assert(!op->sprite && op->first + op->count <= list->element_count);
    /* Painting a group and mixing back what was under it is the same as compositing the group. */
    tw_image *image = rasterizer->mask.image;
    tw_image under = {0};
    if (op->transparency > 0 && !tw_image_crop(image, rasterizer->mask.area, &under, error)) {
        return false;
    }
    bool painted = (op->fill.a == 0 || fill(rasterizer, elements, op, transform, error)) &&
                   (op->stroke.a == 0 || stroke(rasterizer, elements, op, transform, error));
    tw_image_mix(image, rasterizer->mask.area, &under, op->transparency);
    tw_image_free(&under);
    return painted;
}
