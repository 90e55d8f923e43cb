/* A morph. */
#include "render/layers/ghost_times.h"
#include "render/layers/paint_path_marks.h"
#include "render/layers/paint_shape.h"

/* How many times, besides the keyframes', the size of a riding shape is taken. The view's margin
 * covers what it may gain between them. */
#define SIZE_PROBES 32

/* The morph is not built when its cost is estimated, so its outline is taken to go this many times
 * across and down the canvas. A scribble is longer, and is left to the deadline. */
#define OUTLINE_CROSSINGS 2
/* A flat fill visits pixels this many times as fast as a stroke does. */
#define FILL_SPEEDUP 10

/* NULL on failure. The frame lasts until the next is asked for. */
static const tw_frame *frame_at(const tw_layer_state *state, double t, tw_error *error) {
    tw_frame *frame = &state->render->morph_frame;
    bool made = tw_cancel_check(state->render->cancel, error) &&
                tw_morph_frame(state->layer->outline.morph, t, frame, error);
    return made ? frame : NULL;
}

static double keyframe_time(const tw_morph *morph, size_t index) {
    return index == 0 ? tw_morph_interval(morph, 0).from : tw_morph_interval(morph, index - 1).to;
}

static bool paint_ghosts(const tw_layer_state *state, const tw_ghost_times *times,
                         tw_display_list *list, tw_error *error) {
    const tw_morph *morph = state->layer->outline.morph;
    /* However many overlap, their washes add up to a light tint. */
    tw_frame_look look = {0.45, 0.6, tw_min(0.05, 0.3 / (double)times->count)};
    for (size_t i = 0; tw_layer_shows(state, TW_MARK_GHOSTS) && i < times->count; i++) {
        double t = tw_ghost_time(times, i);
        if (t == 0 || t == tw_morph_duration(morph)) {
            continue; /* a keyframe, not an in-between */
        }
        const tw_frame *frame = frame_at(state, t, error);
        if (!frame) {
            return false;
        }
        tw_paint_frame(state, frame, t, &look, list);
    }
    return true;
}

/* A line from each vertex to the one that it becomes. */
static bool paint_matches(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    const tw_morph *morph = state->layer->outline.morph;
    tw_draw_op line = tw_stroked(state->render->theme.guide, tw_layer_pixels(state, 1));
    tw_path_builder builder = tw_layer_builder(state, list, line);
    tw_frame from = {0};
    tw_frame to = {0};
    bool blended = true;
    for (size_t i = 0; blended && i < tw_morph_interval_count(morph); i++) {
        blended = tw_cancel_check(state->render->cancel, error) &&
                  tw_morph_blend(morph, i, 0, &from, error) &&
                  tw_morph_blend(morph, i, 1, &to, error);
        if (blended) {
            tw_outline_pose start = tw_layer_outline_pose(state->layer, keyframe_time(morph, i));
            tw_outline_pose end = tw_layer_outline_pose(state->layer, keyframe_time(morph, i + 1));
            tw_builder_matches(&from.shape, &start, &to.shape, &end, &builder);
        }
    }
    tw_builder_end(&builder);
    tw_frame_free(&from);
    tw_frame_free(&to);
    return blended;
}

static bool paint_keyframes(const tw_layer_state *state, tw_frame_look look, tw_display_list *list,
                            tw_error *error) {
    const tw_morph *morph = state->layer->outline.morph;
    tw_frame *frame = &state->render->morph_frame;
    for (size_t i = 0; i <= tw_morph_interval_count(morph); i++) {
        if (!tw_cancel_check(state->render->cancel, error) ||
            !tw_morph_blend(morph, i > 0 ? i - 1 : 0, i > 0, frame, error)) {
            return false;
        }
        double t = keyframe_time(morph, i);
        tw_paint_frame(state, frame, t, &look, list);
        if (state->render->overview && tw_layer_shows(state, TW_MARK_VERTICES)) {
            tw_paint_vertices(state, tw_morph_keyframe(morph, i), t, list);
        }
    }
    return true;
}

/* Widens `around` to hold the shape at time `t`, measured from its centre. */
static bool probe_size(const tw_layer_state *state, double t, tw_box *around, tw_error *error) {
    const tw_frame *frame = frame_at(state, t, error);
    const tw_shape *shape = frame ? &frame->shape : NULL;
    tw_vec centre = tw_morph_centre(state->layer->outline.morph, t);
    for (size_t r = 0; shape && r < shape->ring_count; r++) {
        for (size_t i = 0; i < shape->rings[r].count; i++) {
            tw_vec offset = tw_vec_sub(shape->rings[r].points[i], centre);
            tw_box reach = state->layer->pose.orient
                               ? tw_box_inflate((tw_box){0}, tw_vec_length(offset))
                               : (tw_box){offset, offset};
            *around = tw_box_union(*around, reach);
        }
    }
    return shape != NULL;
}

