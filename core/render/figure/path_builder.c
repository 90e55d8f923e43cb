/* Geometry is clipped here, in doubles, because cairo goes wrong some 100,000 pixels out and
 * browsers not much later. Whatever lies outside a guard band around the canvas is clamped onto the
 * band's edge. That keeps the winding number of every point inside, so it suits fills, and the edge
 * is too far out for a stroke along it to show. Detail finer than the tolerance is dropped, so a
 * smooth path takes as many elements as its picture needs, however many segments it has. */
#include "render/figure/path_builder.h"

#include "curve/flatten.h"
#include "render/cars/sprite.h"

/* Pixels between the canvas and the guard, beyond what the op's own width needs. */
#define GUARD_GAP 16

/* After this many halvings a double can tell no more. */
#define MAX_HALVINGS 60

#define PIECES_PER_CHECK 2048

/* Stretches the last line to `to` if that strays little, and otherwise adds a new one. */
static void add_line(tw_path_builder *builder, tw_vec to) {
    tw_display_list *list = builder->list;
    if (list->failed) {
        return;
    }
    tw_path_element *last = &list->elements[list->element_count - 1];
    if (last->verb == TW_VERB_LINE && !list->keep_elements) {
        builder->deviation += tw_distance_to_segment(last->at, last[-1].at, to);
        if (builder->deviation <= TW_DRAW_TOLERANCE) {
            last->at = to;
            return;
        }
    }
    builder->deviation = 0;
    tw_display_list_add_element(list, TW_VERB_LINE, to);
}

static tw_vec swapped(tw_vec point) {
    return (tw_vec){point.y, point.x};
}

/* The line after `from`, clamped between x = low and x = high, as one to three points. */
static size_t clamp_line(tw_vec from, tw_vec to, double low, double high, tw_vec out[3]) {
    size_t count = 0;
    const double edges[] = {from.x < to.x ? low : high, from.x < to.x ? high : low};
    for (size_t i = 0; i < 2; i++) {
        if ((from.x < edges[i]) != (to.x < edges[i])) {
            /* Starting from the nearer end loses the fewest digits. */
            tw_vec near = fabs(from.x - edges[i]) < fabs(to.x - edges[i]) ? from : to;
            double fraction = (edges[i] - near.x) / (to.x - from.x);
            out[count++] = (tw_vec){edges[i], near.y + fraction * (to.y - from.y)};
        }
    }
    out[count++] = (tw_vec){tw_clamp(to.x, low, high), to.y};
    return count;
}

static void clip_line(tw_path_builder *builder, tw_vec to) {
    tw_box guard = builder->guard;
    tw_vec in_x[3];
    size_t count = clamp_line(builder->last, to, guard.min.x, guard.max.x, in_x);
    for (size_t i = 0; i < count; i++) {
        tw_vec inside[3];
        size_t inside_count = clamp_line(swapped(builder->last_in_x), swapped(in_x[i]), guard.min.y,
                                         guard.max.y, inside);
        for (size_t k = 0; k < inside_count; k++) {
            add_line(builder, swapped(inside[k]));
        }
        builder->last_in_x = in_x[i];
    }
    builder->last = to;
}

static void clip_cubic(tw_path_builder *builder, tw_vec first, tw_vec second, tw_vec to,
                       int halvings) {
    tw_vec from = builder->last;
    tw_box hull = tw_box_add(tw_box_add(tw_box_add((tw_box){from, from}, first), second), to);
    if (!tw_box_intersects(hull, builder->guard) || halvings == MAX_HALVINGS ||
        tw_max(tw_distance_to_segment(first, from, to), tw_distance_to_segment(second, from, to)) <=
            TW_DRAW_TOLERANCE) {
        clip_line(builder, to);
    } else if (tw_box_contains(builder->guard, hull.min) &&
               tw_box_contains(builder->guard, hull.max)) {
        tw_display_list_add_element(builder->list, TW_VERB_CONTROL, first);
        tw_display_list_add_element(builder->list, TW_VERB_CONTROL, second);
        tw_display_list_add_element(builder->list, TW_VERB_CURVE, to);
        builder->last = builder->last_in_x = to;
    } else {
        tw_vec early = tw_vec_lerp(from, first, 0.5);
        tw_vec between = tw_vec_lerp(first, second, 0.5);
        tw_vec late = tw_vec_lerp(second, to, 0.5);
        tw_vec before = tw_vec_lerp(early, between, 0.5);
        tw_vec after = tw_vec_lerp(between, late, 0.5);
        clip_cubic(builder, early, before, tw_vec_lerp(before, after, 0.5), halvings + 1);
        clip_cubic(builder, after, late, to, halvings + 1);
    }
}

