/* cairo fills shapes. Lines and dots go through a mask, and so does the fill of a scribble that
 * cairo would take seconds over. */
#include "render/raster/brush.h"

#include "base/array.h"

#include <stdlib.h>

/* How far a chord may stray from its curve, in pixels: cairo's own default. */
static const double flatness = 0.1;

/* The most swaps of edges that cairo is trusted with in one fill: a few tenths of a second. */
static const double most_swaps = 2e8;

enum {
    PIXELS_PER_CHECK = 1 << 18
};

cairo_surface_t *tw_image_surface(const tw_image *image) {
    return cairo_image_surface_create_for_data((unsigned char *)image->pixels, CAIRO_FORMAT_ARGB32,
                                               image->width, image->height,
                                               image->width * (int)sizeof *image->pixels);
}

bool tw_brush_create(tw_image *image, const tw_budget *budget, tw_brush *out, tw_error *error) {
    cairo_surface_t *surface = tw_image_surface(image);
    *out = (tw_brush){.cairo = cairo_create(surface), .budget = budget};
    cairo_surface_destroy(surface);
    out->edge_changes = tw_array_new((size_t)image->height + 1, sizeof *out->edge_changes);
    if (!out->edge_changes) {
        return tw_fail_memory(error);
    }
    return tw_brush_check(out, error) && tw_mask_create(image, &out->mask, error);
}

void tw_brush_free(tw_brush *brush) {
    cairo_destroy(brush->cairo);
    tw_mask_free(&brush->mask);
    free(brush->edge_changes);
    *brush = (tw_brush){0};
}

bool tw_brush_check(const tw_brush *brush, tw_error *error) {
    cairo_status_t status = cairo_status(brush->cairo);
    return status == CAIRO_STATUS_SUCCESS ||
           tw_fail(error, status == CAIRO_STATUS_NO_MEMORY ? TW_NO_MEMORY : TW_INVALID, NULL,
                   "the picture cannot be drawn: %s", cairo_status_to_string(status));
}

void tw_brush_confine(tw_brush *brush, tw_rect area) {
    brush->mask.area = area;
    cairo_reset_clip(brush->cairo);
    cairo_rectangle(brush->cairo, area.x, area.y, area.width, area.height);
    cairo_clip(brush->cairo);
}

static tw_vec placed(tw_placement where, const tw_knot *knot) {
    return tw_vec_add(tw_vec_turn(knot->at, where.turn), where.shift);
}

/* Adds a line of this width to the mask, or an edge if the width is 0. */
static bool add_piece(tw_brush *brush, tw_vec from, tw_vec to, double width, tw_error *error) {
    brush->unchecked += width > 0 ? tw_mask_add_line(&brush->mask, from, to, width)
                                  : tw_mask_add_edge(&brush->mask, from, to);
    if (brush->unchecked < PIXELS_PER_CHECK) {
        return true;
    }
    brush->unchecked = 0;
    return tw_budget_check(brush->budget, error);
}

static bool add_cubic(tw_brush *brush, const tw_vec p[4], double width, tw_error *error) {
    /* Wang's bound on the equal steps that a tolerance needs. */
    double bend = tw_max(tw_vec_length(tw_vec_step(tw_vec_add(p[0], p[2]), p[1], -2)),
                         tw_vec_length(tw_vec_step(tw_vec_add(p[1], p[3]), p[2], -2)));
    int steps = 1 + (int)sqrt(0.75 * bend / flatness);
    tw_vec from = p[0];
    for (int i = 1; i <= steps; i++) {
        double t = (double)i / steps;
        tw_vec middle = tw_vec_lerp(p[1], p[2], t);
        tw_vec to = tw_vec_lerp(tw_vec_lerp(tw_vec_lerp(p[0], p[1], t), middle, t),
                                tw_vec_lerp(middle, tw_vec_lerp(p[2], p[3], t), t), t);
        if (!add_piece(brush, from, to, width, error)) {
            return false;
        }
        from = to;
    }
    return true;
}

