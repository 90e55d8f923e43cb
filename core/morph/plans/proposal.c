#include "morph/plans/proposal.h"

#include <assert.h>
#include <stdlib.h>

/* In a shape near 1 in size: more than moving and turning it there and back can lose. */
#define ROUNDING 1e-11

typedef struct tw_set_member {
    tw_vec point;
    size_t index;
} member;

tw_moving_ring *tw_proposal_add_ring(tw_workspace *work, tw_proposal *proposal, bool closed) {
    tw_moving_ring *rings =
        tw_workspace_grow(work, proposal->rings, proposal->ring_count, sizeof *rings);
    if (!rings) {
        return NULL;
    }
    proposal->rings = rings;
    rings[proposal->ring_count] = (tw_moving_ring){.closed = {closed, closed}};
    return &rings[proposal->ring_count++];
}

bool tw_proposal_add_waypoint(tw_workspace *work, tw_proposal *proposal, tw_vec point, double u) {
    tw_waypoint *waypoints =
        tw_workspace_grow(work, proposal->waypoints, proposal->waypoint_count, sizeof *waypoints);
    if (waypoints) {
        proposal->waypoints = waypoints;
        waypoints[proposal->waypoint_count++] = (tw_waypoint){point, u};
    }
    return waypoints;
}

bool tw_proposal_add_path(tw_workspace *work, tw_proposal *proposal, tw_vertex_path path) {
    assert(proposal->ring_count > 0);
    tw_moving_ring *ring = &proposal->rings[proposal->ring_count - 1];
    tw_vertex_path *paths = tw_workspace_grow(work, ring->paths, ring->count, sizeof *paths);
    if (paths) {
        ring->paths = paths;
        paths[ring->count++] = path;
    }
    return paths;
}

bool tw_proposal_add_route(tw_workspace *work, tw_proposal *proposal, size_t first) {
    const tw_waypoint *route = proposal->waypoints + first;
    size_t count = proposal->waypoint_count - first;
    assert(count > 0);
    return tw_proposal_add_path(work, proposal,
                                (tw_vertex_path){.ends = {route->point, route[count - 1].point},
                                                 .first = first,
                                                 .count = count});
}

bool tw_proposal_add_shrinking(tw_workspace *work, tw_proposal *proposal, tw_ring ring, tw_end end,
                               tw_vec focus, tw_vec drift) {
    tw_moving_ring *added = tw_proposal_add_ring(work, proposal, ring.closed);
    bool ok = added;
    for (size_t i = 0; ok && i < ring.count; i++) {
        tw_vertex_path path = {.first = proposal->waypoint_count, .count = 2};
        path.ends[end] = ring.points[i];
        path.ends[!end] = tw_vec_add(focus, drift);
        path.frame.centres[!end] = drift;
        added->absent[!end] = true;
        ok = (end == TW_FROM ? tw_proposal_add_waypoint(work, proposal, ring.points[i], 0) &&
                                   tw_proposal_add_waypoint(work, proposal, focus, 1)
                             : tw_proposal_add_waypoint(work, proposal, focus, 0) &&
                                   tw_proposal_add_waypoint(work, proposal, ring.points[i], 1)) &&
             tw_proposal_add_path(work, proposal, path);
    }
    return ok;
}

bool tw_proposal_append(tw_workspace *work, tw_proposal *proposal, const tw_proposal *more) {
    size_t offset = proposal->waypoint_count;
    bool ok = true;
    for (size_t i = 0; ok && i < more->waypoint_count; i++) {
        ok = tw_proposal_add_waypoint(work, proposal, more->waypoints[i].point,
                                      more->waypoints[i].u);
    }
    for (size_t r = 0; ok && r < more->ring_count; r++) {
        tw_moving_ring *ring = tw_proposal_add_ring(work, proposal, false);
        if (!ring) {
            return false;
        }
        *ring = more->rings[r];
        for (size_t i = 0; i < ring->count; i++) {
            ring->paths[i].first += offset;
        }
    }
    proposal->faded += more->faded;
    proposal->divides |= more->divides;
    proposal->inexact |= more->inexact;
    return ok;
}

void tw_proposal_shift(tw_proposal *proposal, tw_vec shift) {
    for (size_t r = 0; r < proposal->ring_count; r++) {
        for (size_t i = 0; i < proposal->rings[r].count; i++) {
            tw_vertex_path *path = &proposal->rings[r].paths[i];
            path->ends[TW_TO] = tw_vec_add(path->ends[TW_TO], shift);
            path->frame.centres[TW_TO] = tw_vec_add(path->frame.centres[TW_TO], shift);
        }
    }
}