static tw_vec clamp_point(const tw_path_builder *builder, tw_vec point) {
    tw_box guard = builder->guard;
    return (tw_vec){tw_clamp(point.x, guard.min.x, guard.max.x),
                    tw_clamp(point.y, guard.min.y, guard.max.y)};
}

static void end_subpath(tw_path_builder *builder) {
    if (builder->op.fill.a > 0) {
        tw_builder_close(builder);
    }
    builder->open = false;
}

tw_path_builder tw_builder_begin(tw_display_list *list, const tw_view *view, tw_draw_op op) {
    if (op.width == 0 && !list->keep_elements) {
        op.stroke.a = 0;
    }
    op.first = list->element_count;
    double reach = tw_draw_op_reach(&op);
    double gap = list->keep_elements ? TW_BAKING_GUARD_GAP : GUARD_GAP;
    return (tw_path_builder){
        .list = list, .view = *view, .op = op, .guard = tw_box_inflate(view->canvas, reach + gap)};
}

void tw_builder_move(tw_path_builder *builder, tw_vec to) {
    end_subpath(builder);
    builder->open = true;
    builder->start = builder->last = tw_view_map(&builder->view, to);
    tw_vec inside = clamp_point(builder, builder->start);
    builder->last_in_x = (tw_vec){inside.x, builder->start.y};
    tw_display_list_add_element(builder->list, TW_VERB_MOVE, inside);
}

void tw_builder_line(tw_path_builder *builder, tw_vec to) {
    if (builder->open) {
        clip_line(builder, tw_view_map(&builder->view, to));
    } else {
        tw_builder_move(builder, to);
    }
}

void tw_builder_cubic(tw_path_builder *builder, tw_vec first, tw_vec second, tw_vec to) {
    const tw_view *view = &builder->view;
    clip_cubic(builder, tw_view_map(view, first), tw_view_map(view, second), tw_view_map(view, to),
               0);
}

void tw_builder_close(tw_path_builder *builder) {
    if (!builder->open) {
        return;
    }
    if (!tw_box_contains(builder->guard, builder->last) ||
        !tw_box_contains(builder->guard, builder->start)) {
        clip_line(builder, builder->start);
    }
    tw_display_list_add_element(builder->list, TW_VERB_CLOSE, clamp_point(builder, builder->start));
    builder->open = false;
}

void tw_builder_segment(tw_path_builder *builder, tw_vec from, tw_vec to) {
    tw_builder_move(builder, from);
    tw_builder_line(builder, to);
}

bool tw_builder_poll(tw_path_builder *builder) {
    tw_display_list *list = builder->list;
    if (++builder->pieces % PIECES_PER_CHECK == 0 && !tw_cancel_check(list->cancel, NULL)) {
        list->failed = true;
    }
    return !list->failed;
}

static bool sink_move(void *builder, tw_vec to) {
    tw_builder_move(builder, to);
    return true;
}

static bool sink_line(void *builder, tw_vec to) {
    tw_builder_line(builder, to);
    return tw_builder_poll(builder);
}

static bool sink_cubic(void *builder, tw_vec first, tw_vec second, tw_vec to) {
    tw_builder_cubic(builder, first, second, to);
    return tw_builder_poll(builder);
}

static bool sink_close(void *builder) {
    tw_builder_close(builder);
    return true;
}

void tw_builder_outline(tw_path_builder *builder, const tw_outline *outline) {
    tw_path_sink sink = {sink_move, sink_line, sink_cubic, sink_close, builder};
    tw_outline_flatten(outline, TW_DRAW_TOLERANCE / builder->view.scale.x, &sink);
}

void tw_builder_point(tw_path_builder *builder, tw_vec at) {
    tw_vec pixel = tw_view_map(&builder->view, at);
    if (tw_box_contains(builder->guard, pixel)) {
        tw_display_list_add_element(builder->list, TW_VERB_MOVE, pixel);
    }
}

void tw_builder_end(tw_path_builder *builder) {
    end_subpath(builder);
    const tw_draw_op *op = &builder->op;
    if (op->sprite || op->fill.a > 0 || op->stroke.a > 0 || builder->list->keep_elements) {
        tw_display_list_add_op(builder->list, *op);
    } else {
        builder->list->element_count = op->first;
    }
}

void tw_builder_dot(tw_display_list *list, const tw_view *view, tw_draw_op dot, tw_vec at) {
    tw_path_builder builder = tw_builder_begin(list, view, dot);
    tw_builder_point(&builder, at);
    tw_builder_end(&builder);
}