/* Half the widest stroke of any artwork. The view's margin covers strokes that are in pixels. */
static double stroke_reach(const tw_outline_channel *channel) {
    double width = 0;
    for (const tw_keyframe *keyframe = channel->keyframes;
         keyframe < channel->keyframes + channel->count; keyframe++) {
        for (size_t i = 0; i < keyframe->part_count; i++) {
            width = tw_max(width, keyframe->parts[i].stroke_width);
        }
    }
    return width / 2;
}

static bool bounds(const tw_layer_state *state, tw_box *box, tw_error *error) {
    const tw_morph *morph = state->layer->outline.morph;
    const tw_outline_channel *channel = &state->layer->outline;
    if (!state->layer->pose.motion) {
        *box = channel->has_view_box
                   ? channel->view_box
                   : tw_box_inflate(tw_morph_bounds(morph), stroke_reach(channel));
        return true;
    }
    size_t keyframes = tw_morph_interval_count(morph) + 1;
    tw_box around = {0};
    for (size_t i = 0; i < keyframes + SIZE_PROBES; i++) {
        double t = i < keyframes
                       ? keyframe_time(morph, i)
                       : tw_morph_duration(morph) * ((double)(i - keyframes) + 0.5) / SIZE_PROBES;
        if (!probe_size(state, t, &around, error)) {
            return false;
        }
    }
    if (!tw_path_marks_bounds(state, box, error)) {
        return false;
    }
    around = tw_box_inflate(around, stroke_reach(channel));
    *box = (tw_box){tw_vec_add(box->min, around.min), tw_vec_add(box->max, around.max)};
    return true;
}

static bool still(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    if (state->layer->pose.motion) {
        tw_paint_controls(state, list);
        tw_paint_curve(state, tw_stroked(state->render->theme.guide, tw_layer_pixels(state, 1.5)),
                       list);
        tw_paint_keypoints(state, list);
    }
    if (tw_layer_shows(state, TW_MARK_MATCHES) && !paint_matches(state, list, error)) {
        return false;
    }
    if (state->render->overview) {
        return true;
    }
    if (tw_layer_shows(state, TW_MARK_KEYFRAMES) &&
        !paint_keyframes(state, (tw_frame_look){0.6, 0.7, 0}, list, error)) {
        return false;
    }
    tw_ghost_times times = tw_ghost_times_of_play(state->layer);
    return paint_ghosts(state, &times, list, error);
}

static bool moment(const tw_layer_state *state, double t, tw_display_list *list, tw_error *error) {
    const tw_frame *frame = frame_at(state, t, error);
    if (!frame) {
        return false;
    }
    if (state->layer->pose.motion) {
        tw_paint_trail(state, tw_layer_outline_pose(state->layer, t).s, list);
    }
    tw_paint_frame(state, frame, t, NULL, list);
    if (tw_layer_shows(state, TW_MARK_VERTICES)) {
        tw_paint_vertices(state, &frame->shape, t, list);
    }
    return true;
}

static bool overview(const tw_layer_state *state, tw_display_list *list, tw_error *error) {
    tw_ghost_times times = tw_ghost_times_for(state->render->animation, state->layer);
    if (!paint_ghosts(state, &times, list, error)) {
        return false;
    }
    double last = tw_ghost_time(&times, times.count - 1);
    if (!tw_layer_shows(state, TW_MARK_KEYFRAMES)) {
        return moment(state, last, list, error);
    }
    if (!paint_keyframes(state, (tw_frame_look){1, 1, 0.14}, list, error)) {
        return false;
    }
    /* A ride that outlasts the morph ends beyond the last keyframe. */
    return last <= tw_morph_duration(state->layer->outline.morph) ||
           moment(state, last, list, error);
}

static void count_drawing(const tw_layer_counter *on) {
    if (on->layer->path.curve) {
        tw_count_path_marks(on);
    }
    double vertices = (double)on->layer->outline.vertices;
    tw_draw_counts shape =
        tw_count_stroke(on, vertices, OUTLINE_CROSSINGS * (on->width + on->height));
    shape.vertices = vertices;
    shape.inked += on->work->pixels / FILL_SPEEDUP;
    shape.area = on->work->pixels;
    if (on->marks & TW_MARK_VERTICES) {
        tw_counts_add(&shape, tw_count_dots(on, vertices), 1);
    }
    tw_counts_add(&on->work->moving, shape, 1);
    double keyframes = on->marks & (TW_MARK_KEYFRAMES | TW_MARK_MATCHES) ? 2 : 0;
    tw_counts_add(&on->work->still, shape, keyframes + tw_count_ghosts(on));
}

const tw_layer_painter tw_morph_painter = {bounds, still, moment, overview, count_drawing};
