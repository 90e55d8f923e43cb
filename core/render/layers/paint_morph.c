/* A morph. In the overview the
 * colour shifts from the first keyframe to the last, which shows the direction of time. */
#include "render/layers/moments.h"
#include "render/layers/paint_road.h"
#include "render/layers/paint_shape.h"

/* How many times, besides the keyframes', the size of a riding shape is taken. The view's margin
 * covers what it may gain between them. */
enum {
    SIZE_PROBES = 32
};

/* NULL on failure. The shape lasts until the next is asked for. */
static const tw_shape *shape_at(const tw_actor *actor, double t, tw_error *error) {
    tw_frame *frame = &actor->stage->in_between;
    bool made = tw_budget_check(actor->stage->budget, error) &&
                tw_morph_frame(actor->layer->morph, t, frame, error);
    return made ? &frame->shape : NULL;
}

static double keyframe_time(const tw_morph *morph, size_t index) {
    return index == 0 ? tw_morph_interval(morph, 0).from : tw_morph_interval(morph, index - 1).to;
}

static void paint_solid(const tw_actor *actor, const tw_shape *shape, double t, tw_item item,
                        tw_drawing *drawing) {
    tw_paint_shape(actor, shape, t, item, drawing);
    if (tw_actor_shows(actor, TW_MARK_VERTICES)) {
        tw_paint_shape(actor, shape, t, tw_sample_dot(actor), drawing);
    }
}

/* An outline in the colour for time `t`, over a wash that lets other outlines show through. */
static tw_item outline_at(const tw_actor *actor, double t, double width_share, double opacity,
                          double wash) {
    const tw_look *look = &actor->look;
    double duration = tw_morph_duration(actor->layer->morph);
    double u = duration > 0 ? tw_clamp(t / duration, 0, 1) : 0;
    tw_color color = tw_color_mix(look->color, look->last_color, u);
    tw_item item = tw_stroked(tw_color_fade(color, look->stroke.a > 0 ? opacity : 0),
                              look->width * width_share);
    bool own_fill = actor->layer->style->fill.given;
    item.fill =
        own_fill ? tw_color_fade(look->fill, tw_min(3 * wash, 1)) : tw_color_fade(color, wash);
    return item;
}

static bool paint_ghosts(const tw_actor *actor, const tw_moments *moments, tw_drawing *drawing,
                         tw_error *error) {
    const tw_morph *morph = actor->layer->morph;
    /* However many overlap, their washes add up to a light tint. */
    double wash = tw_min(0.05, 0.3 / (double)moments->count);
    for (size_t i = 0; tw_actor_shows(actor, TW_MARK_GHOSTS) && i < moments->count; i++) {
        double t = tw_moments_at(moments, i);
        if (t == 0 || t == tw_morph_duration(morph)) {
            continue; /* a keyframe, not an in-between */
        }
        const tw_shape *shape = shape_at(actor, t, error);
        if (!shape) {
            return false;
        }
        tw_paint_shape(actor, shape, t, outline_at(actor, t, 0.45, 0.6, wash), drawing);
    }
    return true;
}

/* A line from each vertex to the one that it becomes. */
static bool paint_matches(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    const tw_morph *morph = actor->layer->morph;
    tw_item line = tw_stroked(actor->stage->theme.guide, tw_actor_pixels(actor, 1));
    tw_sketch sketch = tw_actor_sketch(actor, drawing, line);
    tw_frame from = {0};
    tw_frame to = {0};
    bool blended = true;
    for (size_t i = 0; blended && i < tw_morph_interval_count(morph); i++) {
        blended = tw_budget_check(actor->stage->budget, error) &&
                  tw_morph_blend(morph, i, 0, &from, error) &&
                  tw_morph_blend(morph, i, 1, &to, error);
        if (blended) {
            tw_placing start = tw_placing_at(actor, keyframe_time(morph, i));
            tw_placing end = tw_placing_at(actor, keyframe_time(morph, i + 1));
            tw_sketch_matches(&from.shape, &start, &to.shape, &end, &sketch);
        }
    }
    tw_sketch_end(&sketch);
    tw_frame_free(&from);
    tw_frame_free(&to);
    return blended;
}

