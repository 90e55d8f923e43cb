/* Shamos and Hoey's sweep line (1976). The edges under the line are kept in order of y. The first
 * crossing is between two that are neighbours at some time, and a ring's place in the nesting
 * follows from the edge next to its first vertex.
 *
 * A crossing that is no deeper than rounding errors counts as a touch. Where three or more strands
 * meet in a point or run together, one that crosses only a strand beyond its neighbours may be
 * missed. */
#include "morph/sweep_line.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/crossing_predicates.h"
#include "morph/treap.h"

#include <float.h>
#include <stdlib.h>

#define EVENTS_PER_CHECK 4096 /* for cancellation: about a millisecond */
#define MAX_COMPARED 16       /* vertices at one point that each is compared with, to stay linear */

/* Of the shape's size: above what laying 100,000 edges end to end can gather. */
#define ROUNDING 1e-12

typedef struct event {
    tw_vec point;
    size_t vertex;
} event;

typedef struct ring_note {
    tw_box box;
    double area;
    bool seen;
} ring_note;

typedef struct sweep {
    tw_sweep_outline outline;
    event *events;
    tw_treap edges;
    bool crossing;
    /* Only for nesting. */
    ring_note *notes;
    size_t *parents;
} sweep;

static bool precedes(tw_vec a, tw_vec b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

static int compare_events(const void *left, const void *right) {
    const event *a = left;
    const event *b = right;
    if (tw_vec_equal(a->point, b->point)) {
        return (a->vertex > b->vertex) - (a->vertex < b->vertex);
    }
    return precedes(a->point, b->point) ? -1 : 1;
}

static void add_ring(sweep *self, tw_ring ring, size_t index, double scale) {
    tw_sweep_vertex *vertices = self->outline.vertices;
    size_t first = self->outline.count;
    size_t end = first;
    double same = 4 * self->outline.tolerance;
    for (size_t i = 0; i < ring.count; i++) {
        tw_vec point = tw_vec_scale(ring.points[i], scale);
        if (end == first || tw_vec_distance(point, vertices[end - 1].point) > same) {
            vertices[end] = (tw_sweep_vertex){point, end - 1, end + 1, index};
            end++;
        }
    }
    while (ring.closed && end > first + 1 &&
           tw_vec_distance(vertices[first].point, vertices[end - 1].point) <= same) {
        end--;
    }
    if (end > first + 1) {
        vertices[first].previous = ring.closed ? end - 1 : TW_NONE;
        vertices[end - 1].next = ring.closed ? first : TW_NONE;
        self->outline.count = end;
    }
}

static bool prepare(sweep *self, const tw_shape *shape, tw_error *error) {
    size_t count = tw_shape_vertex_count(shape);
    self->outline.vertices = tw_array_create(count, sizeof(tw_sweep_vertex));
    self->events = tw_array_create(count, sizeof(event));
    self->edges = (tw_treap){tw_array_create(count, sizeof(tw_treap_node)), TW_NONE};
    if (!self->outline.vertices || !self->events || !self->edges.nodes) {
        return tw_fail_memory(error);
    }
    tw_box box = tw_points_box(shape->rings[0].points, count);
    double scale = 1 / tw_box_unit(box);
    double far = tw_max(tw_max(-box.min.x, box.max.x), tw_max(-box.min.y, box.max.y));
    self->outline.tolerance = ROUNDING + 2 * DBL_EPSILON * far * scale;
    for (size_t i = 0; i < shape->ring_count; i++) {
        add_ring(self, shape->rings[i], i, scale);
    }
    for (size_t i = 0; i < self->outline.count; i++) {
        self->events[i] = (event){self->outline.vertices[i].point, i};
    }
    qsort(self->events, self->outline.count, sizeof(event), compare_events);
    return true;
}

/* The edge's ends in the order that the sweep meets them. True if that is the ring's order. */
static bool edge_ends(const sweep *self, size_t edge, tw_vec ends[2]) {
    tw_vec a = self->outline.vertices[edge].point;
    tw_vec b = self->outline.vertices[self->outline.vertices[edge].next].point;
    bool forward = precedes(a, b);
    ends[0] = forward ? a : b;
    ends[1] = forward ? b : a;
    return forward;
}

static bool edge_after(const void *context, size_t edge, size_t other) {
    const sweep *self = context;
    tw_vec new[2];
    tw_vec old[2];
    edge_ends(self, edge, new);
    edge_ends(self, other, old);
    if (tw_sweep_side(&self->outline, old[0], old[1], new[0]) != 0 ||
        !tw_sweep_touches(&self->outline, other, new[0])) {
        return tw_vec_cross(tw_vec_sub(old[1], old[0]), tw_vec_sub(new[0], old[0])) > 0;
    }
    int side = tw_sweep_side(&self->outline, old[0], old[1], new[1]);
    return side != 0 ? side > 0 : edge > other;
}

static void compare_edges(sweep *self, size_t a, size_t b) {
    if (!self->parents && !self->crossing && a != TW_NONE && b != TW_NONE) {
        self->crossing = tw_sweep_edges_cross(&self->outline, a, b);
    }
}

/* Inserts the vertex's edges that start at it, or removes those that end at it. */
static void pass_vertex(sweep *self, size_t index, bool starting) {
    const tw_sweep_vertex *vertices = self->outline.vertices;
    size_t others[2] = {vertices[index].previous, vertices[index].next};
    for (int i = 0; i < 2; i++) {
        if (others[i] == TW_NONE ||
            precedes(vertices[index].point, vertices[others[i]].point) != starting) {
            continue;
        }
        size_t edge = i == 0 ? others[0] : index;
        const size_t *beside = self->edges.nodes[edge].neighbour;
        if (starting) {
            tw_treap_insert(&self->edges, edge, edge_after, self);
            compare_edges(self, edge, beside[0]);
            compare_edges(self, edge, beside[1]);
        } else {
            tw_treap_remove(&self->edges, edge);
            compare_edges(self, beside[0], beside[1]);
        }
    }
}

static bool box_holds(tw_box outer, tw_box inner) {
    return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
           outer.max.y >= inner.max.y;
}

/* Called with the first vertex of a ring that the sweep meets, once its edges are in the list. */
static void place_ring(sweep *self, size_t index) {
    const tw_sweep_vertex *vertices = self->outline.vertices;
    size_t ring = vertices[index].ring;
    size_t edge = vertices[index].next != TW_NONE ? index : vertices[index].previous;
    while (edge != TW_NONE && !self->notes[vertices[edge].ring].seen) {
        edge = self->edges.nodes[edge].neighbour[0];
    }
    self->notes[ring].seen = true;
    if (edge == TW_NONE) {
        return;
    }
    tw_vec ends[2];
    size_t other = vertices[edge].ring;
    const ring_note *note = &self->notes[other];
    bool inside = edge_ends(self, edge, ends) ? note->area > 0 : note->area < 0;
    /* Rings that overlap are taken to lie side by side. */
    inside = inside && box_holds(note->box, self->notes[ring].box);
    self->parents[ring] = inside ? other : self->parents[other];
}

static void pass_point(sweep *self, const event *events, size_t count) {
    for (size_t i = 0; i < count; i++) {
        pass_vertex(self, events[i].vertex, false);
        for (size_t j = i + 1; !self->parents && j < count && j <= i + MAX_COMPARED; j++) {
            self->crossing |=
                tw_sweep_vertices_cross(&self->outline, events[i].vertex, events[j].vertex);
        }
    }
    for (size_t i = 0; i < count; i++) {
        pass_vertex(self, events[i].vertex, true);
        if (self->parents && !self->notes[self->outline.vertices[events[i].vertex].ring].seen) {
            place_ring(self, events[i].vertex);
        }
    }
}

static bool run(sweep *self, const tw_shape *shape, const tw_cancel *cancel, tw_error *error) {
    bool ok = prepare(self, shape, error);
    size_t count = self->outline.count;
    for (size_t first = 0, passed = 1; ok && first < count && !self->crossing; passed++) {
        size_t end = first + 1;
        while (end < count && tw_vec_equal(self->events[end].point, self->events[first].point)) {
            end++;
        }
        pass_point(self, self->events + first, end - first);
        first = end;
        ok = passed % EVENTS_PER_CHECK != 0 || tw_cancel_check(cancel, error);
    }
    free(self->outline.vertices);
    free(self->events);
    free(self->edges.nodes);
    return ok;
}

bool tw_shape_crossing(const tw_shape *shape, const tw_cancel *cancel, bool *crossing,
                       tw_error *error) {
    sweep self = {0};
    bool ok = shape->ring_count == 0 || run(&self, shape, cancel, error);
    *crossing = self.crossing;
    return ok;
}

bool tw_shape_nesting(const tw_shape *shape, const tw_cancel *cancel, size_t *parents,
                      tw_error *error) {
    sweep self = {.notes = tw_array_create(shape->ring_count, sizeof(ring_note)),
                  .parents = parents};
    if (!self.notes) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < shape->ring_count; i++) {
        tw_ring ring = shape->rings[i];
        self.notes[i].box = tw_points_box(ring.points, ring.count);
        self.notes[i].area = ring.closed ? tw_ring_area(ring) : 0;
        parents[i] = TW_NONE;
    }
    bool ok = shape->ring_count < 2 || run(&self, shape, cancel, error);
    free(self.notes);
    return ok;
}
