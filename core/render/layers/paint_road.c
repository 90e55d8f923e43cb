#include "render/layers/paint_road.h"

#include "render/layers/speed.h"
#include "timing/motion.h"

/* In pixels at a zoom of 1: the width of a guide line, and by how much each mark is wider than the
 * stroke that it sits on. */
static const double guide_width = 1.25;
static const double sample_extra = 3.5;
static const double keypoint_extra = 8;
static const double keypoint_hole_extra = 3;

/* A path that runs through its keypoints has its segments' own control points as its controls. */
static bool find_handles(const tw_segment *segment, tw_vec handles[2]) {
    if (segment->kind != TW_SEGMENT_QUADRATIC && segment->kind != TW_SEGMENT_CUBIC) {
        return false;
    }
    handles[0] = handles[1] = tw_vec_add(segment->from, segment->legs[0]);
    if (segment->kind == TW_SEGMENT_CUBIC) {
        handles[1] = tw_vec_add(handles[0], segment->legs[1]);
    }
    return true;
}

bool tw_road_bounds(const tw_actor *actor, tw_box *out, tw_error *error) {
    (void)error;
    const tw_layer *layer = actor->layer;
    tw_box box = tw_path_bounds(layer->path);
    if (actor->look.marks & (TW_MARK_KEYPOINTS | TW_MARK_CONTROLS | TW_MARK_CONSTRUCTION)) {
        size_t count = 0;
        const tw_keypoint *keypoints = tw_path_keypoints(layer->path, &count);
        for (size_t i = 0; i < count; i++) {
            box = tw_box_add(box, keypoints[i].point);
        }
    }
    const tw_outline *outline = tw_path_outline(layer->path);
    for (size_t i = 0; tw_actor_shows(actor, TW_MARK_CONTROLS) && i < outline->segment_count; i++) {
        tw_vec handles[2];
        if (find_handles(&outline->segments[i], handles)) {
            box = tw_box_add(tw_box_add(box, handles[0]), handles[1]);
        }
    }
    if (layer->motion) {
        tw_range reach = tw_motion_reach(layer->motion);
        tw_cursor cursor = {0};
        box = tw_box_add(box, tw_sample_point(tw_path_seek(layer->path, reach.min, &cursor)));
        box = tw_box_add(box, tw_sample_point(tw_path_seek(layer->path, reach.max, &cursor)));
    }
    *out = box;
    return true;
}

void tw_paint_outline(const tw_actor *actor, tw_item item, tw_drawing *drawing) {
    tw_sketch sketch = tw_actor_sketch(actor, drawing, item);
    tw_sketch_outline(&sketch, tw_path_outline(actor->layer->path));
    tw_sketch_end(&sketch);
}

void tw_paint_curve(const tw_actor *actor, tw_item stroke, tw_drawing *drawing) {
    if (!tw_actor_shows(actor, TW_MARK_CURVE)) {
        return;
    }
    if (actor->speeds) {
        tw_speed_draw_road(actor, drawing);
        return;
    }
    if (actor->layer->motion && tw_actor_shows(actor, TW_MARK_TRAIL)) {
        stroke.stroke = tw_color_mix(stroke.stroke, actor->stage->theme.paper, 0.7);
    }
    tw_paint_outline(actor, stroke, drawing);
}

static void sketch_handles(const tw_outline *outline, tw_sketch *sketch) {
    for (size_t i = 0; i < outline->segment_count; i++) {
        const tw_segment *segment = &outline->segments[i];
        tw_vec handles[2];
        if (!find_handles(segment, handles)) {
            continue;
        }
        if (sketch->item.kind == TW_ITEM_DOTS) {
            tw_sketch_point(sketch, handles[0]);
            tw_sketch_point(sketch, handles[1]);
        } else {
            tw_sketch_segment(sketch, segment->from, handles[0]);
            tw_sketch_segment(sketch, segment->to, handles[1]);
        }
    }
}

