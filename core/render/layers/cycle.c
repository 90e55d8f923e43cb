/* The two ends are drawn, and their ops compared. An outline may start elsewhere or have other
 * vertices at the end, so outlines are compared by their moments: integrals along them, up to the
 * third order, which only a contrived pair of different shapes would share. */
#include "render/layers/cycle.h"

#include "render/canvas.h"

#include <string.h>

/* In pixels, and in degrees of a car's heading: far less than one frame's change that shows. */
#define SAME_PLACE 0.25
#define SAME_ANGLE 0.5
#define MOMENTS 10

/* Means of 1, x, y, x², … y³ along the outline, in units of `size` about `origin`, and times its
 * length. Simpson's rule is exact for them. */
static void find_moments(const tw_display_list *list, const tw_draw_op *op, tw_vec origin,
                         double size, double moments[MOMENTS]) {
    const tw_path_element *elements = list->elements + op->first;
    for (size_t i = 1; i < op->count; i++) {
        double length = elements[i].verb == TW_VERB_MOVE
                            ? 0
                            : tw_vec_distance(elements[i - 1].at, elements[i].at);
        for (int node = 0; node <= 2; node++) {
            tw_vec at = tw_vec_lerp(elements[i - 1].at, elements[i].at, node / 2.0);
            at = tw_vec_scale(tw_vec_sub(at, origin), 1 / size);
            double x = at.x;
            double y = at.y;
            double terms[MOMENTS] = {1,     x,         y,         x * x,     x * y,
                                     y * y, x * x * x, x * x * y, x * y * y, y * y * y};
            for (size_t k = 0; k < MOMENTS; k++) {
                moments[k] += terms[k] * length * (node == 1 ? 4 : 1) / 6;
            }
        }
    }
}

static bool look_alike(const tw_display_list *list, const tw_draw_op *a, const tw_draw_op *b) {
    tw_box box = tw_draw_op_bounds(list, a);
    tw_box other = tw_draw_op_bounds(list, b);
    if (a->kind != b->kind || memcmp(&a->fill, &b->fill, sizeof a->fill) != 0 ||
        memcmp(&a->stroke, &b->stroke, sizeof a->stroke) != 0 || a->opacity != b->opacity ||
        a->transparency != b->transparency ||
        fabs(remainder(a->angle - b->angle, 360)) > SAME_ANGLE ||
        tw_vec_distance(box.min, other.min) > SAME_PLACE ||
        tw_vec_distance(box.max, other.max) > SAME_PLACE) {
        return false;
    }
    double size = tw_max(tw_vec_length(tw_box_size(box)) / 2, 1);
    double moments[2][MOMENTS] = {0};
    find_moments(list, a, tw_vec_lerp(box.min, box.max, 0.5), size, moments[0]);
    find_moments(list, b, tw_vec_lerp(box.min, box.max, 0.5), size, moments[1]);
    for (size_t k = 0; k < MOMENTS; k++) {
        if (fabs(moments[0][k] - moments[1][k]) > moments[0][0] * SAME_PLACE / size) {
            return false;
        }
    }
    return true;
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
