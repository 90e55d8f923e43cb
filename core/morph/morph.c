/* Keyframes in time, with a plan for each interval between them. */
#include "morph/morph.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/frame.h"
#include "timing/easing.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

/* A keyframe, and the interval that it starts unless it is the last. */
typedef struct interval_plan {
    tw_keyframe keyframe;
    tw_vec centre;
    tw_interval_plans plans;
} interval_plan;

struct tw_morph {
    interval_plan *intervals;
    size_t count;
    tw_box bounds;
};

tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options) {
    tw_cost cost = {0, 0};
    double max_scratch = 0;
    for (const tw_keyframe *pair = keyframes; pair + 1 < keyframes + count; pair++) {
        double scratch = 0;
        cost = tw_cost_add(cost, tw_interval_plans_cost(pair, options, &scratch));
        max_scratch = tw_max(max_scratch, scratch);
    }
    cost.bytes += max_scratch;
    return cost;
}

size_t tw_morph_vertex_estimate(const tw_keyframe *keyframes, size_t count,
                                tw_morph_options options) {
    size_t largest = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        size_t vertices = tw_interval_vertex_estimate(&keyframes[i], options.match);
        largest = vertices > largest ? vertices : largest;
    }
    return largest;
}

bool tw_morph_by_index(const tw_keyframe pair[2], tw_match match) {
    if (match != TW_MATCH_DEFAULT) {
        return match == TW_MATCH_INDEX;
    }
    return pair[0].anchor_count == 0 && pair[0].point_list && pair[1].point_list &&
           tw_shape_vertex_count(&pair[0].shape) == tw_shape_vertex_count(&pair[1].shape);
}

static bool check_keyframe(const tw_keyframe *keyframes, size_t index, tw_match match,
                           tw_error *error) {
    const tw_keyframe *keyframe = &keyframes[index];
    char field[sizeof error->field];
    snprintf(field, sizeof field, "keyframes/%zu", index);
    if (tw_shape_vertex_count(&keyframe->shape) == 0) {
        return tw_fail(error, TW_INVALID, field, "the shape has no points; it needs at least one");
    }
    snprintf(field, sizeof field, "keyframes/%zu/time", index);
    if (!isfinite(keyframe->time) || keyframe->time < 0) {
        return tw_fail(error, TW_INVALID, field, "the time is %g; it must be 0 or more",
                       keyframe->time);
    }
    if (index == 0) {
        return true;
    }
    const tw_keyframe *before = keyframe - 1;
    if (keyframe->time <= before->time) {
        return tw_fail(error, TW_INVALID, field,
                       "the time is %g; it must be later than the previous keyframe's, %g",
                       keyframe->time, before->time);
    }

    return !tw_morph_by_index(before, match) || tw_interval_check_index(before, index - 1, error);
}

static bool plan_interval(tw_morph *morph, const tw_keyframe *keyframes, size_t index,
                          tw_morph_options options, const tw_cancel *cancel, tw_error *error) {
    tw_interval_plans *plans = &morph->intervals[index].plans;
    tw_range range = tw_easing_range(keyframes[index].easing);
    range = (tw_range){tw_min(range.min, 0), tw_max(range.max, 1)};
    bool ok =
        tw_interval_plans_init(keyframes + index, index, options, range, cancel, plans, error);
    for (size_t i = 0; ok && i < plans->count; i++) {
        ok = tw_plan_bounds(&plans->plans[i], range, cancel, &morph->bounds, error);
    }
    return ok;
}

static bool add_intervals(tw_morph *morph, const tw_keyframe *keyframes, size_t count,
                          tw_morph_options options, const tw_cancel *cancel, tw_error *error) {
    morph->intervals = tw_array_create(count, sizeof *morph->intervals);
    if (!morph->intervals) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < count; i++) {
        const tw_shape *shape = &keyframes[i].shape;
        interval_plan *added = &morph->intervals[morph->count++];
        added->keyframe = (tw_keyframe){.time = keyframes[i].time, .easing = keyframes[i].easing};
        added->centre = tw_rings_moments(shape->rings, shape->ring_count).centre;
        tw_box box = tw_points_box(shape->rings[0].points, tw_shape_vertex_count(shape));
        morph->bounds = tw_box_union(morph->bounds, box);
        if (!tw_shape_copy(shape, &added->keyframe.shape, error) ||
            (i + 1 < count && !plan_interval(morph, keyframes, i, options, cancel, error))) {
            return false;
        }
    }
    return true;
}

