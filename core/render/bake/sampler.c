/* Adaptive subdivision in time. Equal steps are halved for as long as the middle of a step deviates
 * from the blend of its ends. Halving ends at half a millisecond, so a jump becomes a move too
 * quick for any display to show. Something that leaves and returns within half a step can be
 * missed. */
#include "render/bake/sampler.h"

#include "base/array.h"
#include "render/bake/channel.h"
#include "timing/easing.h"

#include <stdlib.h>

#define MIN_STEP 0.0005 /* in played seconds */
/* Of the time: a browser holds times to about seven digits. */
#define MIN_RELATIVE_STEP 1e-6
/* Of the span: how far inside an interval its ends are sampled again, in case they are jumps. It is
 * twice the least step of the formats' key times. */
#define EDGE_INSET 2e-5

#define STEPS_PER_SECOND 30
#define MAX_STEPS 1024 /* unless the plays need more */
/* Halving stops at either, so that a frantic motion cannot make a file without bound. */
#define MAX_SAMPLES 200000
#define MAX_ELEMENTS 4000000
/* Beyond this many, each has too few steps for its easing to save keyframes. */
#define MAX_INTERVALS 256

typedef struct sampler {
    const tw_bake_source *source;
    tw_sampled_layer *out;
    double tolerance, min_step;
    tw_error *error;
} sampler;

double tw_bake_steps(const tw_animation *animation, const tw_layer *layer) {
    tw_range span = tw_animation_span(animation);
    double seconds = (span.max - span.min) * tw_playback_speedup(&layer->playback, layer->duration);
    double plays =
        layer->duration > 0 ? tw_min(seconds / layer->duration, layer->playback.plays) : 1;
    double affordable =
        tw_min(MAX_STEPS, MAX_ELEMENTS / 8.0 / ((double)layer->outline.vertices + 1));
    double min_steps = tw_clamp(affordable, 2, TW_BAKE_STEPS_PER_PLAY) * tw_max(plays, 1);
    return ceil(
        tw_max(tw_min(tw_span_seconds(animation) * STEPS_PER_SECOND, affordable), min_steps));
}

bool tw_samples_compatible(const tw_sampled_layer *sampled, const tw_bake_sample *a,
                           const tw_bake_sample *b) {
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        if (!tw_ops_compatible(&sampled->list, tw_sample_op(sampled, a, i),
                               tw_sample_op(sampled, b, i))) {
            return false;
        }
    }
    return a->count == b->count;
}

static bool op_blends_well(const sampler *on, const tw_draw_op *a, const tw_draw_op *middle,
                           const tw_draw_op *b) {
    const tw_display_list *list = &on->out->list;
    for (tw_channel channel = 0; channel < TW_CHANNEL_COUNT; channel++) {
        size_t size = tw_channel_size(a, channel);
        double allowed = size > 0 ? on->tolerance / tw_channel_weight(a, channel) : 0;
        /* Colours are rounded to whole levels. */
        allowed += channel == TW_CHANNEL_FILL || channel == TW_CHANNEL_STROKE ? 1.5 : 0;
        for (size_t i = 0; i < size; i++) {
            tw_vec blend = tw_vec_lerp(tw_channel_get(list, a, channel, i),
                                       tw_channel_get(list, b, channel, i), 0.5);
            tw_vec error = tw_vec_sub(blend, tw_channel_get(list, middle, channel, i));
            if (tw_vec_dot(error, error) > allowed * allowed) {
                return false;
            }
        }
    }
    return true;
}

static bool blends_well(const sampler *on, const tw_bake_sample *a, const tw_bake_sample *middle,
                        const tw_bake_sample *b) {
    const tw_sampled_layer *out = on->out;
    bool well = tw_samples_compatible(out, a, middle) && tw_samples_compatible(out, middle, b);
    for (size_t i = 0; well && i < middle->count; i++) {
        well = op_blends_well(on, tw_sample_op(out, a, i), tw_sample_op(out, middle, i),
                              tw_sample_op(out, b, i));
    }
    return well;
}

/* Cuts each trail down to its length and one element: all of a trail in every sample would take the
 * product of the two in memory. */
static void measure_trails(tw_display_list *list, const tw_bake_sample *sample) {
    size_t kept = sample->count > 0 ? list->ops[sample->first].first : list->element_count;
    for (size_t i = sample->first; i < list->op_count; i++) {
        tw_draw_op *op = &list->ops[i];
        const tw_path_element *elements = list->elements + op->first;
        if (op->kind == TW_DRAW_TRAIL) {
            op->length += tw_elements_length(elements, op->count);
            op->count = 1;
        }
        memmove(list->elements + kept, elements, op->count * sizeof *elements);
        op->first = kept;
        kept += op->count;
    }
    list->element_count = kept;
}

static bool draw(const sampler *on, double t, tw_bake_sample *sample) {
    tw_display_list *list = &on->out->list;
    *sample = (tw_bake_sample){.t = t, .first = list->op_count};
    if (!on->source->draw(on->source->render, on->source->pass, t, list, on->error)) {
        return false;
    }
    sample->count = list->op_count - sample->first;
    measure_trails(list, sample);
    return true;
}

static bool keep(const sampler *on, tw_bake_sample sample) {
    tw_sampled_layer *out = on->out;
    tw_bake_sample *grown =
        tw_array_grow(out->samples, &out->capacity, out->count + 1, sizeof sample);
    if (!grown) {
        return tw_fail_memory(on->error);
    }
    out->samples = grown;
    grown[out->count++] = sample;
    return true;
}