static bool add_knots(tw_brush *brush, const tw_knot *knots, const tw_item *item,
                      tw_placement where, double width, tw_error *error) {
    bool going = true;
    for (const tw_knot *knot = knots; going && knot < knots + item->count; knot++) {
        tw_vec to = placed(where, knot);
        if (item->kind == TW_ITEM_DOTS) {
            going = add_piece(brush, to, to, width, error);
        } else if (knot->verb == TW_VERB_LINE || knot->verb == TW_VERB_CLOSE) {
            going = add_piece(brush, placed(where, knot - 1), to, width, error);
        } else if (knot->verb == TW_VERB_CURVE) {
            const tw_vec points[] = {placed(where, knot - 3), placed(where, knot - 2),
                                     placed(where, knot - 1), to};
            going = add_cubic(brush, points, width, error);
        }
    }
    return going;
}

/* cairo keeps the edges on a row in order, which can take the square of their number in swaps. */
static bool is_too_dense(tw_brush *brush, const tw_knot *knots, size_t count, tw_placement where) {
    int height = brush->mask.image->height;
    if ((double)count * (double)count * height <= most_swaps) {
        return false;
    }
    int *changes = brush->edge_changes;
    memset(changes, 0, ((size_t)height + 1) * sizeof *changes);
    for (size_t i = 1; i < count; i++) {
        double from = placed(where, &knots[i - 1]).y;
        double to = placed(where, &knots[i]).y;
        if (knots[i].verb != TW_VERB_MOVE) {
            changes[(int)tw_clamp(tw_min(from, to), 0, height)]++;
            changes[(int)tw_clamp(tw_max(from, to) + 1, 0, height)]--;
        }
    }
    double edges = 0;
    double swaps = 0;
    for (int y = 0; y < height; y++) {
        edges += changes[y];
        swaps += edges * edges;
    }
    return swaps > most_swaps;
}

static void trace(cairo_t *cairo, const tw_knot *knots, size_t count, tw_placement where) {
    for (const tw_knot *knot = knots; knot < knots + count; knot++) {
        tw_vec to = placed(where, knot);
        if (knot->verb == TW_VERB_MOVE) {
            cairo_move_to(cairo, to.x, to.y);
        } else if (knot->verb == TW_VERB_CURVE) {
            tw_vec first = placed(where, knot - 2);
            tw_vec second = placed(where, knot - 1);
            cairo_curve_to(cairo, first.x, first.y, second.x, second.y, to.x, to.y);
        } else if (knot->verb != TW_VERB_CONTROL) {
            cairo_line_to(cairo, to.x, to.y);
        }
    }
}

static bool fill(tw_brush *brush, const tw_knot *knots, const tw_item *item, tw_placement where,
                 tw_error *error) {
    tw_color color = item->fill;
    if (is_too_dense(brush, knots, item->count, where)) {
        if (!add_knots(brush, knots, item, where, 0, error)) {
            return false;
        }
        tw_mask_fill(&brush->mask, item->even_odd);
        tw_mask_paint(&brush->mask, color);
        return true;
    }
    cairo_t *cairo = brush->cairo;
    trace(cairo, knots, item->count, where);
    cairo_set_fill_rule(cairo, item->even_odd ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
    cairo_set_source_rgba(cairo, color.r / 255.0, color.g / 255.0, color.b / 255.0,
                          color.a / 255.0);
    cairo_fill(cairo);
    return tw_brush_check(brush, error);
}

bool tw_brush_paint(tw_brush *brush, const tw_drawing *drawing, const tw_item *item,
                    tw_placement where, tw_error *error) {
    const tw_knot *knots = drawing->knots + item->first;
    if (item->fill.a > 0 && !fill(brush, knots, item, where, error)) {
        return false;
    }
    if (item->stroke.a > 0) {
        if (!add_knots(brush, knots, item, where, item->width, error)) {
            return false;
        }
        tw_mask_paint(&brush->mask, item->stroke);
    }
    return true;
}