bool tw_proposal_frame(tw_workspace *work, const tw_proposal *proposal, tw_shape *out) {
    size_t count = 0;
    for (size_t r = 0; r < proposal->ring_count; r++) {
        count += proposal->rings[r].count;
    }
    *out = (tw_shape){tw_workspace_array(work, proposal->ring_count, sizeof(tw_ring)),
                      proposal->ring_count};
    tw_vec *points = tw_workspace_array(work, count, sizeof *points);
    for (size_t r = 0; out->rings && points && r < proposal->ring_count; r++) {
        const tw_moving_ring *ring = &proposal->rings[r];
        out->rings[r] = (tw_ring){points, ring->count, ring->closed[0] && ring->closed[1]};
        points += ring->count;
    }
    return out->rings && points;
}

void tw_proposal_at(const tw_proposal *proposal, double u, const tw_shape *frame) {
    tw_path_clock clock = {.waypoints = proposal->waypoints, .u = u};
    for (size_t r = 0; r < proposal->ring_count; r++) {
        for (size_t i = 0; i < proposal->rings[r].count; i++) {
            frame->rings[r].points[i] = tw_vertex_path_at(&proposal->rings[r].paths[i], &clock);
        }
    }
}

static int compare_members(const void *left, const void *right) {
    return tw_compare(((const member *)left)->point.x, ((const member *)right)->point.x);
}

bool tw_point_set_init(tw_workspace *work, const tw_vec *points, size_t count, tw_point_set *out) {
    *out = (tw_point_set){tw_workspace_array(work, count, sizeof(member)), count};
    if (!out->members) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        out->members[i] = (member){points[i], i};
    }
    qsort(out->members, count, sizeof(member), compare_members);
    return true;
}

size_t tw_point_set_find(const tw_point_set *set, tw_vec point) {
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (set->members[middle].point.x < point.x - ROUNDING) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    size_t found = TW_NONE;
    for (; low < set->count && set->members[low].point.x <= point.x + ROUNDING; low++) {
        if (fabs(set->members[low].point.y - point.y) <= ROUNDING &&
            set->members[low].index < found) {
            found = set->members[low].index;
        }
    }
    return found;
}

bool tw_moved_shape(tw_workspace *work, const tw_shape *shape, tw_vec by, tw_vec shift,
                    tw_shape *out) {
    bool ok = tw_workspace_shape(work, shape->rings, shape->ring_count, out);
    for (size_t i = 0; ok && i < out->ring_count; i++) {
        tw_points_rotate(out->rings[i].points, out->rings[i].count, by);
        tw_points_translate(out->rings[i].points, out->rings[i].count, shift);
    }
    return ok;
}

bool tw_task_shift(tw_morph_task *task, tw_vec shift) {
    tw_vec back = tw_vec_scale(shift, -1);
    task->shift = tw_vec_add(task->shift, shift);
    for (size_t i = 0; i < task->anchor_count; i++) {
        task->anchors[i].to = tw_vec_add(task->anchors[i].to, back);
    }
    return tw_moved_shape(task->work, &task->shapes[TW_TO], (tw_vec){1, 0}, back,
                          &task->shapes[TW_TO]);
}

tw_vec tw_common_shift(tw_box from, tw_box to) {
    tw_vec shift = tw_vec_sub(tw_box_middle(to), tw_box_middle(from));
    return tw_max(fabs(shift.x), fabs(shift.y)) > tw_max(tw_box_extent(from), tw_box_extent(to)) / 2
               ? shift
               : (tw_vec){0, 0};
}

bool tw_proposal_correspondence(const tw_proposal *proposal, tw_correspondence *out,
                                tw_error *error) {
    *out = (tw_correspondence){0};
    bool ok = true;
    for (size_t r = 0; ok && r < proposal->ring_count; r++) {
        const tw_moving_ring *ring = &proposal->rings[r];
        ok = tw_correspondence_add_pair(out, ring->closed[0], ring->closed[1], r - ring->outer,
                                        error);
        for (size_t i = 0; ok && i < ring->count; i++) {
            ok = tw_correspondence_add(out, ring->paths[i].ends[0], ring->paths[i].ends[1], error);
        }
    }
    return ok;
}
