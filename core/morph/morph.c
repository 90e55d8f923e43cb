/* Keyframes in time, with a plan for each interval between them. */
#include "morph/morph.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/plan.h"
#include "morph/sweep_line.h"
#include "timing/easing.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

/* A keyframe, and the interval that it starts unless it is the last. */
typedef struct interval_plan {
    tw_keyframe keyframe;
    tw_vec centre;
    tw_plan plan;
} interval_plan;

struct tw_morph {
    interval_plan *intervals;
    size_t count;
    tw_box bounds;
};

typedef struct frame_buffers {
    tw_vec *points;
    tw_ring *rings;
    size_t point_capacity, ring_capacity;
    tw_frame_part part;
} frame_buffers;

static size_t interval_vertices(const tw_keyframe pair[2], tw_match match) {
    size_t from = tw_shape_vertex_count(&pair[0].shape);
    return tw_morph_by_index(pair, match) ? from : from + tw_shape_vertex_count(&pair[1].shape);
}

tw_cost tw_morph_cost(const tw_keyframe *keyframes, size_t count, tw_morph_options options) {
    tw_cost cost = {0, 0};
    double max_scratch = 0;
    for (const tw_keyframe *pair = keyframes; pair + 1 < keyframes + count; pair++) {
        double rings = tw_max((double)pair[0].shape.ring_count, (double)pair[1].shape.ring_count);
        double vertices = (double)interval_vertices(pair, options.match);
        tw_morph_options own = options;
        own.match = tw_morph_by_index(pair, options.match) ? TW_MATCH_INDEX : TW_MATCH_AUTO;
        double scratch = 0;
        cost = tw_cost_add(cost, tw_plan_cost(own, rings, vertices, &scratch));
        max_scratch = tw_max(max_scratch, scratch);
    }
    cost.bytes += max_scratch;
    return cost;
}

size_t tw_morph_vertex_estimate(const tw_keyframe *keyframes, size_t count,
                                tw_morph_options options) {
    size_t largest = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        size_t vertices = interval_vertices(&keyframes[i], options.match);
        largest = vertices > largest ? vertices : largest;
    }
    return largest;
}

bool tw_morph_by_index(const tw_keyframe pair[2], tw_match match) {
    if (match != TW_MATCH_DEFAULT) {
        return match == TW_MATCH_INDEX;
    }
    return pair[0].point_list && pair[1].point_list &&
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
    tw_shape shapes[2] = {before->shape, keyframe->shape};
    return !tw_morph_by_index(before, match) ||
           tw_correspondence_check_index(shapes, index - 1, error);
}

static bool plan_interval(tw_morph *morph, const tw_keyframe pair[2], tw_morph_options options,
                          const tw_cancel *cancel, tw_plan *plan, tw_error *error) {
    tw_shape shapes[2] = {pair[0].shape, pair[1].shape};
    tw_range range = tw_easing_range(pair[0].easing);
    range = (tw_range){tw_min(range.min, 0), tw_max(range.max, 1)};
    options.match = tw_morph_by_index(pair, options.match) ? TW_MATCH_INDEX : TW_MATCH_AUTO;
    return tw_plan_init(shapes, options, range, cancel, plan, error) &&
           tw_plan_bounds(plan, range, cancel, &morph->bounds, error);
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
        added->keyframe = keyframes[i];
        added->centre = tw_rings_moments(shape->rings, shape->ring_count).centre;
        tw_box box = tw_points_box(shape->rings[0].points, tw_shape_vertex_count(shape));
        morph->bounds = tw_box_union(morph->bounds, box);
        if (!tw_shape_copy(shape, &added->keyframe.shape, error) ||
            (i + 1 < count &&
             !plan_interval(morph, &keyframes[i], options, cancel, &added->plan, error))) {
            return false;
        }
    }
    return true;
}

tw_morph *tw_morph_create(const tw_keyframe *keyframes, size_t count, tw_morph_options options,
                          const tw_cancel *cancel, tw_error *error) {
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
        tw_plan_free(&morph->intervals[i].plan);
    }
    free(morph->intervals);
    free(morph);
}

double tw_morph_duration(const tw_morph *morph) {
    return morph->intervals[morph->count - 1].keyframe.time;
}

size_t tw_morph_interval_count(const tw_morph *morph) {
    return morph->count - 1;
}

tw_interval tw_morph_interval(const tw_morph *morph, size_t index) {
    const interval_plan *start = &morph->intervals[index];
    return (tw_interval){start[0].keyframe.time, start[1].keyframe.time, start->plan.name,
                         start->plan.by_index ? "index" : "auto", start->plan.map.count};
}

const tw_shape *tw_morph_keyframe(const tw_morph *morph, size_t index) {
    return &morph->intervals[index].keyframe.shape;
}

tw_box tw_morph_bounds(const tw_morph *morph) {
    return morph->bounds;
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

static frame_buffers *reserve_buffers(tw_frame *frame, const tw_correspondence *map) {
    if (!frame->buffers) {
        frame->buffers = calloc(1, sizeof(frame_buffers));
    }
    frame_buffers *buffers = frame->buffers;
    if (!buffers) {
        return NULL;
    }
    tw_vec *points =
        tw_array_grow(buffers->points, &buffers->point_capacity, map->count, sizeof *points);
    buffers->points = points ? points : buffers->points;
    tw_ring *rings =
        tw_array_grow(buffers->rings, &buffers->ring_capacity, map->pair_count, sizeof *rings);
    buffers->rings = rings ? rings : buffers->rings;
    return points && rings ? buffers : NULL;
}

bool tw_morph_blend(const tw_morph *morph, size_t interval, double u, tw_frame *frame,
                    tw_error *error) {
    assert(interval + 1 < morph->count);
    const tw_plan *plan = &morph->intervals[interval].plan;
    frame->shape = (tw_shape){0};
    frame_buffers *buffers = reserve_buffers(frame, &plan->map);
    if (!buffers) {
        return tw_fail_memory(error);
    }
    tw_plan_blend(plan, u, buffers->points);
    frame->shape = tw_correspondence_shape(&plan->map, buffers->points, u, buffers->rings);
    buffers->part = (tw_frame_part){0, frame->shape.ring_count, 0, 0, 1, {{frame->shape, 1}}};
    frame->parts = &buffers->part;
    frame->part_count = 1;
    frame->progress = u;
    frame->interval = interval;
    return true;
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

void tw_frame_place(tw_frame *frame, tw_vec centre, tw_vec turn, tw_vec to) {
    tw_vec *points = frame->shape.rings[0].points;
    for (size_t i = tw_shape_vertex_count(&frame->shape); i-- > 0;) {
        points[i] = tw_vec_add(tw_vec_rotate(tw_vec_sub(points[i], centre), turn), to);
    }
}

bool tw_frame_crossing(tw_frame *frame, const tw_cancel *cancel, bool *crossing, tw_error *error) {
    return tw_shape_crossing(&frame->shape, cancel, crossing, error);
}

void tw_frame_free(tw_frame *frame) {
    frame_buffers *buffers = frame->buffers;
    if (buffers) {
        free(buffers->points);
        free(buffers->rings);
        free(buffers);
    }
    *frame = (tw_frame){0};
}
