/* Geometry is clipped here, in doubles, because cairo goes wrong some 100,000 pixels out and
 * browsers not much later. Whatever lies outside a guard box around the canvas is pressed onto the
 * box's edge. That keeps the winding of every point inside, so it suits fills, and the edge is too
 * far out for a stroke along it to show. Detail finer than the tolerance is dropped, so a smooth
 * path takes as many knots as its picture needs, however many it has. */
#include "render/figure/sketch.h"

#include "curve/trace.h"
#include "render/cars/sprite.h"

/* Pixels between the canvas and the guard, beyond what the item's own width needs. The wider gap
 * is as much as a browser's single precision holds to a hundredth of a pixel. */
enum {
    GUARD_GAP = 16,
    KEEPING_GUARD_GAP = 100000
};

/* After this many halvings a double can tell no more. */
enum {
    MOST_HALVINGS = 60
};

enum {
    PIECES_PER_CHECK = 2048
};

static double distance_to_segment(tw_vec point, tw_vec from, tw_vec to) {
    tw_vec along = tw_vec_sub(to, from);
    tw_vec offset = tw_vec_sub(point, from);
    double square = tw_vec_dot(along, along);
    double u = square > 0 ? tw_clamp(tw_vec_dot(offset, along) / square, 0, 1) : 0;
    return tw_vec_length(tw_vec_step(offset, along, -u));
}

/* Stretches the last line to `to` if that strays little, and otherwise adds a new one. */
static void add_line(tw_sketch *sketch, tw_vec to) {
    tw_drawing *drawing = sketch->drawing;
    if (drawing->failed) {
        return;
    }
    tw_knot *last = &drawing->knots[drawing->knot_count - 1];
    if (last->verb == TW_VERB_LINE &&
        (!drawing->keep_knots || sketch->item.kind == TW_ITEM_TRAIL)) {
        sketch->strayed += distance_to_segment(last->at, last[-1].at, to);
        if (sketch->strayed <= TW_SKETCH_TOLERANCE) {
            last->at = to;
            return;
        }
    }
    sketch->strayed = 0;
    tw_drawing_add_knot(drawing, TW_VERB_LINE, to);
}

static tw_vec swapped(tw_vec point) {
    return (tw_vec){point.y, point.x};
}

/* The line after `from`, pressed between x = low and x = high, as one to three points. */
static size_t press(tw_vec from, tw_vec to, double low, double high, tw_vec out[3]) {
    size_t count = 0;
    const double edges[] = {from.x < to.x ? low : high, from.x < to.x ? high : low};
    for (size_t i = 0; i < 2; i++) {
        if ((from.x < edges[i]) != (to.x < edges[i])) {
            /* Starting from the nearer end loses the fewest digits. */
            tw_vec near = fabs(from.x - edges[i]) < fabs(to.x - edges[i]) ? from : to;
            double share = (edges[i] - near.x) / (to.x - from.x);
            out[count++] = (tw_vec){edges[i], near.y + share * (to.y - from.y)};
        }
    }
    out[count++] = (tw_vec){tw_clamp(to.x, low, high), to.y};
    return count;
}

static void clip_line(tw_sketch *sketch, tw_vec to) {
    tw_box guard = sketch->guard;
    tw_vec in_x[3];
    size_t count = press(sketch->last, to, guard.min.x, guard.max.x, in_x);
    for (size_t i = 0; i < count; i++) {
        tw_vec inside[3];
        size_t inside_count =
            press(swapped(sketch->last_in_x), swapped(in_x[i]), guard.min.y, guard.max.y, inside);
        for (size_t k = 0; k < inside_count; k++) {
            add_line(sketch, swapped(inside[k]));
        }
        sketch->last_in_x = in_x[i];
    }
    sketch->last = to;
}

static void clip_cubic(tw_sketch *sketch, tw_vec first, tw_vec second, tw_vec to, int halvings) {
    tw_vec from = sketch->last;
    tw_box hull = tw_box_add(tw_box_add(tw_box_add((tw_box){from, from}, first), second), to);
    if (!tw_box_meets(hull, sketch->guard) || halvings == MOST_HALVINGS ||
        tw_max(distance_to_segment(first, from, to), distance_to_segment(second, from, to)) <=
            TW_SKETCH_TOLERANCE) {
        clip_line(sketch, to);
    } else if (tw_box_holds(sketch->guard, hull.min) && tw_box_holds(sketch->guard, hull.max)) {
        tw_drawing_add_knot(sketch->drawing, TW_VERB_CONTROL, first);
        tw_drawing_add_knot(sketch->drawing, TW_VERB_CONTROL, second);
        tw_drawing_add_knot(sketch->drawing, TW_VERB_CURVE, to);
        sketch->last = sketch->last_in_x = to;
    } else {
        tw_vec early = tw_vec_lerp(from, first, 0.5);
        tw_vec between = tw_vec_lerp(first, second, 0.5);
        tw_vec late = tw_vec_lerp(second, to, 0.5);
        tw_vec before = tw_vec_lerp(early, between, 0.5);
        tw_vec after = tw_vec_lerp(between, late, 0.5);
        clip_cubic(sketch, early, before, tw_vec_lerp(before, after, 0.5), halvings + 1);
        clip_cubic(sketch, after, late, to, halvings + 1);
    }
}