/* Keeps what is needed after `a`, up to and including `b`. */
static bool refine(const sampler *on, tw_bake_sample a, tw_bake_sample b) {
    if (b.t - a.t <= on->min_step || on->out->count >= MAX_SAMPLES ||
        on->out->list.element_count >= MAX_ELEMENTS) {
        return keep(on, b);
    }
    tw_bake_sample middle;
    if (!draw(on, tw_lerp(a.t, b.t, 0.5), &middle)) {
        return false;
    }
    return blends_well(on, &a, &middle, &b) ? keep(on, middle) && keep(on, b)
                                            : refine(on, a, middle) && refine(on, middle, b);
}

/* Samples from the latest sample up to `to`. */
static bool advance(const sampler *on, double to, double steps) {
    double from = on->out->samples[on->out->count - 1].t;
    size_t count = to > from ? (size_t)ceil(steps - 1e-6) + (steps <= 1e-6) : 0;
    for (size_t i = 1; i <= count; i++) {
        tw_bake_sample next;
        if (!draw(on, tw_lerp(from, to, (double)i / (double)count), &next) ||
            !refine(on, on->out->samples[on->out->count - 1], next)) {
            return false;
        }
    }
    return true;
}

/* The range of the layer's own time that its `index`th easing covers. */
static tw_range eased_range(const tw_layer *layer, size_t index, const tw_easing **easing) {
    const tw_outline_channel *outline = &layer->outline;
    *easing = outline->count > 0 ? outline->keyframes[index].easing : layer->easing;
    return outline->count > 0
               ? (tw_range){outline->keyframes[index].time, outline->keyframes[index + 1].time}
               : (tw_range){0, layer->duration};
}

/* Lists the intervals of every play that meets the span, unless they are too many. */
static bool find_intervals(const tw_layer *layer, tw_range span, tw_sampled_layer *out) {
    const tw_playback *playback = &layer->playback;
    size_t per_play = layer->outline.count > 0 ? layer->outline.count - 1 : 1;
    double duration = layer->duration;
    double first = tw_max(floor(tw_playback_elapsed(playback, duration, span.min) / duration), 0);
    double end = ceil(tw_playback_elapsed(playback, duration, span.max) / duration);
    double plays = tw_min(end, playback->plays) - first;
    if (!(duration > 0 && plays >= 1 && plays * (double)per_play <= MAX_INTERVALS)) {
        return true;
    }
    out->intervals = tw_array_create((size_t)plays * per_play, sizeof *out->intervals);
    for (size_t i = 0; out->intervals && i < (size_t)plays * per_play; i++) {
        size_t plays_before = i / per_play;
        double play = first + (double)plays_before;
        bool backward = playback->alternate && fmod(play, 2) == 1;
        const tw_easing *easing;
        tw_range own =
            eased_range(layer, backward ? per_play - 1 - i % per_play : i % per_play, &easing);
        own = backward ? (tw_range){duration - own.max, duration - own.min} : own;
        tw_eased_interval *interval = &out->intervals[out->interval_count++];
        interval->time =
            (tw_range){tw_playback_scene_time(playback, duration, play * duration + own.min),
                       tw_playback_scene_time(playback, duration, play * duration + own.max)};
        tw_vec handles[2];
        interval->curved = easing && tw_easing_handles(easing, handles);
        for (size_t k = 0; interval->curved && k < 2; k++) {
            interval->handles[k] =
                backward ? tw_vec_sub((tw_vec){1, 1}, handles[1 - k]) : handles[k];
        }
    }
    return out->intervals != NULL;
}

/* Samples up to the end of an interval at `t`, and just past it. */
static bool cross_edge(const sampler *on, double t, tw_range span, double steps_per_second) {
    double inset = tw_min(EDGE_INSET * (span.max - span.min), on->min_step);
    double latest = on->out->samples[on->out->count - 1].t;
    if (t <= latest + 2 * inset || t >= span.max - 2 * inset) {
        return true;
    }
    return advance(on, t - inset, (t - latest) * steps_per_second) && advance(on, t, 1) &&
           advance(on, t + inset, 1);
}

static bool sample_span(const sampler *on, const tw_layer *layer) {
    const tw_animation *animation = on->source->render->animation;
    tw_range span = tw_animation_span(animation);
    double steps_per_second = tw_bake_steps(animation, layer) / (span.max - span.min);
    tw_sampled_layer *out = on->out;
    tw_bake_sample first;
    bool going = (find_intervals(layer, span, out) || tw_fail_memory(on->error)) &&
                 draw(on, span.min, &first) && keep(on, first);
    for (size_t i = 0; going && i < out->interval_count; i++) {
        going = cross_edge(on, out->intervals[i].time.min, span, steps_per_second) &&
                cross_edge(on, out->intervals[i].time.max, span, steps_per_second);
    }
    return going &&
           advance(on, span.max, (span.max - out->samples[out->count - 1].t) * steps_per_second);
}

bool tw_sampled_layer_init(const tw_bake_source *source, double tolerance, tw_sampled_layer *out,
                           tw_error *error) {
    *out = (tw_sampled_layer){.list = {.keep_elements = true}};
    const tw_animation *animation = source->render->animation;
    double min_step = MIN_STEP / tw_timeline_played(&animation->timeline, 1);
    sampler on = {source, out, tolerance,
                  tw_max(min_step, MIN_RELATIVE_STEP * tw_animation_span(animation).max), error};
    tw_layer_state *state = source->render->passes[source->pass].state;
    state->polyline.lengths_only = true;
    bool sampled = sample_span(&on, state->layer);
    state->polyline.lengths_only = false;
    return sampled;
}

void tw_sampled_layer_free(tw_sampled_layer *sampled) {
    tw_display_list_free(&sampled->list);
    free(sampled->samples);
    free(sampled->intervals);
    *sampled = (tw_sampled_layer){0};
}
