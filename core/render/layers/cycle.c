/* The two ends are drawn, and their ops compared. An outline may start elsewhere or have other
 * vertices at the end, so each must lie along the other: their Hausdorff distance must be small, as
 * measured at the vertices and the middles of the edges. */
#include "render/layers/cycle.h"

#include "render/canvas.h"

#include <string.h>

/* In pixels, and in degrees of a car's heading: far less than one frame's change that shows. */
#define SAME_PLACE 0.25
#define SAME_ANGLE 0.5
/* Edges that may be searched for each vertex, on average. Beyond that the outlines count as unlike.
 */
#define MAX_SEARCH 64

/* Where the edge that ends at element i starts. A move is an edge of no length. */
static tw_vec edge_start(const tw_path_element *elements, size_t i) {
    return elements[i - (i > 0 && elements[i].verb != TW_VERB_MOVE)].at;
}

/* Each search starts at the edge that the last one found, and spreads both ways. */
static bool lies_along(const tw_display_list *list, const tw_draw_op *op, const tw_draw_op *other) {
    const tw_path_element *own = list->elements + op->first;
    const tw_path_element *edges = list->elements + other->first;
    size_t searches_left = MAX_SEARCH * (op->count + other->count);
    size_t found = 0;
    for (size_t k = 0; k < 2 * op->count; k++) {
        tw_vec point = tw_vec_lerp(edge_start(own, k / 2), own[k / 2].at, k % 2 ? 1 : 0.5);
        for (size_t tried = 0;; tried++) {
            if (tried == other->count || searches_left-- == 0) {
                return false;
            }
            size_t i =
                (found + (tried % 2 ? (tried + 1) / 2 : other->count - tried / 2)) % other->count;
            if (tw_distance_to_segment(point, edge_start(edges, i), edges[i].at) <= SAME_PLACE) {
                found = i;
                break;
            }
        }
    }
    return true;
}

static bool look_alike(const tw_display_list *list, const tw_draw_op *a, const tw_draw_op *b) {
    return a->kind == b->kind && memcmp(&a->fill, &b->fill, sizeof a->fill) == 0 &&
           memcmp(&a->stroke, &b->stroke, sizeof a->stroke) == 0 && a->opacity == b->opacity &&
           a->transparency == b->transparency && fabs(a->width - b->width) <= SAME_PLACE &&
           fabs(remainder(a->angle - b->angle, 360)) <= SAME_ANGLE && lies_along(list, a, b) &&
           lies_along(list, b, a);
}

bool tw_render_is_cycle(tw_render_context *render, bool *out, tw_error *error) {
    const tw_timeline *timeline = &render->animation->timeline;
    *out = render->animation->canvas->plays == 0 && timeline->kind != TW_TIMELINE_AT &&
           timeline->from == 0 && timeline->to >= timeline->duration;
    tw_display_list list = {0};
    bool drawn = true;
    for (size_t pass = 0; *out && drawn && pass < render->pass_count; pass++) {
        if (!render->passes[pass].moving) {
            continue;
        }
        tw_display_list_truncate(&list, 0);
        drawn = tw_render_pass(render, pass, 0, &list, error);
        size_t count = list.op_count;
        drawn = drawn && tw_render_pass(render, pass, timeline->duration, &list, error);
        *out = drawn && list.op_count == 2 * count;
        for (size_t i = 0; *out && i < count; i++) {
            *out = look_alike(&list, &list.ops[i], &list.ops[count + i]);
        }
    }
    tw_display_list_free(&list);
    return drawn;
}

bool tw_render_schedule(tw_render_context *render, tw_format_timing timing, tw_frame_schedule *out,
                        tw_error *error) {
    *out = (tw_frame_schedule){0};
    tw_timeline timeline = render->animation->timeline;
    return tw_render_is_cycle(render, &timeline.cyclic, error) &&
           tw_frame_schedule_init(&timeline, timing, out, error);
}
