/* A path: its true curve, or the polyline through its samples when the document says how to sample
 * it. */
#include "render/layers/paint_path_marks.h"

typedef struct walk {
    tw_path_builder builder;
    size_t subpath;
} walk;

static bool add_sample(void *context, const tw_sample *sample, size_t subpath) {
    walk *on = context;
    tw_vec point = tw_sample_point(*sample);
    if (on->builder.op.kind == TW_DRAW_DOTS) {
        tw_builder_point(&on->builder, point);
    } else if (subpath != on->subpath) {
        tw_builder_move(&on->builder, point);
    } else {
        tw_builder_line(&on->builder, point);
    }
    on->subpath = subpath;
    return tw_builder_poll(&on->builder);
}

static void paint_samples(const tw_layer_state *state, tw_draw_op op, tw_display_list *list) {
    tw_sampling sampling = state->layer->path.sampling;
    walk on = {.builder = tw_layer_builder(state, list, op)};
    tw_sampling_walk(&sampling, state->layer->path.curve, add_sample, &on);
    tw_builder_end(&on.builder);
}

static void paint_line(const tw_layer_state *state, tw_draw_op op, tw_display_list *list) {
    if (state->layer->path.sampling_given) {
        paint_samples(state, op, list);
    } else {
        tw_paint_outline(state, op, list);
    }
}

static bool still(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    (void)error;
    const tw_computed_style *computed = &state->computed;
    if (computed->fill.a > 0) {
        paint_line(state, tw_filled(computed->fill), list);
    }
    tw_paint_controls(state, list);
    if (tw_layer_shows(state, TW_MARK_CURVE)) {
        paint_line(state, tw_stroked(computed->stroke, computed->width), list);
    }
    if (tw_layer_shows(state, TW_MARK_SAMPLES)) {
        paint_samples(state, tw_sample_dot(state), list);
    }
    tw_paint_keypoints(state, list);
    tw_paint_construction(state, tw_path_length(state->layer->path.curve) / 2, list);
    return true;
}

static void count_drawing(const tw_layer_counter *on) {
    const tw_layer_path *path = &on->layer->path;
    tw_count_path_marks(on);
    if (path->sampling_given || on->marks & TW_MARK_SAMPLES) {
        tw_count_samples(on, tw_sampling_count(&path->sampling, path->curve));
    }
    /* A path in front of something that moves is painted again in every frame. */
    tw_counts_add(&on->work->moving, tw_count_curve(on), on->over_motion);
}

const tw_layer_painter tw_path_painter = {
    .bounds = tw_path_marks_bounds, .still = still, .count = count_drawing};
