/* A path: its true curve, or the polyline through its samples when the document says how to sample
 * it. */
#include "render/layers/paint_road.h"

typedef struct walk {
    tw_sketch sketch;
    size_t subpath;
} walk;

static bool add_sample(void *context, const tw_sample *sample, size_t subpath) {
    walk *on = context;
    tw_vec point = tw_sample_point(*sample);
    if (on->sketch.item.kind == TW_ITEM_DOTS) {
        tw_sketch_point(&on->sketch, point);
    } else if (subpath != on->subpath) {
        tw_sketch_move(&on->sketch, point);
    } else {
        tw_sketch_line(&on->sketch, point);
    }
    on->subpath = subpath;
    return tw_sketch_goes_on(&on->sketch);
}

static void paint_samples(const tw_actor *actor, tw_item item, tw_drawing *drawing) {
    tw_sampling sampling = tw_layer_sampling(actor->layer);
    walk on = {.sketch = tw_actor_sketch(actor, drawing, item)};
    tw_sampling_walk(&sampling, actor->layer->path, add_sample, &on);
    tw_sketch_end(&on.sketch);
}

static void paint_line(const tw_actor *actor, tw_item item, tw_drawing *drawing) {
    if (actor->layer->sampling) {
        paint_samples(actor, item, drawing);
    } else {
        tw_paint_outline(actor, item, drawing);
    }
}

static bool still(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    (void)error;
    const tw_look *look = &actor->look;
    if (look->fill.a > 0) {
        paint_line(actor, tw_filled(look->fill), drawing);
    }
    tw_paint_controls(actor, drawing);
    if (tw_actor_shows(actor, TW_MARK_CURVE)) {
        paint_line(actor, tw_stroked(look->stroke, look->width), drawing);
    }
    if (tw_actor_shows(actor, TW_MARK_SAMPLES)) {
        paint_samples(actor, tw_sample_dot(actor), drawing);
    }
    tw_paint_keypoints(actor, drawing);
    tw_paint_construction(actor, tw_path_length(actor->layer->path) / 2, drawing);
    return true;
}

const tw_layer_painter tw_path_painter = {.bounds = tw_road_bounds, .still = still};
