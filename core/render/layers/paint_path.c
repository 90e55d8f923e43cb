/* A path: its true curve, or the polyline through its samples when the document says how to sample
 * it. */
#include "render/layers/paint_road.h"

enum {
    DEFAULT_GRAIN = 20,
    SAMPLES_PER_CHECK = 1024
};

typedef struct walk {
    const tw_actor *actor;
    tw_sketch sketch;
    size_t subpath, count;
    tw_error *error;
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
    return ++on->count % SAMPLES_PER_CHECK != 0 ||
           tw_budget_check(on->actor->stage->budget, on->error);
}

static bool paint_samples(const tw_actor *actor, tw_item item, tw_drawing *drawing,
                          tw_error *error) {
    const tw_layer *layer = actor->layer;
    const tw_sampling standard = {.kind = TW_SAMPLE_GRAIN, .count = DEFAULT_GRAIN};
    walk on = {.actor = actor, .sketch = tw_actor_sketch(actor, drawing, item), .error = error};
    bool walked = tw_sampling_walk(layer->sampling ? layer->sampling : &standard, layer->path,
                                   add_sample, &on);
    tw_sketch_end(&on.sketch);
    return walked;
}

static bool paint_line(const tw_actor *actor, tw_item item, tw_drawing *drawing, tw_error *error) {
    if (actor->layer->sampling) {
        return paint_samples(actor, item, drawing, error);
    }
    tw_sketch sketch = tw_actor_sketch(actor, drawing, item);
    tw_sketch_outline(&sketch, tw_path_outline(actor->layer->path));
    tw_sketch_end(&sketch);
    return true;
}

static bool bounds(const tw_actor *actor, tw_box *box, tw_error *error) {
    (void)error;
    *box = tw_road_bounds(actor);
    return true;
}

static bool still(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    const tw_look *look = &actor->look;
    if (look->fill.a > 0 && !paint_line(actor, tw_filled(look->fill), drawing, error)) {
        return false;
    }
    tw_paint_controls(actor, drawing);
    if (tw_actor_shows(actor, TW_MARK_CURVE) &&
        !paint_line(actor, tw_stroked(look->stroke, look->width), drawing, error)) {
        return false;
    }
    if (tw_actor_shows(actor, TW_MARK_SAMPLES) &&
        !paint_samples(actor, tw_sample_dot(actor), drawing, error)) {
        return false;
    }
    tw_paint_keypoints(actor, drawing);
    tw_paint_construction(actor, tw_path_length(actor->layer->path) / 2, drawing);
    return true;
}

const tw_layer_painter tw_path_painter = {.bounds = bounds, .still = still};
