/* Every vertex of the front follows edges of the mesh, and is at each point at its arrival time. So
 * the front is inscribed in a level curve of that time. The edges used are a planar acyclic graph:
 * the tree of parents, the edges that leave the base or end on a seam, and a way up from each dead
 * end. A depth-first walk covers it with paths that do not cross, in their order along the front.
 * Edges that lie nearly along the front are left out, since a vertex would race along them. */
#include "morph/plans/front.h"

static bool is_used(const tw_front *front, size_t from, size_t to) {
    const tw_arrival *arrivals = front->arrivals;
    if (to == TW_NONE) {
        return arrivals[from].rank > 0;
    }
    return arrivals[to].rank > arrivals[from].rank &&
           (arrivals[from].rank == 0 || arrivals[to].rank == TW_NONE ||
            arrivals[to].parent == from || front->ascents[from] == to);
}

static void find_ascent(tw_front *front, size_t point) {
    size_t best = TW_NONE;
    double steepest = -INFINITY;
    front->ascents[point] = TW_NONE;
    for (size_t i = front->starts[point]; i < front->starts[point + 1]; i++) {
        size_t other = front->neighbours[i];
        if (is_used(front, point, other)) {
            return;
        }
        if (other != TW_NONE && front->arrivals[other].rank > front->arrivals[point].rank) {
            double slope = (front->arrivals[other].time - front->arrivals[point].time) /
                           tw_vec_distance(front->mesh.points[point], front->mesh.points[other]);
            best = slope > steepest ? other : best;
            steepest = tw_max(steepest, slope);
        }
    }
    front->ascents[point] = best;
}

bool tw_front_prepare(tw_workspace *work, tw_front *front) {
    size_t count = front->mesh.point_count;
    size_t *lists = tw_workspace_array(work, 7 * count + front->mesh.edge_count + 4, sizeof *lists);
    if (!lists) {
        return false;
    }
    size_t *around = lists;
    front->starts = lists + (count + 1);
    front->ascents = lists + 2 * (count + 1);
    front->route = front->ascents + count;
    front->tried = front->route + count;
    front->neighbours = front->tried + count;
    for (size_t point = 0; point < count; point++) {
        size_t size = tw_mesh_neighbours(&front->mesh, point, around);
        if (point < front->boundary_count) {
            around[size++] = TW_NONE;
        }
        size_t first = 0;
        for (size_t i = 0; front->arrivals[point].rank > 0 && i < size; i++) {
            first = around[i] == front->arrivals[point].parent ? i + 1 : first;
        }
        for (size_t i = 0; i < size; i++) {
            front->neighbours[front->starts[point] + i] = around[(first + i) % size];
        }
        front->starts[point + 1] = front->starts[point] + size;
        find_ascent(front, point);
    }
    return true;
}

/* A path that joins a point from beside its parent keeps to that side of the paths through it. */
static size_t keep_to_side(const tw_front *front, size_t from, size_t point, bool *first_side) {
    size_t ways[2] = {TW_NONE, TW_NONE};
    bool any = false;
    for (size_t i = front->starts[point]; i < front->starts[point + 1]; i++) {
        size_t other = front->neighbours[i];
        if (other == from && from != front->arrivals[point].parent) {
            *first_side = !any;
        } else if (is_used(front, point, other)) {
            ways[0] = any ? ways[0] : other;
            ways[1] = other;
            any = true;
        }
    }
    return ways[*first_side ? 0 : 1];
}

/* Completes the route, which has `length` points so far, by way of `next`. */
static bool add_path(tw_workspace *work, tw_front *front, size_t length, size_t next,
                     tw_proposal *proposal) {
    size_t *route = front->route;
    for (bool first_side = true; next != TW_NONE; length++) {
        route[length] = next;
        next = front->arrivals[next].rank == TW_NONE
                   ? TW_NONE
                   : keep_to_side(front, route[length - 1], next, &first_side);
    }
    size_t first = proposal->waypoint_count;
    bool ok = tw_workspace_spend(work, 8 * length);
    for (size_t i = 0; ok && i < length; i++) {
        size_t point = route[front->backward ? length - 1 - i : i];
        double time = front->arrivals[point].time;
        ok = tw_proposal_add_waypoint(work, proposal, front->mesh.points[point],
                                      front->backward ? 1 - time : time);
    }
    return ok && tw_proposal_add_route(work, proposal, first);
}

bool tw_front_add_paths(tw_workspace *work, tw_front *front, size_t point, tw_proposal *proposal) {
    front->route[0] = point;
    front->tried[0] = front->starts[point];
    bool ok = true;
    for (size_t depth = 1; ok && depth > 0;) {
        size_t here = front->route[depth - 1];
        if (front->tried[depth - 1] == front->starts[here + 1]) {
            depth--;
            continue;
        }
        size_t next = front->neighbours[front->tried[depth - 1]++];
        if (!is_used(front, here, next)) {
            continue;
        }
        if (next != TW_NONE && front->arrivals[next].parent == here) {
            front->route[depth] = next;
            front->tried[depth++] = front->starts[next];
        } else {
            ok = add_path(work, front, depth, next, proposal);
        }
    }
    return ok;
}
