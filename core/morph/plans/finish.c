#include "morph/plans/finish.h"

#include "base/array.h"

#include <stdlib.h>
#include <string.h>

/* Overshoot is checked in steps of u that start at the first and grow by the second. */
#define FIRST_OVERSHOOT_STEP (1.0 / 64)
#define OVERSHOOT_GROWTH 1.15

/* In overshoot, a ring stops before it has less than this fraction of its area in the keyframe. */
#define MIN_AREA 0.06

/* Of the size: an edge that is farther from a keyframe's outline is not part of it. */
#define OFF_OUTLINE 2e-3

typedef struct ranked_ring {
    tw_moving_ring ring;
    size_t group, rank, index;
} ranked_ring;

static bool is_sound(const tw_morph_task *task, const tw_shape *keyframe, const tw_shape *frame) {
    for (size_t i = 0; i < frame->ring_count; i++) {
        double area = tw_ring_area(keyframe->rings[i]);
        if (!task->strokes && fabs(area) > TW_TIE &&
            tw_ring_area(frame->rings[i]) / area < MIN_AREA) {
            return false;
        }
    }
    return !tw_workspace_crosses(task->work, frame);
}

/* How far beyond a keyframe a filled shape, or a single stroke, can go on without crossing or
 * collapsing. */
static double find_reach(const tw_morph_task *task, const tw_proposal *proposal, tw_end end) {
    double wanted = end == TW_TO ? task->range.max - 1 : -task->range.min;
    double way = end == TW_TO ? 1 : -1;
    tw_shape keyframe;
    tw_shape frame;
    if ((task->strokes && proposal->ring_count > 1) || wanted == 0 ||
        !tw_proposal_frame(task->work, proposal, &keyframe) ||
        !tw_proposal_frame(task->work, proposal, &frame)) {
        return (double)end + way * wanted;
    }
    tw_proposal_at(proposal, (double)end, &keyframe);
    if (task->strokes && tw_workspace_crosses(task->work, &keyframe)) {
        return (double)end + way * wanted;
    }
    double reached = 0;
    double step = FIRST_OVERSHOOT_STEP;
    while (reached < wanted) {
        tw_proposal_at(proposal, (double)end + way * (reached + step), &frame);
        if (!is_sound(task, &keyframe, &frame)) {
            break;
        }
        reached += step;
        step *= OVERSHOOT_GROWTH;
    }
    return (double)end + way * reached;
}

/* Undoes the rounding of turning and shifting, so that keyframes are met exactly. */
static bool snap_ends(const tw_morph_task *task, const tw_proposal *proposal, tw_end end) {
    const tw_shape *shape = &task->shapes[end];
    tw_point_set set;
    if (shape->ring_count == 0) {
        return true;
    }
    if (!tw_point_set_init(task->work, shape->rings[0].points, tw_shape_vertex_count(shape),
                           &set)) {
        return false;
    }
    for (size_t r = 0; r < proposal->ring_count; r++) {
        for (size_t i = 0; i < proposal->rings[r].count; i++) {
            tw_vec *point = &proposal->rings[r].paths[i].ends[end];
            size_t found = tw_point_set_find(&set, *point);
            *point = found != TW_NONE ? shape->rings[0].points[found] : *point;
        }
    }
    return true;
}

static void reverse_paths(tw_vertex_path *paths, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        tw_vertex_path kept = paths[i];
        paths[i] = paths[count - 1 - i];
        paths[count - 1 - i] = kept;
    }
}

/* Returns the index of its first vertex among the written ones, or TW_NONE. */
static size_t follow_written(const tw_moving_ring *ring, const tw_point_set *written) {
    size_t start = 0;
    size_t lowest = TW_NONE;
    size_t before = TW_NONE;
    int rises = 0;
    for (size_t i = 0; !ring->absent[TW_FROM] && i < ring->count; i++) {
        size_t index = tw_point_set_find(written, ring->paths[i].ends[TW_FROM]);
        if (index != TW_NONE) {
            rises += before != TW_NONE ? (index == before + 1) - (index + 1 == before) : 0;
            start = index < lowest ? i : start;
            lowest = index < lowest ? index : lowest;
            before = index;
        }
    }
    if (rises < 0) {
        reverse_paths(ring->paths, ring->count);
        start = ring->count - 1 - start;
    }
    if (ring->closed[TW_FROM] && ring->closed[TW_TO]) {
        reverse_paths(ring->paths, start);
        reverse_paths(ring->paths + start, ring->count - start);
        reverse_paths(ring->paths, ring->count);
    }
    return lowest;
}

