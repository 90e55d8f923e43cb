/* An easing's graph: time to the right, progress up. A jump is drawn as a fainter upright line,
 * since the easing takes no value along it. */
#include "render/layers/paint_road.h"
#include "timing/easing.h"

/* Of the range of progress: a hundredth of a pixel on the default canvas. It bounds the work of a
 * zoom. */
static const double finest_tolerance = 2e-5;

static const double handle_width = 1.75; /* in pixels at a zoom of 1 */

typedef struct plot {
    tw_sketch sketch;
    bool jumps; /* draw these, and not the rest */
    bool started, joined;
    tw_vec last;
} plot;

static double tolerance_for(const tw_actor *actor) {
    tw_range range = tw_easing_range(actor->layer->easing);
    return tw_max(TW_SKETCH_TOLERANCE / fabs(actor->stage->view.scale.y),
                  finest_tolerance * tw_max(range.max - range.min, 1));
}

static bool add_corner(void *context, tw_vec point) {
    plot *on = context;
    bool wanted = on->started && (point.x == on->last.x) == on->jumps;
    if (wanted && !on->joined) {
        tw_sketch_move(&on->sketch, on->last);
    }
    if (wanted) {
        tw_sketch_line(&on->sketch, point);
    }
    on->started = true;
    on->joined = wanted;
    on->last = point;
    return tw_sketch_goes_on(&on->sketch);
}

static void paint_graph(const tw_actor *actor, tw_item item, bool jumps, tw_drawing *drawing) {
    plot on = {.sketch = tw_actor_sketch(actor, drawing, item), .jumps = jumps};
    tw_easing_graph(actor->layer->easing, tolerance_for(actor), add_corner, &on);
    tw_sketch_end(&on.sketch);
}

static bool add_area_corner(void *sketch, tw_vec point) {
    tw_sketch_line(sketch, point);
    return tw_sketch_goes_on(sketch);
}

static void paint_area(const tw_actor *actor, tw_drawing *drawing) {
    tw_sketch sketch = tw_actor_sketch(actor, drawing, tw_filled(actor->look.fill));
    tw_sketch_segment(&sketch, (tw_vec){1, 0}, (tw_vec){0, 0});
    tw_easing_graph(actor->layer->easing, tolerance_for(actor), add_area_corner, &sketch);
    tw_sketch_end(&sketch);
}

static void paint_ring(const tw_actor *actor, tw_color color, tw_vec at, tw_drawing *drawing) {
    tw_item dots[2];
    tw_keypoint_dots(actor, color, dots);
    tw_sketch_dot(drawing, &actor->stage->view, dots[0], at);
    tw_sketch_dot(drawing, &actor->stage->view, dots[1], at);
}

static bool shown_handles(const tw_actor *actor, tw_vec handles[2]) {
    return tw_actor_shows(actor, TW_MARK_CONTROLS) &&
           tw_easing_handles(actor->layer->easing, handles);
}

static void paint_handles(const tw_actor *actor, tw_drawing *drawing) {
    tw_vec handles[2];
    if (!shown_handles(actor, handles)) {
        return;
    }
    tw_color accent = actor->stage->theme.accent;
    tw_sketch sketch =
        tw_actor_sketch(actor, drawing, tw_stroked(accent, tw_actor_pixels(actor, handle_width)));
    tw_sketch_segment(&sketch, (tw_vec){0, 0}, handles[0]);
    tw_sketch_segment(&sketch, (tw_vec){1, 1}, handles[1]);
    tw_sketch_end(&sketch);
    paint_ring(actor, accent, handles[0], drawing);
    paint_ring(actor, accent, handles[1], drawing);
}

static tw_vec point_at(const tw_actor *actor, double x) {
    return (tw_vec){x, tw_easing_at(actor->layer->easing, x)};
}

static void paint_samples(const tw_actor *actor, tw_drawing *drawing) {
    const tw_timeline *inputs = &actor->stage->scene->timeline;
    size_t count = (size_t)tw_timeline_count(inputs);
    tw_sketch sketch = tw_actor_sketch(actor, drawing, tw_sample_dot(actor));
    for (size_t i = 0; i < count && tw_sketch_goes_on(&sketch); i++) {
        tw_sketch_point(&sketch, point_at(actor, tw_timeline_at(inputs, i)));
    }
    tw_sketch_end(&sketch);
}

static bool bounds(const tw_actor *actor, tw_box *box, tw_error *error) {
    (void)error;
    tw_range range = tw_easing_range(actor->layer->easing);
    *box = (tw_box){{0, tw_min(range.min, 0)}, {1, tw_max(range.max, 1)}};
    tw_vec handles[2];
    if (shown_handles(actor, handles)) {
        *box = tw_box_add(tw_box_add(*box, handles[0]), handles[1]);
    }
    return true;
}

static bool still(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    (void)error;
    const tw_look *look = &actor->look;
    if (look->fill.a > 0) {
        paint_area(actor, drawing);
    }
    paint_handles(actor, drawing);
    if (tw_actor_shows(actor, TW_MARK_CURVE)) {
        tw_color faint = tw_color_fade(look->stroke, 0.4);
        paint_graph(actor, tw_stroked(faint, look->width / 2), true, drawing);
        paint_graph(actor, tw_stroked(look->stroke, look->width), false, drawing);
    }
    if (tw_actor_shows(actor, TW_MARK_KEYPOINTS)) {
        paint_ring(actor, look->color, point_at(actor, 0), drawing);
        paint_ring(actor, look->color, point_at(actor, 1), drawing);
    }
    if (tw_actor_shows(actor, TW_MARK_SAMPLES)) {
        paint_samples(actor, drawing);
    }
    return true;
}

static bool moment(const tw_actor *actor, double t, tw_drawing *drawing, tw_error *error) {
    (void)error;
    tw_item dots[2];
    tw_keypoint_dots(actor, actor->look.paint, dots);
    dots[0].width *= 1.4;
    tw_sketch_dot(drawing, &actor->stage->view, dots[0], point_at(actor, t));
    return true;
}

const tw_layer_painter tw_easing_painter = {.bounds = bounds, .still = still, .moment = moment};