static void paint_keyframes(const tw_actor *actor, double width_share, double opacity, double wash,
                            tw_drawing *drawing) {
    const tw_morph *morph = actor->layer->morph;
    for (size_t i = 0; i <= tw_morph_interval_count(morph); i++) {
        double t = keyframe_time(morph, i);
        tw_item item = outline_at(actor, t, width_share, opacity, wash);
        if (actor->stage->overview) {
            paint_solid(actor, tw_morph_keyframe(morph, i), t, item, drawing);
        } else {
            tw_paint_shape(actor, tw_morph_keyframe(morph, i), t, item, drawing);
        }
    }
}

/* Widens `around` to hold the shape at time `t`, measured from its centre. */
static bool probe_size(const tw_actor *actor, double t, tw_box *around, tw_error *error) {
    const tw_shape *shape = shape_at(actor, t, error);
    tw_vec centre = tw_morph_centre(actor->layer->morph, t);
    for (size_t r = 0; shape && r < shape->ring_count; r++) {
        for (size_t i = 0; i < shape->rings[r].count; i++) {
            tw_vec offset = tw_vec_sub(shape->rings[r].points[i], centre);
            tw_box reach = actor->layer->orient ? tw_box_grow((tw_box){0}, tw_vec_length(offset))
                                                : (tw_box){offset, offset};
            *around = tw_box_join(*around, reach);
        }
    }
    return shape != NULL;
}

static bool bounds(const tw_actor *actor, tw_box *box, tw_error *error) {
    const tw_morph *morph = actor->layer->morph;
    if (!actor->layer->motion) {
        *box = tw_morph_bounds(morph);
        return true;
    }
    size_t keyframes = tw_morph_interval_count(morph) + 1;
    tw_box around = {0};
    for (size_t i = 0; i < keyframes + SIZE_PROBES; i++) {
        double t = i < keyframes
                       ? keyframe_time(morph, i)
                       : tw_morph_duration(morph) * ((double)(i - keyframes) + 0.5) / SIZE_PROBES;
        if (!probe_size(actor, t, &around, error)) {
            return false;
        }
    }
    if (!tw_road_bounds(actor, box, error)) {
        return false;
    }
    *box = (tw_box){tw_vec_add(box->min, around.min), tw_vec_add(box->max, around.max)};
    return true;
}

static bool still(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    if (actor->layer->motion) {
        tw_paint_controls(actor, drawing);
        tw_paint_curve(actor, tw_stroked(actor->stage->theme.guide, tw_actor_pixels(actor, 1.5)),
                       drawing);
        tw_paint_keypoints(actor, drawing);
    }
    if (tw_actor_shows(actor, TW_MARK_MATCHES) && !paint_matches(actor, drawing, error)) {
        return false;
    }
    if (actor->stage->overview) {
        return true;
    }
    if (tw_actor_shows(actor, TW_MARK_KEYFRAMES)) {
        paint_keyframes(actor, 0.6, 0.7, 0, drawing);
    }
    tw_moments moments = tw_moments_of_play(actor->layer);
    return paint_ghosts(actor, &moments, drawing, error);
}

static bool moment(const tw_actor *actor, double t, tw_drawing *drawing, tw_error *error) {
    const tw_shape *shape = shape_at(actor, t, error);
    if (!shape) {
        return false;
    }
    if (actor->layer->motion) {
        tw_paint_trail(actor, tw_placing_at(actor, t).s, drawing);
    }
    tw_item item = tw_stroked(actor->look.stroke, actor->look.width);
    item.fill = actor->look.fill;
    paint_solid(actor, shape, t, item, drawing);
    return true;
}

static bool overview(const tw_actor *actor, tw_drawing *drawing, tw_error *error) {
    tw_moments moments = tw_moments_for(actor->stage->scene, actor->layer);
    if (!paint_ghosts(actor, &moments, drawing, error)) {
        return false;
    }
    double last = tw_moments_at(&moments, moments.count - 1);
    if (!tw_actor_shows(actor, TW_MARK_KEYFRAMES)) {
        return moment(actor, last, drawing, error);
    }
    paint_keyframes(actor, 1, 1, 0.14, drawing);
    /* A ride that outlasts the morph ends beyond the last keyframe. */
    return last <= tw_morph_duration(actor->layer->morph) || moment(actor, last, drawing, error);
}

const tw_layer_painter tw_morph_painter = {bounds, still, moment, overview};
