/* Gift wrapping: each open edge takes the visible vertex that sees it under the widest angle, which
 * gives the constrained Delaunay triangulation (Shewchuk 2002). It needs no special case for holes
 * or touching rings, and takes quadratic time, so it suits faces of up to a few thousand vertices.
 */
#include "morph/region/mesh.h"

#include <assert.h>
#include <string.h>

/* A corner of the part that is still to be triangulated, and the open edge to the next. */
typedef struct corner {
    size_t point, previous, next;
    size_t outside; /* the half-edge across the open edge, or TW_NONE on the boundary */
    size_t refused; /* the last triangle that it could not be the apex of */
    bool open;
} corner;

typedef struct wrapper {
    tw_mesh *mesh;
    corner *corners;
    size_t count;
} wrapper;

static bool allocate(tw_workspace *work, size_t points, size_t rings, tw_mesh *out) {
    /* Enough to split every inner edge, and some once more. */
    size_t capacity = 3 * points + 4 * rings;
    *out =
        (tw_mesh){.points = tw_workspace_array(work, capacity, sizeof(tw_vec)),
                  .leaving = tw_workspace_array(work, capacity, sizeof(size_t)),
                  .edges = tw_workspace_array(work, 6 * (capacity + rings), sizeof(tw_mesh_edge)),
                  .point_count = points,
                  .point_capacity = capacity};
    return out->points && out->leaving && out->edges;
}

static double turn_of(tw_vec a, tw_vec b, tw_vec c) {
    return tw_vec_cross(tw_vec_sub(b, a), tw_vec_sub(c, a));
}

static tw_vec at(const wrapper *self, size_t index) {
    return self->mesh->points[self->corners[index].point];
}

/* Whether the way from a corner to `toward` starts into the open part. */
static bool opens_toward(const wrapper *self, size_t index, tw_vec toward) {
    tw_vec here = at(self, index);
    tw_vec before = at(self, self->corners[index].previous);
    tw_vec after = at(self, self->corners[index].next);
    bool sides[2] = {turn_of(before, here, toward) > 0, turn_of(here, after, toward) > 0};
    return turn_of(before, here, after) > 0 ? sides[0] && sides[1] : sides[0] || sides[1];
}

static bool segments_cross(tw_vec a, tw_vec b, tw_vec c, tw_vec d) {
    return turn_of(a, b, c) * turn_of(a, b, d) < 0 && turn_of(c, d, a) * turn_of(c, d, b) < 0;
}

static bool is_visible(const wrapper *self, size_t first, size_t apex) {
    size_t second = self->corners[first].next;
    tw_vec points[3] = {at(self, first), at(self, second), at(self, apex)};
    tw_vec middle = tw_vec_lerp(tw_vec_lerp(points[0], points[1], 0.5), points[2], 1.0 / 3);
    if (!opens_toward(self, apex, middle) || !opens_toward(self, first, middle) ||
        !opens_toward(self, second, middle)) {
        return false;
    }
    tw_box box = tw_points_box(points, 3);
    for (size_t i = 0; i < self->count; i++) {
        tw_vec a = at(self, i);
        tw_vec b = at(self, self->corners[i].next);
        if (self->corners[i].open && tw_box_intersects(box, tw_box_add((tw_box){a, a}, b)) &&
            (segments_cross(a, b, points[0], points[2]) ||
             segments_cross(a, b, points[1], points[2]))) {
            return false;
        }
    }
    return true;
}

static size_t widest_apex(const wrapper *self, size_t first) {
    tw_vec a = at(self, first);
    tw_vec b = at(self, self->corners[first].next);
    size_t best = TW_NONE;
    double least = INFINITY;
    for (size_t i = 0; i < self->count; i++) {
        if (!self->corners[i].open || self->corners[i].refused == self->mesh->edge_count) {
            continue;
        }
        tw_vec to_a = tw_vec_sub(a, at(self, i));
        tw_vec to_b = tw_vec_sub(b, at(self, i));
        double sine = tw_vec_cross(to_a, to_b);
        double cosine = tw_vec_dot(to_a, to_b);
        if (sine > TW_TIE * fabs(cosine) && cosine < least * sine) {
            least = cosine / sine;
            best = i;
        }
    }
    return best;
}

static void join(tw_mesh *mesh, size_t edge, size_t twin) {
    mesh->edges[edge].twin = twin;
    if (twin != TW_NONE) {
        mesh->edges[twin].twin = edge;
    } else {
        mesh->leaving[mesh->edges[edge].origin] = edge;
    }
}

/* Closes a cycle of two open edges, which lie on each other. */
static void close_if_empty(wrapper *self, size_t index) {
    corner *made = &self->corners[index];
    corner *other = &self->corners[made->next];
    if (other->next == index) {
        join(self->mesh, made->outside, other->outside);
        made->open = other->open = false;
    }
}

