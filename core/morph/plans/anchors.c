#include "morph/plans/anchors.h"

bool tw_anchor_joins(const tw_anchor *anchor, const tw_shape *from, const tw_shape *to) {
    return tw_shape_is_near(from, anchor->from, TW_TIE) && tw_shape_is_near(to, anchor->to, TW_TIE);
}

const tw_anchor *tw_anchor_between(const tw_morph_task *task, const tw_shape *from,
                                   const tw_shape *to, const tw_anchor *after) {
    for (size_t i = after ? (size_t)(after - task->anchors) + 1 : 0;
         i < task->anchor_count && !task->work->budget.failed; i++) {
        tw_workspace_spend(task->work, tw_shape_vertex_count(from) / 4);
        if (tw_anchor_joins(&task->anchors[i], from, to)) {
            return &task->anchors[i];
        }
    }
    return NULL;
}

const tw_anchor *tw_anchor_between_rings(const tw_morph_task *task, tw_ring from, tw_ring to,
                                         const tw_anchor *after) {
    return tw_anchor_between(task, &(tw_shape){&from, 1}, &(tw_shape){&to, 1}, after);
}

bool tw_task_select_anchors(tw_morph_task *task) {
    tw_anchor *own = tw_workspace_array(task->work, task->anchor_count, sizeof *own);
    size_t count = 0;
    for (const tw_anchor *at = NULL;
         own && (at = tw_anchor_between(task, &task->shapes[0], &task->shapes[1], at)) != NULL;) {
        own[count++] = *at;
    }
    task->anchors = own;
    task->anchor_count = count;
    return !task->work->budget.failed;
}

/* Whether one point of the edge starts and ends where the anchor does. A start and an end make a
 * point in four dimensions, so this is a distance from a segment there. */
static bool edge_meets(const tw_vertex_path *a, const tw_vertex_path *b, const tw_anchor *anchor) {
    tw_vec arms[2] = {tw_vec_sub(anchor->from, a->ends[0]), tw_vec_sub(anchor->to, a->ends[1])};
    tw_vec edges[2] = {tw_vec_sub(b->ends[0], a->ends[0]), tw_vec_sub(b->ends[1], a->ends[1])};
    double square = tw_vec_dot(edges[0], edges[0]) + tw_vec_dot(edges[1], edges[1]);
    double along = tw_vec_dot(arms[0], edges[0]) + tw_vec_dot(arms[1], edges[1]);
    double fraction = square > 0 ? tw_clamp(along / square, 0, 1) : 0;
    tw_vec off[2] = {tw_vec_mul_add(arms[0], edges[0], -fraction),
                     tw_vec_mul_add(arms[1], edges[1], -fraction)};
    return tw_vec_dot(off[0], off[0]) + tw_vec_dot(off[1], off[1]) <= TW_NEAR_TIE * TW_NEAR_TIE;
}

static bool ring_meets(const tw_moving_ring *ring, const tw_anchor *anchor) {
    bool closed = ring->closed[0] && ring->closed[1];
    for (size_t i = 0; i < ring->count; i++) {
        size_t next = closed || i + 1 < ring->count ? tw_next(i, ring->count) : i;
        if (edge_meets(&ring->paths[i], &ring->paths[next], anchor)) {
            return true;
        }
    }
    return false;
}

bool tw_meets_anchors(const tw_morph_task *task, const tw_proposal *proposal) {
    bool met = true;
    for (size_t i = 0; met && i < task->anchor_count; i++) {
        met = false;
        for (size_t r = 0; !met && r < proposal->ring_count; r++) {
            tw_workspace_spend(task->work, proposal->rings[r].count / 4);
            met = !task->work->budget.failed && ring_meets(&proposal->rings[r], &task->anchors[i]);
        }
    }
    return met;
}
