#include "morph/plans/stroke_pieces.h"

#include <stdlib.h>

/* Of the size: a stroke this near an axis runs along it, and does not cross it. */
#define ON_AXIS 0.01

/* Of a stroke's length: cuts that are closer than this are one. */
#define SAME_CUT 0.02

tw_ring tw_stroke_stretch(tw_workspace *work, tw_ring stroke, double from, double to) {
    tw_ring part = {tw_workspace_array(work, stroke.count + 3, sizeof(tw_vec)), 0, false};
    double length = tw_ring_length(stroke);
    double ends[2] = {tw_min(from, to) * length, tw_max(from, to) * length};
    size_t edges = (stroke.closed ? 2 : 1) * tw_ring_edge_count(stroke);
    double along = 0;
    for (size_t i = 0; part.points && stroke.count > 1 && i < edges && along < ends[1] - TW_TIE;
         i++) {
        tw_vec start = stroke.points[i % stroke.count];
        tw_vec edge = tw_ring_edge(stroke, i % stroke.count);
        double span = tw_vec_length(edge);
        if (along + span > ends[0] + TW_TIE && span > 0) {
            if (part.count == 0) {
                part.points[part.count++] = tw_vec_mul_add(
                    start, edge, ends[0] > along + TW_TIE ? (ends[0] - along) / span : 0);
            }
            part.points[part.count++] = along + span > ends[1] + TW_TIE
                                            ? tw_vec_mul_add(start, edge, (ends[1] - along) / span)
                                            : stroke.points[(i + 1) % stroke.count];
        }
        along += span;
    }
    if (part.points && part.count == 0) {
        part.points[part.count++] = stroke.points[0];
    }
    if (part.points && to < from) {
        tw_ring_reverse(part);
    }
    return part;
}

static int compare_fractions(const void *left, const void *right) {
    return tw_compare(*(const double *)left, *(const double *)right);
}

/* Adds the fractions of its length at which the stroke passes from one side to the other. */
static size_t find_crossings(tw_ring stroke, tw_vec centre, tw_vec way, double slack,
                             double *cuts) {
    double length = tw_ring_length(stroke);
    size_t edges = tw_ring_edge_count(stroke);
    size_t count = 0;
    double along = 0;
    double passed = 0;
    double side = 0;
    /* A closed stroke takes a lap to find which side it starts on. */
    for (size_t i = 0; edges > 0 && length > 0 && i < (stroke.closed ? 2 : 1) * edges; i++) {
        tw_vec edge = tw_ring_edge(stroke, i % edges);
        double a = tw_vec_cross(way, tw_vec_sub(stroke.points[i % edges], centre));
        double b = a + tw_vec_cross(way, edge);
        side = fabs(a) > slack ? a : side;
        passed = (a > 0) != (b > 0) ? along + tw_vec_length(edge) * a / (a - b) : passed;
        if (fabs(b) > slack && side * b < 0 && (!stroke.closed || i >= edges)) {
            cuts[count++] = fmod(passed / length, 1);
        }
        along += tw_vec_length(edge);
    }
    return count;
}

static bool cut_stroke(const tw_morph_task *task, tw_ring stroke, tw_end end, tw_shape *list) {
    double *cuts = tw_workspace_array(task->work, TW_MAX_AXES * stroke.count + 2, sizeof *cuts);
    if (!cuts) {
        return false;
    }
    size_t count = stroke.closed ? 0 : 1;
    for (const tw_mirror_axis *axis = task->axes; axis < task->axes + task->axis_count; axis++) {
        count += find_crossings(stroke, axis->centres[end], axis->way, ON_AXIS * task->size,
                                cuts + count);
    }
    if (count < 2) {
        return tw_workspace_add_ring(task->work, list, stroke);
    }
    qsort(cuts, count, sizeof *cuts, compare_fractions);
    cuts[count] = cuts[0] + 1;
    bool ok = true;
    for (size_t first = 0, i = 1; ok && i <= count; i++) {
        if (i == count || tw_min(cuts[i] - cuts[first], cuts[count] - cuts[i]) > SAME_CUT) {
            ok = tw_workspace_add_ring(task->work, list,
                                       tw_stroke_stretch(task->work, stroke, cuts[first], cuts[i]));
            first = i;
        }
    }
    return ok;
}

bool tw_cut_at_axes(const tw_morph_task *task, tw_end end, tw_shape *list) {
    bool ok = true;
    for (size_t i = 0; ok && i < task->shapes[end].ring_count; i++) {
        ok = cut_stroke(task, task->shapes[end].rings[i], end, list);
    }
    return ok;
}

/* The tip moves at an even speed. Each vertex waits for it, and then goes with it; so all share one
 * route. */
bool tw_add_tail(tw_workspace *work, tw_ring tail, tw_end end, bool inward, tw_proposal *out) {
    size_t first = out->waypoint_count;
    double length = tail.points ? tw_ring_length(tail) : 0;
    double along = 0;
    bool ok = tail.points;
    for (size_t i = 0; ok && i < tail.count; i++) {
        tw_vec point = tail.points[end == TW_TO ? i : tail.count - 1 - i];
        along += i > 0 ? tw_vec_distance(point, out->waypoints[out->waypoint_count - 1].point) : 0;
        ok = tw_proposal_add_waypoint(work, out, point, length > 0 ? along / length : 0);
    }
    for (size_t k = 0; ok && k < tail.count; k++) {
        size_t i = inward ? tail.count - 1 - k : k;
        tw_vertex_path path = {.first = first + (end == TW_TO ? 0 : tail.count - 1 - i),
                               .count = i + 1};
        path.ends[end] = tail.points[i];
        path.ends[!end] = tail.points[0];
        /* The root is a vertex of what the tail grows from. */
        ok = (i == 0 && (inward || out->rings[out->ring_count - 1].count > 0)) ||
             tw_proposal_add_path(work, out, path);
    }
    return ok;
}

void tw_close_where_ends_meet(tw_proposal *proposal) {
    tw_moving_ring *ring = &proposal->rings[proposal->ring_count - 1];
    bool meet[2];
    for (int end = 0; end < 2; end++) {
        meet[end] =
            ring->count > 3 && tw_vec_distance(ring->paths[0].ends[end],
                                               ring->paths[ring->count - 1].ends[end]) <= TW_TIE;
    }
    for (int end = 0; meet[0] != meet[1] && end < 2; end++) {
        ring->closed[end] = meet[end];
    }
}