static tw_vec pressed_point(const tw_sketch *sketch, tw_vec point) {
    tw_box guard = sketch->guard;
    return (tw_vec){tw_clamp(point.x, guard.min.x, guard.max.x),
                    tw_clamp(point.y, guard.min.y, guard.max.y)};
}

static void end_subpath(tw_sketch *sketch) {
    if (sketch->item.fill.a > 0) {
        tw_sketch_close(sketch);
    }
    sketch->open = false;
}

tw_sketch tw_sketch_begin(tw_drawing *drawing, const tw_view *view, tw_item item) {
    if (item.width == 0) {
        item.stroke.a = 0;
    }
    item.first = drawing->knot_count;
    double reach = item.sprite ? item.sprite->radius : item.width / 2;
    double gap = drawing->keep_knots ? KEEPING_GUARD_GAP : GUARD_GAP;
    return (tw_sketch){.drawing = drawing,
                       .view = *view,
                       .item = item,
                       .guard = tw_box_grow(view->canvas, reach + gap)};
}

void tw_sketch_move(tw_sketch *sketch, tw_vec to) {
    end_subpath(sketch);
    sketch->open = true;
    sketch->start = sketch->last = tw_view_map(&sketch->view, to);
    tw_vec inside = pressed_point(sketch, sketch->start);
    sketch->last_in_x = (tw_vec){inside.x, sketch->start.y};
    tw_drawing_add_knot(sketch->drawing, TW_VERB_MOVE, inside);
}

void tw_sketch_line(tw_sketch *sketch, tw_vec to) {
    if (sketch->open) {
        clip_line(sketch, tw_view_map(&sketch->view, to));
    } else {
        tw_sketch_move(sketch, to);
    }
}

void tw_sketch_cubic(tw_sketch *sketch, tw_vec first, tw_vec second, tw_vec to) {
    const tw_view *view = &sketch->view;
    clip_cubic(sketch, tw_view_map(view, first), tw_view_map(view, second), tw_view_map(view, to),
               0);
}

void tw_sketch_close(tw_sketch *sketch) {
    if (!sketch->open) {
        return;
    }
    if (!tw_box_holds(sketch->guard, sketch->last) || !tw_box_holds(sketch->guard, sketch->start)) {
        clip_line(sketch, sketch->start);
    }
    tw_drawing_add_knot(sketch->drawing, TW_VERB_CLOSE, pressed_point(sketch, sketch->start));
    sketch->open = false;
}

void tw_sketch_segment(tw_sketch *sketch, tw_vec from, tw_vec to) {
    tw_sketch_move(sketch, from);
    tw_sketch_line(sketch, to);
}

bool tw_sketch_goes_on(tw_sketch *sketch) {
    tw_drawing *drawing = sketch->drawing;
    if (++sketch->pieces % PIECES_PER_CHECK == 0 && !tw_budget_check(drawing->budget, NULL)) {
        drawing->failed = true;
    }
    return !drawing->failed;
}

static bool pen_move(void *sketch, tw_vec to) {
    tw_sketch_move(sketch, to);
    return true;
}

static bool pen_line(void *sketch, tw_vec to) {
    tw_sketch_line(sketch, to);
    return tw_sketch_goes_on(sketch);
}

static bool pen_cubic(void *sketch, tw_vec first, tw_vec second, tw_vec to) {
    tw_sketch_cubic(sketch, first, second, to);
    return tw_sketch_goes_on(sketch);
}

static bool pen_close(void *sketch) {
    tw_sketch_close(sketch);
    return true;
}

void tw_sketch_outline(tw_sketch *sketch, const tw_outline *outline) {
    tw_pen pen = {pen_move, pen_line, pen_cubic, pen_close, sketch};
    tw_outline_trace(outline, TW_SKETCH_TOLERANCE / sketch->view.scale.x, &pen);
}

void tw_sketch_point(tw_sketch *sketch, tw_vec at) {
    tw_vec pixel = tw_view_map(&sketch->view, at);
    if (tw_box_holds(sketch->guard, pixel)) {
        tw_drawing_add_knot(sketch->drawing, TW_VERB_MOVE, pixel);
    }
}

void tw_sketch_end(tw_sketch *sketch) {
    end_subpath(sketch);
    const tw_item *item = &sketch->item;
    if (item->sprite || item->fill.a > 0 || item->stroke.a > 0) {
        tw_drawing_add_item(sketch->drawing, *item);
    } else {
        sketch->drawing->knot_count = item->first;
    }
}

void tw_sketch_dot(tw_drawing *drawing, const tw_view *view, tw_item dot, tw_vec at) {
    tw_sketch sketch = tw_sketch_begin(drawing, view, dot);
    tw_sketch_point(&sketch, at);
    tw_sketch_end(&sketch);
}
