#include "render/layers/paint_path_marks.h"

#include "render/layers/profile.h"
#include "render/layers/speed_gradient.h"
#include "timing/motion.h"

/* In pixels at a zoom of 1: the width of a guide line, and by how much each mark is wider than the
 * stroke that it sits on. */
#define GUIDE_WIDTH 1.25
#define SAMPLE_EXTRA 3.5
#define KEYPOINT_EXTRA 8.0
#define KEYPOINT_HOLE_EXTRA 3.0

/* A path that runs through its keypoints has its segments' own control points as its controls. */
static bool find_handles(const tw_segment *segment, tw_vec handles[2]) {
    if (segment->kind != TW_SEGMENT_QUADRATIC && segment->kind != TW_SEGMENT_CUBIC) {
        return false;
    }
    handles[0] = handles[1] = tw_vec_add(segment->from, segment->deltas[0]);
    if (segment->kind == TW_SEGMENT_CUBIC) {
        handles[1] = tw_vec_add(handles[0], segment->deltas[1]);
    }
    return true;
}

bool tw_path_marks_bounds(const tw_layer_state *state, tw_box *out, tw_error *error) {
    (void)error;
    const tw_layer *layer = state->layer;
    tw_box box = tw_path_bounds(layer->path.curve);
    if (state->computed.marks & (TW_MARK_KEYPOINTS | TW_MARK_CONTROLS | TW_MARK_CONSTRUCTION)) {
        size_t count = 0;
        const tw_keypoint *keypoints = tw_path_keypoints(layer->path.curve, &count);
        for (size_t i = 0; i < count; i++) {
            box = tw_box_add(box, keypoints[i].point);
        }
    }
    const tw_outline *outline = tw_path_outline(layer->path.curve);
    for (size_t i = 0; tw_layer_shows(state, TW_MARK_CONTROLS) && i < outline->segment_count; i++) {
        tw_vec handles[2];
        if (find_handles(&outline->segments[i], handles)) {
            box = tw_box_add(tw_box_add(box, handles[0]), handles[1]);
        }
    }
    if (layer->pose.motion) {
        tw_range reach = tw_motion_reach(layer->pose.motion);
        tw_cursor cursor = {0};
        box = tw_box_add(box, tw_sample_point(tw_path_seek(layer->path.curve, reach.min, &cursor)));
        box = tw_box_add(box, tw_sample_point(tw_path_seek(layer->path.curve, reach.max, &cursor)));
    }
    *out = box;
    return true;
}

void tw_paint_outline(const tw_layer_state *state, tw_draw_op op, tw_display_list *list) {
    tw_path_builder builder = tw_layer_builder(state, list, op);
    tw_builder_outline(&builder, tw_path_outline(state->layer->path.curve));
    tw_builder_end(&builder);
}

void tw_paint_curve(const tw_layer_state *state, tw_draw_op stroke, tw_display_list *list) {
    if (!tw_layer_shows(state, TW_MARK_CURVE)) {
        return;
    }
    if (state->speeds) {
        tw_speed_gradient_draw(state, list);
        return;
    }
    if (state->layer->pose.motion && tw_layer_shows(state, TW_MARK_TRAIL)) {
        stroke.stroke = tw_color_mix(stroke.stroke, state->render->theme.background, 0.7);
    }
    tw_paint_outline(state, stroke, list);
}

static void add_handles(const tw_outline *outline, tw_path_builder *builder) {
    for (size_t i = 0; i < outline->segment_count; i++) {
        const tw_segment *segment = &outline->segments[i];
        tw_vec handles[2];
        if (!find_handles(segment, handles)) {
            continue;
        }
        if (builder->op.kind == TW_DRAW_DOTS) {
            tw_builder_point(builder, handles[0]);
            tw_builder_point(builder, handles[1]);
        } else {
            tw_builder_segment(builder, segment->from, handles[0]);
            tw_builder_segment(builder, segment->to, handles[1]);
        }
    }
}

void tw_paint_controls(const tw_layer_state *state, tw_display_list *list) {
    const tw_path *path = state->layer->path.curve;
    if (!tw_layer_shows(state, TW_MARK_CONTROLS) ||
        tw_path_keypoint_role(path) == TW_KEYPOINTS_MEASURED) {
        return;
    }
    tw_color guide = state->render->theme.guide;
    tw_path_builder builder =
        tw_layer_builder(state, list, tw_stroked(guide, tw_layer_pixels(state, GUIDE_WIDTH)));
    if (tw_path_keypoint_role(path) == TW_KEYPOINTS_ON_CURVE) {
        add_handles(tw_path_outline(path), &builder);
        tw_builder_end(&builder);
        builder = tw_layer_builder(state, list, tw_dotted(guide, 4 * builder.op.width));
        add_handles(tw_path_outline(path), &builder);
    } else {
        size_t count = 0;
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        for (size_t i = 0; i < count; i++) {
            tw_builder_line(&builder, keypoints[i].point);
        }
    }
    tw_builder_end(&builder);
}

tw_draw_op tw_sample_dot(const tw_layer_state *state) {
    const tw_theme *theme = &state->render->theme;
    tw_color deeper =
        tw_color_mix(state->computed.color, tw_color_hex(theme->dark ? 0xffffff : 0), 0.4);
    return tw_dotted(deeper, state->computed.width + tw_layer_pixels(state, SAMPLE_EXTRA));
}

void tw_keypoint_dots(const tw_layer_state *state, tw_color color, tw_draw_op dots[2]) {
    double width = state->computed.width;
    dots[0] = tw_dotted(color, width + tw_layer_pixels(state, KEYPOINT_EXTRA));
    dots[1] = tw_dotted(state->render->theme.background,
                        width + tw_layer_pixels(state, KEYPOINT_HOLE_EXTRA));
}