static int compare_rings(const void *left, const void *right) {
    const ranked_ring *a = left;
    const ranked_ring *b = right;
    int order = a->group != b->group ? tw_compare_sizes(a->group, b->group)
                                     : tw_compare_sizes(a->rank, b->rank);
    return order != 0 ? order : tw_compare_sizes(a->index, b->index);
}

/* Strokes that thin away or appear come after the others. */
static bool order_rings(const tw_morph_task *task, const tw_shape *written, tw_proposal *proposal,
                        size_t *roots) {
    size_t count = proposal->ring_count;
    ranked_ring *ranked = tw_workspace_array(task->work, count, sizeof *ranked);
    size_t *places = tw_workspace_array(task->work, count, sizeof *places);
    tw_point_set set;
    if (!ranked || !places ||
        !tw_point_set_init(task->work, written->ring_count > 0 ? written->rings[0].points : NULL,
                           tw_shape_vertex_count(written), &set)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const tw_moving_ring *ring = &proposal->rings[i];
        ranked[i] = (ranked_ring){
            *ring, task->strokes ? ring->absent[TW_TO] + 2U * ring->absent[TW_FROM] : 0,
            follow_written(ring, &set), i};
    }
    qsort(ranked, count, sizeof *ranked, compare_rings);
    for (size_t i = 0; i < count; i++) {
        places[ranked[i].index] = i;
    }
    for (size_t i = 0; i < count; i++) {
        roots[i] = places[ranked[i].index - ranked[i].ring.outer];
        proposal->rings[i] = ranked[i].ring;
        proposal->rings[i].outer = 0;
    }
    return true;
}

static tw_presence edge_presence(const tw_morph_task *task, const tw_proposal *proposal,
                                 const tw_moving_ring *ring, size_t edge) {
    for (int end = 0; end < 2; end++) {
        tw_vec middle = tw_vec_lerp(ring->paths[edge].ends[end],
                                    ring->paths[tw_next(edge, ring->count)].ends[end], 0.5);
        if (ring->absent[end] ||
            (proposal->divides && !task->strokes &&
             !tw_shape_is_near(&task->shapes[end], middle, OFF_OUTLINE * task->size))) {
            return end == TW_FROM ? TW_APPEARING : TW_VANISHING;
        }
    }
    return TW_LASTING;
}

bool tw_finish_proposal(const tw_morph_task *task, const tw_shape *written, tw_proposal *proposal,
                        tw_plan *plan) {
    tw_step_budget *budget = &task->work->budget;
    size_t *roots = tw_workspace_array(task->work, proposal->ring_count, sizeof *roots);
    plan->name = proposal->name;
    plan->reach =
        (tw_range){find_reach(task, proposal, TW_FROM), find_reach(task, proposal, TW_TO)};
    if (!roots || !snap_ends(task, proposal, TW_FROM) || !snap_ends(task, proposal, TW_TO) ||
        !order_rings(task, written, proposal, roots) ||
        !tw_budget_note(budget, tw_proposal_correspondence(proposal, &plan->map, budget->error))) {
        return false;
    }
    plan->paths = tw_array_create(plan->map.count, sizeof *plan->paths);
    plan->presences = tw_array_create(plan->map.count, sizeof *plan->presences);
    plan->waypoints = tw_array_create(proposal->waypoint_count, sizeof *plan->waypoints);
    if (!plan->paths || !plan->presences || !plan->waypoints) {
        return tw_budget_fail_memory(budget);
    }
    if (proposal->waypoint_count > 0) {
        memcpy(plan->waypoints, proposal->waypoints,
               proposal->waypoint_count * sizeof *plan->waypoints);
    }
    for (size_t r = 0; r < proposal->ring_count; r++) {
        const tw_moving_ring *ring = &proposal->rings[r];
        size_t first = plan->map.pairs[r].first;
        plan->map.pairs[r].root = roots[r];
        for (size_t i = 0; i < ring->count; i++) {
            plan->paths[first + i] = ring->paths[i];
            plan->presences[first + i] = edge_presence(task, proposal, ring, i);
        }
    }
    return true;
}
