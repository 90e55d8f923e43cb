#include "render/bake/bake.h"

#include "base/array.h"
#include "render/bake/outline_fit.h"
#include "render/bake/rigid_transform.h"

#include <stdlib.h>

/* The third of a pixel, shared out. Sampling leaves a quarter of its tolerance, and rounding to one
 * decimal up to 0.07. The errors are in different directions, and seldom peak together. */
#define SAMPLING_TOLERANCE 0.15
#define KEYFRAME_TOLERANCE 0.18
#define CURVE_TOLERANCE 0.1
#define PLAIN_TOLERANCE 0.2  /* for a channel that has no curves to fit */
#define RIGID_TOLERANCE 0.05 /* for each of position and angle, where the outline changes too */

/* A smaller canvas is an icon that will be shown enlarged, so it is baked as finely as this one. */
#define MIN_BAKED_SIDE 96.0

/* In seconds. */
#define MIN_ANIMATION 0.001

typedef struct baker {
    const tw_bake_source *source;
    const tw_sampled_layer *sampled;
    const tw_bake_sample *first, *last; /* of the clip */
    double pixel;                       /* 1, or less on a small canvas */
    tw_error *error;
} baker;

static double pixel_size(const tw_canvas *canvas) {
    return tw_min(1, tw_max(canvas->width, canvas->height) / MIN_BAKED_SIDE);
}

int tw_bake_decimals(const tw_canvas *canvas) {
    return pixel_size(canvas) < 1 ? 2 : 1;
}

bool tw_bake_has_motion(const tw_animation *animation) {
    return tw_span_seconds(animation) >= MIN_ANIMATION;
}

static bool changes(const baker *on, size_t index, tw_channel channel, size_t size) {
    const tw_display_list *list = &on->sampled->list;
    const tw_draw_op *first = tw_sample_op(on->sampled, on->first, index);
    for (const tw_bake_sample *sample = on->first + 1; sample <= on->last; sample++) {
        const tw_draw_op *op = tw_sample_op(on->sampled, sample, index);
        for (size_t i = 0; i < size; i++) {
            if (!tw_vec_equal(tw_channel_get(list, first, channel, i),
                              tw_channel_get(list, op, channel, i))) {
                return true;
            }
        }
    }
    return false;
}

/* Copies one channel of the op at `index` from each sample, or from the first if all are equal. */
static bool collect(const baker *on, size_t index, tw_channel channel, size_t size, tw_keys *out) {
    size_t count =
        on->source && changes(on, index, channel, size) ? (size_t)(on->last - on->first) + 1 : 1;
    if (!tw_keys_init(count, size, out, on->error)) {
        return false;
    }
    for (size_t key = 0; key < count; key++) {
        const tw_draw_op *op = tw_sample_op(on->sampled, on->first + key, index);
        out->keys[key].t = on->first[key].t;
        for (size_t i = 0; i < size; i++) {
            tw_key_value(out, key)[i] = tw_channel_get(&on->sampled->list, op, channel, i);
        }
    }
    return true;
}

static tw_keyframe_fit keyframe_fit(const baker *on, double tolerance) {
    return (tw_keyframe_fit){tolerance, on->sampled->intervals, on->sampled->interval_count,
                             on->source->overshoot, .cancel = on->source->render->cancel};
}

static bool reduce(const baker *on, tw_keys *keys, double tolerance) {
    tw_keyframe_fit fit = keyframe_fit(on, tolerance);
    return tw_keys_reduce(keys, &fit, on->error);
}

static bool copy_verbs(const tw_display_list *list, const tw_draw_op *op, tw_baked_op *out,
                       tw_error *error) {
    out->verbs = tw_array_create(op->count, sizeof *out->verbs);
    for (size_t i = 0; out->verbs && i < op->count; i++) {
        out->verbs[i] = list->elements[op->first + i].verb;
    }
    return out->verbs || tw_fail_memory(error);
}

static double greatest(const tw_keys *keys) {
    double max = 0;
    for (size_t i = 0; i < keys->count; i++) {
        max = tw_max(max, keys->values[i].x);
    }
    return max;
}

/* Drops a fill or a stroke that never shows. False if nothing is left. */
static bool drop_hidden_paint(tw_baked_op *op) {
    tw_keys *channels = op->channels;
    if (greatest(&channels[TW_CHANNEL_FILL_OPACITY]) == 0) {
        tw_keys_free(&channels[TW_CHANNEL_FILL]);
        tw_keys_free(&channels[TW_CHANNEL_FILL_OPACITY]);
    }
    if (greatest(&channels[TW_CHANNEL_STROKE_OPACITY]) * greatest(&channels[TW_CHANNEL_WIDTH]) ==
        0) {
        tw_keys_free(&channels[TW_CHANNEL_STROKE]);
        tw_keys_free(&channels[TW_CHANNEL_STROKE_OPACITY]);
        tw_keys_free(&channels[TW_CHANNEL_WIDTH]);
    }
    return op->op.sprite || channels[TW_CHANNEL_FILL].count > 0 ||
           channels[TW_CHANNEL_STROKE].count > 0;
}