static void add_triangle(wrapper *self, size_t first, size_t apex) {
    tw_mesh *mesh = self->mesh;
    corner *corners = self->corners;
    size_t second = corners[first].next;
    size_t edge = mesh->edge_count;
    mesh->edges[edge].origin = corners[first].point;
    mesh->edges[edge + 1].origin = corners[second].point;
    mesh->edges[edge + 2].origin = corners[apex].point;
    mesh->edge_count += 3;
    join(mesh, edge, corners[first].outside);
    /* The apex becomes two corners: one after `first`, and a copy before `second`. */
    size_t copy = self->count++;
    corners[copy] = corners[apex];
    corners[corners[copy].previous].next = copy;
    corners[copy].next = second;
    corners[copy].outside = edge + 1;
    corners[second].previous = copy;
    corners[first].next = apex;
    corners[first].outside = edge + 2;
    corners[apex].previous = first;
    close_if_empty(self, copy);
    close_if_empty(self, first);
}

bool tw_mesh_delaunay(tw_workspace *work, const tw_shape *boundary, tw_mesh *out) {
    size_t count = tw_shape_vertex_count(boundary);
    size_t max_corners = 2 * (count + boundary->ring_count);
    wrapper self = {out, tw_workspace_array(work, max_corners, sizeof(corner)), 0};
    if (!self.corners || !allocate(work, count, boundary->ring_count, out)) {
        return false;
    }
    memcpy(out->points, boundary->rings[0].points, count * sizeof(tw_vec));
    for (size_t r = 0; r < boundary->ring_count; r++) {
        size_t size = boundary->rings[r].count;
        for (size_t i = 0, first = self.count; i < size; i++) {
            self.corners[self.count++] = (corner){
                first + i, first + tw_previous(i, size), first + tw_next(i, size), TW_NONE, TW_NONE,
                true};
        }
    }
    for (size_t first = 0; first < self.count; first++) {
        while (self.corners[first].open) {
            size_t apex = widest_apex(&self, first);
            if (apex == TW_NONE || self.count == max_corners ||
                !tw_workspace_spend(work, self.count / 2)) {
                return false;
            }
            if (is_visible(&self, first, apex)) {
                add_triangle(&self, first, apex);
            } else {
                self.corners[apex].refused = out->edge_count;
            }
        }
    }
    return true;
}

bool tw_mesh_fan(tw_workspace *work, tw_ring ring, tw_vec centre, tw_mesh *out) {
    if (!allocate(work, ring.count + 1, 1, out)) {
        return false;
    }
    for (size_t i = 0; i < ring.count; i++) {
        size_t next = tw_next(i, ring.count);
        out->points[i] = ring.points[i];
        out->leaving[i] = 3 * i;
        out->edges[3 * i] = (tw_mesh_edge){i, TW_NONE};
        out->edges[3 * i + 1] = (tw_mesh_edge){next, 3 * next + 2};
        out->edges[3 * i + 2] = (tw_mesh_edge){ring.count, 3 * tw_previous(i, ring.count) + 1};
    }
    out->points[ring.count] = centre;
    out->leaving[ring.count] = 2;
    out->edge_count = 3 * ring.count;
    return true;
}

bool tw_mesh_split(tw_mesh *mesh, size_t edge) {
    tw_mesh_edge *edges = mesh->edges;
    size_t halves[2] = {edge, edges[edge].twin};
    assert(halves[1] != TW_NONE);
    if (mesh->point_count == mesh->point_capacity) {
        return false;
    }
    size_t middle = mesh->point_count++;
    size_t first = mesh->edge_count;
    mesh->points[middle] = tw_vec_lerp(mesh->points[edges[halves[0]].origin],
                                       mesh->points[edges[halves[1]].origin], 0.5);
    mesh->leaving[middle] = first;
    mesh->edge_count += 6;
    /* Each triangle a, b, c becomes a, middle, c and a new one middle, b, c. */
    for (size_t side = 0; side < 2; side++) {
        size_t added = first + 3 * side;
        size_t moved = tw_mesh_next(halves[side]);
        size_t b = edges[moved].origin;
        edges[added].origin = edges[moved].origin = middle;
        edges[added + 1].origin = b;
        edges[added + 2].origin = edges[tw_mesh_previous(halves[side])].origin;
        if (mesh->leaving[b] == moved) {
            mesh->leaving[b] = added + 1;
        }
        join(mesh, added + 1, edges[moved].twin);
        join(mesh, added + 2, moved);
        join(mesh, added, halves[!side]);
    }
    return true;
}

size_t tw_mesh_neighbours(const tw_mesh *mesh, size_t point, size_t *out) {
    size_t count = 0;
    size_t edge = mesh->leaving[point];
    do {
        out[count++] = mesh->edges[tw_mesh_next(edge)].origin;
        const tw_mesh_edge *arriving = &mesh->edges[tw_mesh_previous(edge)];
        edge = arriving->twin;
        if (edge == TW_NONE) {
            out[count++] = arriving->origin;
        }
    } while (edge != TW_NONE && edge != mesh->leaving[point]);
    return count;
}
