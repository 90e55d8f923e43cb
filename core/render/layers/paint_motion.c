/* A car on its road. The overview has ghosts at equal times, so their spacing shows the speed. */
#include "render/layers/moments.h"
#include "render/layers/paint_road.h"
#include "timing/motion.h"

/* Ghosts grow more solid as time goes on, which shows the direction of travel. */
static const double first_ghost_opacity = 0.2;
static const double last_ghost_opacity = 0.5;

static tw_pose pose_at(const tw_actor *actor, double t) {
    tw_cursor cursor = {0};
    return tw_motion_seek(actor->layer->motion, t, &cursor);
}

static void paint_car(const tw_actor *actor, tw_pose pose, double opacity, tw_drawing *drawing) {
    if (!actor->has_sprite) {
        return;
    }
    double heading = actor->stage->view.scale.y < 0 ? -pose.at.heading : pose.at.heading;
    tw_item car = {.kind = TW_ITEM_CAR,
                   .sprite = &actor->sprite,
                   .angle = heading + actor->layer->style->car_angle,
                   .opacity = opacity};
    tw_sketch_dot(drawing, &actor->stage->view, car, tw_sample_point(pose.at));
}

/* A dot where the car is in each frame of the whole animation, whatever range is asked for. */
static void paint_samples(const tw_actor *actor, tw_drawing *drawing) {
    const tw_layer *layer = actor->layer;
    tw_timeline whole = tw_scene_whole_timeline(actor->stage->scene);
    size_t count = (size_t)tw_timeline_count(&whole);
    tw_sketch sketch = tw_actor_sketch(actor, drawing, tw_sample_dot(actor));
    tw_cursor cursor = {0};
    for (size_t i = 0; i < count && tw_sketch_goes_on(&sketch); i++) {
        double t = tw_schedule_local(&layer->schedule, layer->duration, tw_timeline_at(&whole, i));
        tw_sketch_point(&sketch, tw_sample_point(tw_motion_seek(layer->motion, t, &cursor).at));
    }
    tw_sketch_end(&sketch);
}

static bool still(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    (void)error;
    const tw_look *look = &actor->look;
    if (look->fill.a > 0) {
        tw_paint_outline(actor, tw_filled(look->fill), drawing);
    }
    tw_paint_controls(actor, drawing);
    tw_paint_curve(actor, tw_stroked(look->stroke, look->width), drawing);
    if (tw_actor_shows(actor, TW_MARK_SAMPLES)) {
        paint_samples(actor, drawing);
    }
    tw_paint_keypoints(actor, drawing);
    return true;
}

/* The ghosts of the moments before `t`. */
static void paint_ghosts(const tw_actor *actor, const tw_moments *moments, double t,
                         tw_drawing *drawing) {
    for (size_t i = 0; tw_actor_shows(actor, TW_MARK_GHOSTS) && i + 1 < moments->count; i++) {
        double moment = tw_moments_at(moments, i);
        double u = (double)i / (double)(moments->count - 1);
        if (moment <= t) {
            paint_car(actor, pose_at(actor, moment),
                      tw_lerp(first_ghost_opacity, last_ghost_opacity, u), drawing);
        }
    }
}

static void paint_car_at(const tw_actor *actor, const tw_moments *moments, double t,
                         double ghosts_until, tw_drawing *drawing) {
    tw_pose pose = pose_at(actor, t);
    tw_paint_trail(actor, pose.at.s, drawing);
    paint_ghosts(actor, moments, ghosts_until, drawing);
    tw_paint_construction(actor, pose.at.s, drawing);
    paint_car(actor, pose, 1, drawing);
}

static bool moment(const tw_actor *actor, double t, tw_drawing *drawing, tw_error *error) {
    (void)error;
    tw_moments moments = tw_moments_of_play(actor->layer);
    paint_car_at(actor, &moments, t, t, drawing);
    return true;
}

static bool overview(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    (void)error;
    tw_moments moments = tw_moments_for(actor->stage->scene, actor->layer);
    paint_car_at(actor, &moments, tw_moments_at(&moments, moments.count - 1), INFINITY, drawing);
    return true;
}

const tw_layer_painter tw_motion_painter = {tw_road_bounds, still, moment, overview};