static bool collect_op(const baker *on, size_t index, tw_baked_op *out) {
    out->op = *tw_sample_op(on->sampled, on->first, index);
    if (!on->source && out->op.kind == TW_DRAW_TRAIL) {
        out->op.kind = TW_DRAW_SHAPE; /* a trail that stands still is a plain stroke */
    }
    for (tw_channel channel = 0; channel < TW_CHANNEL_COUNT; channel++) {
        size_t size = tw_channel_size(&out->op, channel);
        if (size > 0 && !collect(on, index, channel, size, &out->channels[channel])) {
            return false;
        }
    }
    return copy_verbs(&on->sampled->list, &out->op, out, on->error);
}

/* Leaves position and angle absent unless the outline has a rigid motion worth taking out. */
static bool bake_transform(const baker *on, tw_keys *channels) {
    tw_keys *outline = &channels[TW_CHANNEL_OUTLINE];
    tw_keys *position = &channels[TW_CHANNEL_POSITION];
    tw_keys *angle = &channels[TW_CHANNEL_ANGLE];
    if (!tw_keys_init(outline->count, 1, position, on->error) ||
        !tw_keys_init(outline->count, 1, angle, on->error)) {
        return false;
    }
    const tw_layer_state *state = on->source->render->passes[on->source->pass].state;
    double tolerance = RIGID_TOLERANCE * on->pixel;
    double radius;
    if (!tw_rigid_transform_extract(state, tolerance, outline, position, angle, &radius)) {
        tw_keys_free(position);
        tw_keys_free(angle);
        return true;
    }
    for (size_t key = 0; key < outline->count; key++) {
        position->keys[key].t = angle->keys[key].t = outline->keys[key].t;
    }
    return reduce(on, position, tolerance) &&
           reduce(on, angle, tolerance / tw_max(radius, 1) * TW_DEGREES);
}

static bool bake_outline(const baker *on, tw_baked_op *op) {
    tw_keys *outline = &op->channels[TW_CHANNEL_OUTLINE];
    bool has_corners = op->op.cap != TW_CAP_ROUND || op->op.join != TW_JOIN_ROUND;
    tw_outline_fit fit = {CURVE_TOLERANCE * on->pixel, on->source->lines_only,
                          has_corners ? greatest(&op->channels[TW_CHANNEL_WIDTH]) / 2 : 0,
                          on->source->render->cancel};
    return (on->source->lines_only || outline->count == 1 || bake_transform(on, op->channels)) &&
           reduce(on, outline, KEYFRAME_TOLERANCE * on->pixel) &&
           tw_outline_reduce(outline, &op->verbs, &fit, on->error);
}

/* Draws the trail at its longest, of which its length channel shows a part. */
static bool bake_trail(const baker *on, size_t index, tw_baked_op *out) {
    const tw_bake_sample *longest = on->first;
    for (const tw_bake_sample *sample = on->first; sample <= on->last; sample++) {
        if (tw_sample_op(on->sampled, sample, index)->length >
            tw_sample_op(on->sampled, longest, index)->length) {
            longest = sample;
        }
    }
    tw_display_list list = {.keep_elements = true};
    tw_keys *outline = &out->channels[TW_CHANNEL_OUTLINE];
    free(out->verbs);
    out->verbs = NULL;
    bool drawn =
        on->source->draw(on->source->render, on->source->pass, longest->t, &list, on->error) &&
        copy_verbs(&list, &list.ops[index], out, on->error) &&
        tw_keys_init(1, list.ops[index].count, outline, on->error);
    for (size_t i = 0; drawn && i < outline->size; i++) {
        outline->values[i] = tw_channel_get(&list, &list.ops[index], TW_CHANNEL_OUTLINE, i);
    }
    tw_display_list_free(&list);
    return drawn;
}

