/* A car on its road. The overview has ghosts at equal times, so their spacing shows the speed. */
#include "render/layers/ghost_times.h"
#include "render/layers/paint_path_marks.h"
#include "timing/motion.h"

/* Ghosts grow more solid as time goes on, which shows the direction of travel. */
static const double first_ghost_opacity = 0.2;
static const double last_ghost_opacity = 0.5;

static tw_pose pose_at(const tw_layer_state *state, double t) {
    tw_cursor cursor = {0};
    return tw_motion_seek(state->layer->motion, t, &cursor);
}

static void paint_car(const tw_layer_state *state, tw_pose pose, double opacity,
                      tw_display_list *list) {
    if (!state->has_sprite) {
        return;
    }
    double heading = state->render->view.scale.y < 0 ? -pose.at.heading : pose.at.heading;
    tw_draw_op car = {.kind = TW_DRAW_CAR,
                      .sprite = &state->sprite,
                      .angle = heading + state->layer->style->car_angle,
                      .opacity = opacity};
    tw_builder_dot(list, &state->render->view, car, tw_sample_point(pose.at));
}

/* A dot where the car is in each frame of the whole animation, whatever range is asked for. */
static void paint_samples(const tw_layer_state *state, tw_display_list *list) {
    const tw_layer *layer = state->layer;
    tw_timeline whole = tw_scene_whole_timeline(state->render->animation);
    size_t count = (size_t)tw_timeline_count(&whole);
    tw_path_builder builder = tw_layer_builder(state, list, tw_sample_dot(state));
    tw_cursor cursor = {0};
    for (size_t i = 0; i < count && tw_builder_goes_on(&builder); i++) {
        double t =
            tw_playback_local_time(&layer->playback, layer->duration, tw_timeline_at(&whole, i));
        tw_builder_point(&builder, tw_sample_point(tw_motion_seek(layer->motion, t, &cursor).at));
    }
    tw_builder_end(&builder);
}

static bool still(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    (void)error;
    const tw_computed_style *computed = &state->computed;
    if (computed->fill.a > 0) {
        tw_paint_outline(state, tw_filled(computed->fill), list);
    }
    tw_paint_controls(state, list);
    tw_paint_curve(state, tw_stroked(computed->stroke, computed->width), list);
    if (tw_layer_shows(state, TW_MARK_SAMPLES)) {
        paint_samples(state, list);
    }
    tw_paint_keypoints(state, list);
    return true;
}

/* The ghosts of the moments before `t`. */
static void paint_ghosts(const tw_layer_state *state, const tw_moments *moments, double t,
                         tw_display_list *list) {
    for (size_t i = 0; tw_layer_shows(state, TW_MARK_GHOSTS) && i + 1 < moments->count; i++) {
        double moment = tw_moments_at(moments, i);
        double u = (double)i / (double)(moments->count - 1);
        if (moment <= t) {
            paint_car(state, pose_at(state, moment),
                      tw_lerp(first_ghost_opacity, last_ghost_opacity, u), list);
        }
    }
}

static void paint_car_at(const tw_layer_state *state, const tw_moments *moments, double t,
                         double ghosts_until, tw_display_list *list) {
    tw_pose pose = pose_at(state, t);
    tw_paint_trail(state, pose.at.s, list);
    paint_ghosts(state, moments, ghosts_until, list);
    tw_paint_construction(state, pose.at.s, list);
    paint_car(state, pose, 1, list);
}

static bool moment(const tw_layer_state *state, double t, tw_display_list *list, tw_error *error) {
    (void)error;
    tw_moments moments = tw_moments_of_play(state->layer);
    paint_car_at(state, &moments, t, t, list);
    return true;
}

static bool overview(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    (void)error;
    tw_moments moments = tw_moments_for(state->render->animation, state->layer);
    paint_car_at(state, &moments, tw_moments_at(&moments, moments.count - 1), INFINITY, list);
    return true;
}

const tw_layer_painter tw_motion_painter = {tw_measured_polyline_bounds, still, moment, overview};
