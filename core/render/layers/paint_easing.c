/* An easing's graph: time to the right, progress up. A jump is drawn as a fainter upright line,
 * since the easing takes no value along it. */
#include "render/layers/paint_path_marks.h"
#include "timing/easing.h"

/* Of the range of progress: a hundredth of a pixel on the default canvas. It bounds the work of a
 * zoom. */
#define MIN_TOLERANCE 2e-5

#define HANDLE_WIDTH 1.75 /* in pixels at a zoom of 1 */

typedef struct plot {
    tw_path_builder builder;
    bool jumps; /* draw these, and not the rest */
    bool started, joined;
    tw_vec last;
} plot;

static double tolerance_for(const tw_layer_state *state) {
    tw_range range = tw_easing_range(state->layer->easing);
    return tw_max(TW_DRAW_TOLERANCE / fabs(state->render->view.scale.y),
                  MIN_TOLERANCE * tw_max(range.max - range.min, 1));
}

static bool add_corner(void *context, tw_vec point) {
    plot *on = context;
    bool wanted = on->started && (point.x == on->last.x) == on->jumps;
    if (wanted && !on->joined) {
        tw_builder_move(&on->builder, on->last);
    }
    if (wanted) {
        tw_builder_line(&on->builder, point);
    }
    on->started = true;
    on->joined = wanted;
    on->last = point;
    return tw_builder_poll(&on->builder);
}

static void paint_graph(const tw_layer_state *state, tw_draw_op op, bool jumps,
                        tw_display_list *list) {
    plot on = {.builder = tw_layer_builder(state, list, op), .jumps = jumps};
    tw_easing_graph(state->layer->easing, tolerance_for(state), add_corner, &on);
    tw_builder_end(&on.builder);
}

static bool add_area_corner(void *builder, tw_vec point) {
    tw_builder_line(builder, point);
    return tw_builder_poll(builder);
}

static void paint_area(const tw_layer_state *state, tw_display_list *list) {
    tw_path_builder builder = tw_layer_builder(state, list, tw_filled(state->computed.fill));
    tw_builder_segment(&builder, (tw_vec){1, 0}, (tw_vec){0, 0});
    tw_easing_graph(state->layer->easing, tolerance_for(state), add_area_corner, &builder);
    tw_builder_end(&builder);
}

static void paint_ring(const tw_layer_state *state, tw_color color, tw_vec at,
                       tw_display_list *list) {
    tw_draw_op dots[2];
    tw_keypoint_dots(state, color, dots);
    tw_builder_dot(list, &state->render->view, dots[0], at);
    tw_builder_dot(list, &state->render->view, dots[1], at);
}

static bool shown_handles(const tw_layer_state *state, tw_vec handles[2]) {
    return tw_layer_shows(state, TW_MARK_CONTROLS) &&
           tw_easing_handles(state->layer->easing, handles);
}

static void paint_handles(const tw_layer_state *state, tw_display_list *list) {
    tw_vec handles[2];
    if (!shown_handles(state, handles)) {
        return;
    }
    tw_color accent = state->render->theme.accent;
    tw_path_builder builder =
        tw_layer_builder(state, list, tw_stroked(accent, tw_layer_pixels(state, HANDLE_WIDTH)));
    tw_builder_segment(&builder, (tw_vec){0, 0}, handles[0]);
    tw_builder_segment(&builder, (tw_vec){1, 1}, handles[1]);
    tw_builder_end(&builder);
    paint_ring(state, accent, handles[0], list);
    paint_ring(state, accent, handles[1], list);
}

static tw_vec point_at(const tw_layer_state *state, double x) {
    return (tw_vec){x, tw_easing_at(state->layer->easing, x)};
}

static void paint_samples(const tw_layer_state *state, tw_display_list *list) {
    const tw_timeline *inputs = &state->render->animation->timeline;
    size_t count = (size_t)tw_timeline_count(inputs);
    tw_path_builder builder = tw_layer_builder(state, list, tw_sample_dot(state));
    for (size_t i = 0; i < count && tw_builder_poll(&builder); i++) {
        tw_builder_point(&builder, point_at(state, tw_timeline_at(inputs, i)));
    }
    tw_builder_end(&builder);
}

static bool bounds(const tw_layer_state *state, tw_box *box, tw_error *error) {
    (void)error;
    tw_range range = tw_easing_range(state->layer->easing);
    *box = (tw_box){{0, tw_min(range.min, 0)}, {1, tw_max(range.max, 1)}};
    tw_vec handles[2];
    if (shown_handles(state, handles)) {
        *box = tw_box_add(tw_box_add(*box, handles[0]), handles[1]);
    }
    return true;
}

static bool still(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    (void)error;
    const tw_computed_style *computed = &state->computed;
    if (computed->fill.a > 0) {
        paint_area(state, list);
    }
    paint_handles(state, list);
    if (tw_layer_shows(state, TW_MARK_CURVE)) {
        tw_color faint = tw_color_fade(computed->stroke, 0.4);
        paint_graph(state, tw_stroked(faint, computed->width / 2), true, list);
        paint_graph(state, tw_stroked(computed->stroke, computed->width), false, list);
    }
    if (tw_layer_shows(state, TW_MARK_KEYPOINTS)) {
        paint_ring(state, computed->color, point_at(state, 0), list);
        paint_ring(state, computed->color, point_at(state, 1), list);
    }
    if (tw_layer_shows(state, TW_MARK_SAMPLES)) {
        paint_samples(state, list);
    }
    return true;
}

static bool moment(const tw_layer_state *state, double t, tw_display_list *list, tw_error *error) {
    (void)error;
    tw_draw_op dots[2];
    tw_keypoint_dots(state, state->computed.paint, dots);
    dots[0].width *= 1.4;
    tw_builder_dot(list, &state->render->view, dots[0], point_at(state, t));
    return true;
}

static void count_drawing(const tw_layer_counter *on) {
    if (on->marks & TW_MARK_SAMPLES) {
        tw_count_samples(on, tw_timeline_count(&on->animation->timeline));
    }
    /* As much as a spring of many swings. */
    tw_counts_add(&on->work->still, tw_count_stroke(on, 2000, 20 * (on->width + on->height)), 1);
}

const tw_layer_painter tw_easing_painter = {
    .bounds = bounds, .still = still, .moment = moment, .count = count_drawing};