static bool reduce_op(const baker *on, size_t index, tw_baked_op *op) {
    bool trail = op->op.kind == TW_DRAW_TRAIL;
    if (trail && !bake_trail(on, index, op)) {
        return false;
    }
    for (tw_channel channel = TW_CHANNEL_POSITION; channel < TW_CHANNEL_COUNT; channel++) {
        /* A colour or an opacity is no more visible on an enlarged icon. */
        double pixel = channel <= TW_CHANNEL_LENGTH || channel == TW_CHANNEL_WIDTH ? on->pixel : 1;
        tw_keys *keys = &op->channels[channel];
        if (keys->count == 0) {
            continue;
        }
        tw_keyframe_fit fit =
            keyframe_fit(on, PLAIN_TOLERANCE * pixel / tw_channel_weight(&op->op, channel));
        fit.linear_only = channel == TW_CHANNEL_LENGTH &&
                          tw_baked_subpath_end(op, 0) < op->channels[TW_CHANNEL_OUTLINE].size;
        if (!tw_keys_reduce(keys, &fit, on->error)) {
            return false;
        }
    }
    return op->op.sprite || trail || bake_outline(on, op);
}

static void free_op(tw_baked_op *op) {
    for (tw_channel channel = 0; channel < TW_CHANNEL_COUNT; channel++) {
        tw_keys_free(&op->channels[channel]);
    }
    free(op->verbs);
    *op = (tw_baked_op){0};
}

/* Without a source there is one sample, and nothing to reduce. */
static bool bake_clip(const baker *on, tw_clip clip, tw_clip_sink *sink, void *context) {
    clip.ops = tw_array_create(on->first->count, sizeof *clip.ops);
    bool going = clip.ops || tw_fail_memory(on->error);
    for (size_t i = 0; going && i < on->first->count; i++) {
        tw_baked_op *op = &clip.ops[clip.op_count];
        going = collect_op(on, i, op);
        bool shows = going && drop_hidden_paint(op);
        going = going && (!shows || !on->source || reduce_op(on, i, op));
        if (going && shows) {
            clip.op_count++;
        } else {
            free_op(op);
        }
    }
    if (going) {
        sink(context, &clip);
    }
    for (size_t i = 0; i < clip.op_count; i++) {
        free_op(&clip.ops[i]);
    }
    free(clip.ops);
    return going;
}

bool tw_bake(const tw_bake_source *source, tw_clip_sink *sink, void *context, tw_error *error) {
    tw_sampled_layer sampled;
    baker on = {source, &sampled, .pixel = pixel_size(source->render->animation->canvas),
                .error = error};
    bool going = tw_sampled_layer_init(source, SAMPLING_TOLERANCE * on.pixel, &sampled, error);
    for (size_t start = 0, end = 1; going && start < sampled.count; start = end++) {
        while (end < sampled.count &&
               tw_samples_compatible(&sampled, &sampled.samples[end - 1], &sampled.samples[end])) {
            end++;
        }
        on.first = &sampled.samples[start];
        on.last = &sampled.samples[end - 1];
        tw_clip clip = {.first = start == 0, .last = end == sampled.count};
        /* Clips change halfway between their samples. */
        clip.time.min = (on.first[clip.first ? 0 : -1].t + on.first->t) / 2;
        clip.time.max = (on.last->t + on.last[clip.last ? 0 : 1].t) / 2;
        going = bake_clip(&on, clip, sink, context);
    }
    tw_sampled_layer_free(&sampled);
    return going;
}

bool tw_bake_still(const tw_display_list *list, tw_clip_sink *sink, void *context,
                   tw_error *error) {
    tw_bake_sample sample = {.count = list->op_count};
    tw_sampled_layer sampled = {.list = *list};
    baker on = {.sampled = &sampled, .first = &sample, .last = &sample, .error = error};
    return bake_clip(&on, (tw_clip){.first = true, .last = true}, sink, context);
}

bool tw_bake_at(const tw_bake_source *source, double t, tw_clip_sink *sink, void *context,
                tw_error *error) {
    tw_display_list list = {0};
    bool baked = source->draw(source->render, source->pass, t, &list, error) &&
                 tw_bake_still(&list, sink, context, error);
    tw_display_list_free(&list);
    return baked;
}

size_t tw_baked_subpath_end(const tw_baked_op *op, size_t start) {
    size_t end = start + 1;
    while (end < op->channels[TW_CHANNEL_OUTLINE].size && op->verbs[end] != TW_VERB_MOVE) {
        end++;
    }
    return end;
}

double tw_baked_length(const tw_baked_op *op, size_t start, size_t end) {
    const tw_vec *points = op->channels[TW_CHANNEL_OUTLINE].values;
    double length = 0;
    for (size_t i = start + 1; i < end; i++) {
        length += op->verbs[i] == TW_VERB_MOVE ? 0 : tw_vec_distance(points[i - 1], points[i]);
    }
    return length;
}