tw_morph *tw_morph_from_keyframes(const tw_keyframe *keyframes, size_t count,
                                  tw_morph_options options, const tw_cancel *cancel,
                                  tw_error *error) {
    if (count < 2) {
        tw_error_set(error, TW_INVALID, "keyframes", "a morph needs at least 2 keyframes, not %zu",
                     count);
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (!check_keyframe(keyframes, i, options.match, error)) {
            return NULL;
        }
    }
    tw_morph *morph = calloc(1, sizeof *morph);
    if (!morph) {
        tw_fail_memory(error);
        return NULL;
    }
    morph->bounds = tw_box_empty();
    if (!add_intervals(morph, keyframes, count, options, cancel, error)) {
        tw_morph_free(morph);
        return NULL;
    }
    return morph;
}

void tw_morph_free(tw_morph *morph) {
    if (!morph) {
        return;
    }
    for (size_t i = 0; i < morph->count; i++) {
        tw_shape_free(&morph->intervals[i].keyframe.shape);
        tw_interval_plans_free(&morph->intervals[i].plans);
    }
    free(morph->intervals);
    free(morph);
}

double tw_morph_duration(const tw_morph *morph) {
    return morph ? morph->intervals[morph->count - 1].keyframe.time : NAN;
}

size_t tw_morph_interval_count(const tw_morph *morph) {
    return morph->count - 1;
}

tw_interval tw_morph_interval(const tw_morph *morph, size_t index) {
    const interval_plan *start = &morph->intervals[index];
    const tw_plan *largest = start->plans.plans;
    for (const tw_plan *plan = largest; plan < start->plans.plans + start->plans.count; plan++) {
        largest = plan->map.count > largest->map.count ? plan : largest;
    }
    return (tw_interval){start[0].keyframe.time, start[1].keyframe.time, largest->name,
                         start->plans.by_index ? "index" : "auto", start->plans.vertex_count};
}

const tw_shape *tw_morph_keyframe(const tw_morph *morph, size_t index) {
    return &morph->intervals[index].keyframe.shape;
}

tw_box tw_morph_bounds(const tw_morph *morph) {
    return morph ? morph->bounds : (tw_box){{NAN, NAN}, {NAN, NAN}};
}

/* The interval that holds time `t`, and the eased fraction of it. A keyframe is met at its time
 * even if the easing jumps there. */
static size_t locate(const tw_morph *morph, double t, double *u) {
    size_t low = 0;
    size_t high = morph->count - 1;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (morph->intervals[middle].keyframe.time <= t) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const tw_keyframe *from = &morph->intervals[low].keyframe;
    double x = (t - from->time) / (morph->intervals[high].keyframe.time - from->time);
    *u = x > 0 && x < 1 ? tw_easing_at(from->easing, x) : (x >= 1 ? 1 : 0);
    return low;
}

bool tw_morph_blend(const tw_morph *morph, size_t interval, double u, tw_frame *frame,
                    tw_error *error) {
    assert(interval + 1 < morph->count);
    bool ok = tw_frame_blend(&morph->intervals[interval].plans, u, frame, error);
    frame->interval = interval;
    return ok;
}

bool tw_morph_frame(const tw_morph *morph, double t, tw_frame *frame, tw_error *error) {
    double u = 0;
    size_t interval = locate(morph, t, &u);
    return tw_morph_blend(morph, interval, u, frame, error);
}

tw_vec tw_morph_centre(const tw_morph *morph, double t) {
    double u = 0;
    const interval_plan *start = &morph->intervals[locate(morph, t, &u)];
    return tw_vec_lerp(start[0].centre, start[1].centre, u);
}
