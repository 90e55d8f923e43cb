/* A car on its path. The overview has ghosts at equal times, so their spacing shows the speed. */
#include "render/layers/ghost_times.h"
#include "render/layers/paint_path_marks.h"
#include "render/raster/sprite_bitmap.h"
#include "timing/motion.h"

/* Ghosts grow more solid as time goes on, which shows the direction of travel. */
#define FIRST_GHOST_OPACITY 0.2
#define LAST_GHOST_OPACITY 0.5

/* About how many path elements a built-in car has, and the time to scale a pixel of a picture. */
#define MODEL_ELEMENTS 300
#define SECONDS_PER_BITMAP_PIXEL 3e-8

static tw_pose pose_at(const tw_layer_state *state, double t) {
    tw_cursor cursor = {0};
    return tw_motion_seek(state->layer->pose.motion, t, &cursor);
}

static void paint_car(const tw_layer_state *state, tw_pose pose, double opacity,
                      tw_display_list *list) {
    if (!state->has_sprite) {
        return;
    }
    double heading = state->render->view.scale.y < 0 ? -pose.at.heading : pose.at.heading;
    tw_draw_op car = {.kind = TW_DRAW_CAR,
                      .sprite = &state->sprite,
                      .angle = (state->layer->pose.orient ? heading : 0) +
                               state->layer->style->car_angle,
                      .opacity = opacity};
    tw_builder_dot(list, &state->render->view, car, tw_sample_point(pose.at));
}

/* A dot where the car is in each frame of the whole animation, whatever range is asked for. */
static void paint_samples(const tw_layer_state *state, tw_display_list *list) {
    const tw_layer *layer = state->layer;
    tw_timeline whole = tw_animation_whole_timeline(state->render->animation);
    size_t count = (size_t)tw_timeline_count(&whole);
    tw_path_builder builder = tw_layer_builder(state, list, tw_sample_dot(state));
    tw_cursor cursor = {0};
    for (size_t i = 0; i < count && tw_builder_poll(&builder); i++) {
        double t =
            tw_playback_local_time(&layer->playback, layer->duration, tw_timeline_at(&whole, i));
        tw_builder_point(&builder,
                         tw_sample_point(tw_motion_seek(layer->pose.motion, t, &cursor).at));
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
static void paint_ghosts(const tw_layer_state *state, const tw_ghost_times *times, double t,
                         tw_display_list *list) {
    for (size_t i = 0; tw_layer_shows(state, TW_MARK_GHOSTS) && i + 1 < times->count; i++) {
        double moment = tw_ghost_time(times, i);
        double u = (double)i / (double)(times->count - 1);
        if (moment <= t) {
            paint_car(state, pose_at(state, moment),
                      tw_lerp(FIRST_GHOST_OPACITY, LAST_GHOST_OPACITY, u), list);
        }
    }
}

static void paint_car_at(const tw_layer_state *state, const tw_ghost_times *times, double t,
                         double ghosts_until, tw_display_list *list) {
    tw_pose pose = pose_at(state, t);
    tw_paint_trail(state, pose.at.s, list);
    paint_ghosts(state, times, ghosts_until, list);
    tw_paint_construction(state, pose.at.s, list);
    paint_car(state, pose, 1, list);
}

static bool moment(const tw_layer_state *state, double t, tw_display_list *list, tw_error *error) {
    (void)error;
    tw_ghost_times times = tw_ghost_times_of_play(state->layer);
    paint_car_at(state, &times, t, t, list);
    return true;
}

static bool overview(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    (void)error;
    tw_ghost_times times = tw_ghost_times_for(state->render->animation, state->layer);
    paint_car_at(state, &times, tw_ghost_time(&times, times.count - 1), INFINITY, list);
    return true;
}

static void count_car(const tw_layer_counter *on, const tw_car *car) {
    tw_workload *work = on->work;
    tw_vec size = tw_sprite_size(on->layer->style, on->zoom);
    double reach = tw_vec_length(size);
    double area = tw_min(reach * reach, work->pixels);
    tw_draw_counts solid = {.elements = 1, .inked = 3 * area, .edges = 25 * reach, .area = area};
    double ghosts = tw_count_ghosts(on);
    if (ghosts > 0 || car->kind == TW_CAR_IMAGE) {
        double bitmap =
            tw_min(4 * size.x * size.y, TW_SPRITE_BITMAP_MAX_SIDE * TW_SPRITE_BITMAP_MAX_SIDE);
        double source = (double)car->image.width * car->image.height;
        tw_cost scaling = {(bitmap + source) * SECONDS_PER_BITMAP_PIXEL,
                           4 * bitmap + 3 * (double)car->image.bytes.size};
        work->still.extra = tw_cost_add(work->still.extra, scaling);
    }
    tw_counts_add(&work->moving, (tw_draw_counts){.elements = 1, .inked = 2 * solid.inked}, ghosts);
    double elements = car->kind == TW_CAR_MODEL
                          ? MODEL_ELEMENTS
                          : 2 * (double)(car->outline.segment_count + car->artwork.segment_count);
    work->still.edges += ghosts * solid.edges;
    work->still.elements += elements;
    solid.inked += elements * reach;
    solid.edges = car->kind == TW_CAR_IMAGE ? area : solid.edges;
    tw_counts_add(&work->moving, solid, 1);
}

static void count_drawing(const tw_layer_counter *on) {
    tw_count_path_marks(on);
    if (on->marks & TW_MARK_SAMPLES) {
        tw_timeline whole = tw_animation_whole_timeline(on->animation);
        tw_count_samples(on, tw_timeline_count(&whole));
    }
    if (on->layer->style->car->kind != TW_CAR_NONE) {
        count_car(on, on->layer->style->car);
    }
}

const tw_layer_painter tw_motion_painter = {tw_path_marks_bounds, still, moment, overview,
                                            count_drawing};