void tw_paint_keypoints(const tw_layer_state *state, tw_display_list *list) {
    if (!tw_layer_shows(state, TW_MARK_KEYPOINTS)) {
        return;
    }
    const tw_path *path = state->layer->path.curve;
    size_t count = 0;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    tw_draw_op dots[2];
    tw_keypoint_dots(state, state->speeds ? state->render->theme.text : state->computed.color,
                     dots);
    for (size_t k = 0; k < 2; k++) {
        tw_path_builder builder = tw_layer_builder(state, list, dots[k]);
        for (size_t i = 0; i < count; i++) {
            tw_builder_point(&builder, keypoints[i].point);
        }
        tw_builder_end(&builder);
    }
}

void tw_paint_trail(const tw_layer_state *state, double s, tw_display_list *list) {
    if (!tw_layer_shows(state, TW_MARK_TRAIL) || s <= 0) {
        return;
    }
    tw_draw_op trail = tw_stroked(state->computed.color, state->computed.width);
    trail.kind = TW_DRAW_TRAIL;
    tw_path_builder builder = tw_layer_builder(state, list, trail);
    tw_measured_polyline_draw(&state->polyline, 0, s, &builder);
    tw_builder_end(&builder);
}

static void paint_level(const tw_layer_state *state, const tw_vec *points, size_t count,
                        tw_color color, tw_display_list *list) {
    double width = tw_layer_pixels(state, 1.2 * GUIDE_WIDTH);
    tw_path_builder builder = tw_layer_builder(state, list, tw_stroked(color, width));
    for (size_t i = 0; count > 1 && i < count; i++) {
        tw_builder_line(&builder, points[i]);
    }
    tw_builder_end(&builder);
    builder = tw_layer_builder(state, list, tw_dotted(color, (count > 1 ? 4 : 7) * width));
    for (size_t i = 0; i < count; i++) {
        tw_builder_point(&builder, points[i]);
    }
    tw_builder_end(&builder);
}

void tw_paint_construction(const tw_layer_state *state, double s, tw_display_list *list) {
    const tw_path *path = state->layer->path.curve;
    if (!tw_layer_shows(state, TW_MARK_CONSTRUCTION) ||
        tw_path_keypoint_role(path) != TW_KEYPOINTS_BEZIER) {
        return;
    }
    size_t count = 0;
    tw_path_keypoints(path, &count);
    tw_vec points[TW_BEZIER_MAX_POINTS * (TW_BEZIER_MAX_POINTS - 1) / 2];
    tw_path_construction(path, s, points);
    const tw_vec *level = points;
    for (size_t size = count - 1; size > 0; level += size--) {
        /* From the ramp's yellow toward its magenta, which keeps clear of the default blue. */
        double depth = (double)(count - size) / (double)(count - 1);
        paint_level(state, level, size, tw_color_ramp(tw_lerp(1.1, 0.4, depth)), list);
    }
}

tw_draw_counts tw_count_curve(const tw_layer_counter *on) {
    const tw_canvas *canvas = on->animation->canvas;
    const tw_path *path = on->layer->path.curve;
    tw_vec size = canvas->has_view ? canvas->view_size : tw_box_size(tw_path_bounds(path));
    double units_per_pixel = tw_max(tw_max(size.x / on->width, size.y / on->height), 1e-140);
    double segments = (double)tw_path_outline(path)->segment_count;
    double length =
        tw_min(tw_path_length(path) / units_per_pixel, segments * (on->width + on->height));
    tw_draw_counts counts = tw_count_stroke(on, segments + sqrt(segments * length) / 2, length);
    counts.elements = tw_min(counts.elements, 3 * segments + 12);
    return counts;
}

void tw_count_path_marks(const tw_layer_counter *on) {
    const tw_layer *layer = on->layer;
    const tw_path *path = layer->path.curve;
    tw_workload *work = on->work;
    tw_draw_counts curve = tw_count_curve(on);
    tw_counts_add(&work->still, curve,
                  1 + layer->style->fill.given + ((on->marks & TW_MARK_CONTROLS) != 0));
    if (on->marks & (TW_MARK_KEYPOINTS | TW_MARK_CONTROLS)) {
        tw_counts_add(&work->still,
                      tw_count_dots(on, (double)tw_path_outline(path)->segment_count + 1), 2);
    }
    bool trail = layer->pose.motion && on->marks & TW_MARK_TRAIL;
    bool profile = layer->pose.motion && on->marks & TW_MARK_PROFILE;
    if (profile) {
        tw_count_profile(on);
    }
    if (trail || profile || (layer->pose.motion && layer->style->color_by == TW_COLOR_BY_SPEED)) {
        work->still.extra = tw_cost_add(work->still.extra, tw_measured_polyline_cost(path));
        work->still.extra.seconds += TW_SPEED_STEPS * TW_SECONDS_PER_SPEED_STEP;
    }
    if (trail) {
        curve.edges = 0;
        tw_counts_add(&work->moving, curve, 1);
    }
    if (on->marks & TW_MARK_CONSTRUCTION && tw_path_keypoint_role(path) == TW_KEYPOINTS_BEZIER) {
        size_t levels = 0;
        tw_path_keypoints(path, &levels);
        tw_draw_counts construction =
            tw_count_stroke(on, (double)(levels * levels), (double)levels * on->width);
        construction.area = work->pixels;
        tw_counts_add(&work->moving, construction, 1);
    }
}
