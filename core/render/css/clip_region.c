/* A lone fill keeps its even-odd rule. Anything more is a union under the nonzero rule, for which
 * each outer ring is wound one way and each hole the other.
 *
 * A stroke is the convolution of its line, traced there and back, with a circle (Guibas, Ramshaw
 * and Stolfi, 1983), whose winding number is positive just where the stroke covers. Every vertex
 * gets the same number of points, so that one time's polygon blends into the next. Joins are always
 * round. */
#include "render/css/clip_region.h"

#define JOIN_STEPS 4
#define CAP_STEPS 8 /* a multiple of 4, so that a square cap's corners are among them */
/* In pixels. A shorter edge has no direction of its own. */
#define MIN_EDGE 1e-6

typedef struct subpath {
    const tw_path_element *elements;
    size_t count; /* a closed one's last repeats its first */
    bool closed;
} subpath;

static subpath subpath_at(const tw_display_list *list, const tw_draw_op *op, size_t start) {
    subpath found = {list->elements + op->first + start, .count = 1};
    while (start + found.count < op->count && found.elements[found.count].verb != TW_VERB_MOVE) {
        found.count++;
    }
    found.closed = found.elements[found.count - 1].verb == TW_VERB_CLOSE;
    return found;
}

static bool encloses(subpath ring, tw_vec point) {
    bool inside = false;
    for (size_t i = 1; i < ring.count; i++) {
        tw_vec a = ring.elements[i - 1].at;
        tw_vec b = ring.elements[i].at;
        inside ^= (a.y > point.y) != (b.y > point.y) &&
                  point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return inside;
}

/* By the vote of three vertices, since one may lie on a neighbour's edge. */
static bool is_hole(const tw_display_list *list, const tw_draw_op *op, subpath ring) {
    size_t votes = 0;
    for (size_t vote = 0; vote < 3; vote++) {
        bool inside = false;
        for (size_t start = 0; start < op->count;) {
            subpath other = subpath_at(list, op, start);
            inside ^= other.elements != ring.elements &&
                      encloses(other, ring.elements[vote * (ring.count - 1) / 3].at);
            start += other.count;
        }
        votes += inside;
    }
    return votes >= 2;
}

static bool winds_forward(subpath ring) {
    double area = 0;
    for (size_t i = 1; i < ring.count; i++) {
        area += tw_vec_cross(tw_vec_sub(ring.elements[i - 1].at, ring.elements[0].at),
                             tw_vec_sub(ring.elements[i].at, ring.elements[0].at));
    }
    return area > -MIN_EDGE;
}

static void add_ring(subpath ring, bool reversed, tw_display_list *out) {
    for (size_t i = 0; i < ring.count; i++) {
        tw_display_list_add_element(out, ring.elements[i].verb,
                                    ring.elements[reversed ? ring.count - 1 - i : i].at);
    }
}

/* The direction of the edge from vertex `i`, or `otherwise` if it has none. */
static double edge_angle(subpath line, bool back, size_t i, double otherwise) {
    tw_vec edge = tw_vec_sub(line.elements[back ? line.count - 2 - i : i + 1].at,
                             line.elements[back ? line.count - 1 - i : i].at);
    return tw_vec_length(edge) > MIN_EDGE ? tw_atan2(edge.y, edge.x) : otherwise;
}

static void add_cap(const tw_draw_op *op, bool closed, tw_vec end, double angle,
                    tw_display_list *out) {
    for (int step = 0; step <= CAP_STEPS; step++) {
        tw_vec offset = tw_vec_from_angle(TW_PI * ((double)step / CAP_STEPS - 0.5));
        if (op->cap != TW_CAP_ROUND && !closed) {
            offset = (tw_vec){op->cap == TW_CAP_SQUARE ? tw_min(sqrt(2) * offset.x, 1) : 0,
                              tw_clamp(sqrt(2) * offset.y, -1, 1)};
        }
        offset = tw_vec_rotate(offset, tw_vec_from_angle(angle));
        tw_display_list_add_element(out, TW_VERB_LINE, tw_vec_mul_add(end, offset, op->width / 2));
    }
}

/* One side of the stroke, and the cap at its end. Returns the direction there. */
static double add_side(const tw_draw_op *op, subpath line, bool back, double angle,
                       tw_display_list *out) {
    for (size_t i = 1; i + 1 < line.count; i++) {
        double turn = remainder(edge_angle(line, back, i, angle) - angle, 2 * TW_PI);
        for (int step = 0; step <= JOIN_STEPS; step++) {
            tw_vec normal = tw_vec_from_angle(angle + turn * step / JOIN_STEPS - TW_PI / 2);
            tw_display_list_add_element(
                out, TW_VERB_LINE,
                tw_vec_mul_add(line.elements[back ? line.count - 1 - i : i].at, normal,
                               op->width / 2));
        }
        angle += turn;
    }
    add_cap(op, line.closed, line.elements[back ? 0 : line.count - 1].at, angle, out);
    return angle;
}

static void add_stroke(const tw_draw_op *op, subpath line, tw_display_list *out) {
    double angle = NAN;
    for (size_t i = 0; isnan(angle) && i + 1 < line.count; i++) {
        angle = edge_angle(line, false, i, NAN);
    }
    size_t first = out->element_count;
    angle = add_side(op, line, false, isnan(angle) ? 0 : angle, out);
    add_side(op, line, true, angle + TW_PI, out);
    if (!out->failed) {
        out->elements[first].verb = TW_VERB_MOVE;
        tw_display_list_add_element(out, TW_VERB_CLOSE, out->elements[first].at);
    }
}

static bool is_filled(const tw_draw_op *op) {
    return op->kind == TW_DRAW_SHAPE && op->fill.a > 0;
}

/* Whether the op's stroke counts: it has open lines, or there is no fill for it to outline. */
static bool is_stroked(const tw_display_list *list, const tw_draw_op *op, size_t fills) {
    return op->kind == TW_DRAW_SHAPE && !is_filled(op) && op->stroke.a > 0 &&
           (fills == 0 || !subpath_at(list, op, 0).closed);
}

static void add_region(const tw_display_list *drawn, tw_display_list *out) {
    const tw_draw_op *end = drawn->ops + drawn->op_count;
    size_t fills = 0;
    size_t strokes = 0;
    for (const tw_draw_op *op = drawn->ops; op < end; op++) {
        fills += is_filled(op);
    }
    for (const tw_draw_op *op = drawn->ops; op < end; op++) {
        strokes += is_stroked(drawn, op, fills);
    }
    tw_draw_op region = {
        .fill.a = 255, .even_odd = fills == 1 && strokes == 0, .first = out->element_count};
    for (const tw_draw_op *op = drawn->ops; op < end; op++) {
        for (size_t start = 0; start < op->count && tw_cancel_check(drawn->cancel, NULL);) {
            subpath next = subpath_at(drawn, op, start);
            if (is_filled(op)) {
                add_ring(next, !region.even_odd && winds_forward(next) == is_hole(drawn, op, next),
                         out);
            } else if (is_stroked(drawn, op, fills)) {
                add_stroke(op, next, out);
            }
            start += next.count;
        }
    }
    tw_display_list_add_op(out, region);
}

bool tw_clip_region_draw(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                         tw_error *error) {
    tw_display_list drawn = {.keep_elements = true};
    bool done = tw_render_pass(render, pass, t, &drawn, error);
    if (done && drawn.op_count > 0) {
        add_region(&drawn, list);
    }
    tw_display_list_free(&drawn);
    return done && tw_cancel_check(render->cancel, error) &&
           (!list->failed || tw_fail_memory(error));
}