void tw_paint_controls(const tw_actor *actor, tw_drawing *drawing) {
    if (!tw_actor_shows(actor, TW_MARK_CONTROLS)) {
        return;
    }
    const tw_path *path = actor->layer->path;
    tw_color guide = actor->stage->theme.guide;
    tw_sketch sketch =
        tw_actor_sketch(actor, drawing, tw_stroked(guide, tw_actor_pixels(actor, guide_width)));
    if (tw_path_keypoint_role(path) == TW_KEYPOINTS_ON_CURVE) {
        sketch_handles(tw_path_outline(path), &sketch);
        tw_sketch_end(&sketch);
        sketch = tw_actor_sketch(actor, drawing, tw_dotted(guide, 4 * sketch.item.width));
        sketch_handles(tw_path_outline(path), &sketch);
    } else {
        size_t count = 0;
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        for (size_t i = 0; i < count; i++) {
            tw_sketch_line(&sketch, keypoints[i].point);
        }
    }
    tw_sketch_end(&sketch);
}

tw_item tw_sample_dot(const tw_actor *actor) {
    const tw_theme *theme = &actor->stage->theme;
    tw_color deeper =
        tw_color_mix(actor->look.color, tw_color_hex(theme->dark ? 0xffffff : 0), 0.4);
    return tw_dotted(deeper, actor->look.width + tw_actor_pixels(actor, sample_extra));
}

void tw_keypoint_dots(const tw_actor *actor, tw_color color, tw_item dots[2]) {
    double width = actor->look.width;
    dots[0] = tw_dotted(color, width + tw_actor_pixels(actor, keypoint_extra));
    dots[1] =
        tw_dotted(actor->stage->theme.paper, width + tw_actor_pixels(actor, keypoint_hole_extra));
}

void tw_paint_keypoints(const tw_actor *actor, tw_drawing *drawing) {
    if (!tw_actor_shows(actor, TW_MARK_KEYPOINTS)) {
        return;
    }
    const tw_path *path = actor->layer->path;
    size_t count = 0;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    tw_item dots[2];
    tw_keypoint_dots(actor, actor->speeds ? actor->stage->theme.ink : actor->look.color, dots);
    for (size_t k = 0; k < 2; k++) {
        tw_sketch sketch = tw_actor_sketch(actor, drawing, dots[k]);
        for (size_t i = 0; i < count; i++) {
            tw_sketch_point(&sketch, keypoints[i].point);
        }
        tw_sketch_end(&sketch);
    }
}

void tw_paint_trail(const tw_actor *actor, double s, tw_drawing *drawing) {
    if (!tw_actor_shows(actor, TW_MARK_TRAIL) || s <= 0) {
        return;
    }
    tw_item trail = tw_stroked(actor->look.color, actor->look.width);
    trail.kind = TW_ITEM_TRAIL;
    tw_sketch sketch = tw_actor_sketch(actor, drawing, trail);
    tw_road_sketch(&actor->road, 0, s, &sketch);
    tw_sketch_end(&sketch);
}

static void paint_level(const tw_actor *actor, const tw_vec *points, size_t count, tw_color color,
                        tw_drawing *drawing) {
    double width = tw_actor_pixels(actor, 1.2 * guide_width);
    tw_sketch sketch = tw_actor_sketch(actor, drawing, tw_stroked(color, width));
    for (size_t i = 0; count > 1 && i < count; i++) {
        tw_sketch_line(&sketch, points[i]);
    }
    tw_sketch_end(&sketch);
    sketch = tw_actor_sketch(actor, drawing, tw_dotted(color, (count > 1 ? 4 : 7) * width));
    for (size_t i = 0; i < count; i++) {
        tw_sketch_point(&sketch, points[i]);
    }
    tw_sketch_end(&sketch);
}

void tw_paint_construction(const tw_actor *actor, double s, tw_drawing *drawing) {
    const tw_path *path = actor->layer->path;
    if (!tw_actor_shows(actor, TW_MARK_CONSTRUCTION) ||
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
        paint_level(actor, level, size, tw_color_ramp(tw_lerp(1.1, 0.4, depth)), drawing);
    }
}
