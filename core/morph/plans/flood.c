/* Overlays the shapes. What they share keeps still; what only the target has is flooded from it,
 * and what only the source has drains into it. This is the dilation morph of van Kreveld, Miltzow,
 * Ophelders, Sonke and Vermeulen (2020), with distances taken within each face. A face that touches
 * no shared ink erodes from its own boundary. It handles any topology, and keeps shared ink,
 * symmetry and the box by construction. But nothing travels, so between shapes that overlap little
 * it looks like a dissolve. */
#include "morph/plans/front.h"
#include "morph/plans/planners.h"
#include "morph/region/overlay.h"

/* Of the size. Boundaries this close are the same: it is how far two flattenings of a curve differ.
 */
#define SNAP 6e-4

/* A face's edges are divided to this fraction of its thickness, within these of the size. */
#define SPACING 0.8
#define MIN_SPACING 0.015
#define MAX_SPACING 0.04

typedef struct flooder {
    const tw_morph_task *task;
    tw_overlay overlay;
    /* For each half-edge of a face that changes: its face's front, and its first point there. */
    tw_front **fronts;
    size_t *points, *pieces;
    bool *erodes; /* for each cycle: its face touches no shared ink */
    bool *walked;
    tw_proposal *out;
} flooder;

static bool is_base(const flooder *self, size_t edge) {
    return self->erodes[self->overlay.edges[edge].cycle] ||
           self->overlay.edges[edge ^ 1].cover == TW_COVER_BOTH;
}

static size_t cycle_edge(const flooder *self, size_t cycle) {
    return self->overlay.first_edge[cycle];
}

static tw_vec edge_point(const flooder *self, size_t edge, size_t piece) {
    const tw_half_edge *edges = self->overlay.edges;
    return tw_vec_mul_add(edges[edge].origin,
                          tw_vec_sub(edges[edge ^ 1].origin, edges[edge].origin),
                          (double)piece / (double)self->pieces[edge]);
}

/* Decides how many pieces each edge of the cycle gets, and numbers their points from `count` on. */
static size_t divide_cycle(flooder *self, size_t cycle, double spacing, size_t count) {
    const tw_half_edge *edges = self->overlay.edges;
    size_t h = cycle_edge(self, cycle);
    for (size_t i = 0; i < self->overlay.cycles.rings[cycle].count; i++, h = edges[h].next) {
        double length = tw_vec_distance(edges[h].origin, edges[h ^ 1].origin);
        /* An edge that may lie between two ends of the base needs a point that is not on it. */
        size_t fewest = !is_base(self, h) && is_base(self, edges[h].next) ? 2 : 1;
        self->pieces[h] = (size_t)tw_max(ceil(length / spacing - TW_NEAR_TIE), (double)fewest);
        self->points[h] = count;
        count += self->pieces[h];
    }
    return count;
}

static void list_points(flooder *self, size_t cycle, tw_front *front, tw_ring *ring, tw_vec *points,
                        bool *on_base) {
    const tw_half_edge *edges = self->overlay.edges;
    size_t h = cycle_edge(self, cycle);
    *ring = (tw_ring){points + self->points[h], 0, true};
    for (size_t i = 0; i < self->overlay.cycles.rings[cycle].count; i++, h = edges[h].next) {
        self->fronts[h] = front;
        on_base[self->points[edges[h].next]] |= is_base(self, h);
        for (size_t piece = 0; piece < self->pieces[h]; piece++) {
            ring->points[ring->count++] = edge_point(self, h, piece);
            on_base[self->points[h] + piece] |= is_base(self, h);
        }
    }
}

static bool sees_all(tw_ring ring, tw_vec centre) {
    bool sees = true;
    for (size_t i = 0; sees && i < ring.count; i++) {
        sees = tw_vec_cross(tw_ring_edge(ring, i), tw_vec_sub(centre, ring.points[i])) > 0;
    }
    return sees;
}

static size_t base_edges(const flooder *self, size_t cycle) {
    size_t count = 0;
    size_t h = cycle_edge(self, cycle);
    for (size_t i = 0; i < self->overlay.cycles.rings[cycle].count; i++) {
        count += is_base(self, h);
        h = self->overlay.edges[h].next;
    }
    return count;
}

/* A face's cycles, the outer one first. */
static bool add_face(flooder *self, const size_t *cycles, size_t count) {
    tw_workspace *work = self->task->work;
    const tw_ring *rings = self->overlay.cycles.rings;
    double area = 0;
    double length = 0;
    size_t bases = 0;
    for (size_t i = 0; i < count; i++) {
        area += tw_ring_area(rings[cycles[i]]);
        length += tw_ring_length(rings[cycles[i]]);
        bases += base_edges(self, cycles[i]);
    }
    /* A part or hole that can shrink straight to its centre keeps its form that way. */
    tw_vec centre = tw_rings_moments(&rings[cycles[0]], 1).centre;
    bool shrinks =
        count == 1 && bases % rings[cycles[0]].count == 0 && sees_all(rings[cycles[0]], centre);
    double size = self->task->size;
    double spacing = tw_clamp(SPACING * 2 * area / length, MIN_SPACING * size, MAX_SPACING * size);
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        self->erodes[cycles[i]] = bases == 0;
        total = divide_cycle(self, cycles[i], shrinks ? INFINITY : spacing, total);
    }
    tw_front *front = tw_workspace_array(work, 1, sizeof *front);
    tw_shape boundary = {tw_workspace_array(work, count, sizeof(tw_ring)), count};
    tw_vec *points = tw_workspace_array(work, total, sizeof *points);
    bool *on_base = tw_workspace_array(work, total, sizeof *on_base);
    if (!front || !boundary.rings || !points || !on_base) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        list_points(self, cycles[i], front, &boundary.rings[i], points, on_base);
    }
    bool vanishes = self->overlay.edges[cycle_edge(self, cycles[0])].cover == TW_COVER_FIRST;
    *front = (tw_front){.boundary_count = total, .backward = vanishes != (bases == 0)};
    self->out->faded += area;
    if (!(shrinks ? tw_mesh_fan(work, boundary.rings[0], centre, &front->mesh)
                  : tw_mesh_delaunay(work, &boundary, &front->mesh))) {
        return false;
    }
    front->arrivals = tw_arrival_times(work, &front->mesh, on_base, total);
    return front->arrivals && tw_front_prepare(work, front);
}

static bool add_faces(flooder *self, tw_cover cover) {
    tw_workspace *work = self->task->work;
    size_t total = self->overlay.cycles.ring_count;
    size_t *cycles = tw_workspace_array(work, 2 * total, sizeof *cycles);
    tw_shape rings;
    const size_t *outers = cycles && tw_overlay_rings(work, &self->overlay, cover, &rings)
                               ? tw_outer_rings(work, &rings)
                               : NULL;
    bool ok = outers;
    for (size_t i = 0, count = 0; ok && i < total; i++) {
        if (self->overlay.edges[cycle_edge(self, i)].cover == cover) {
            cycles[count++] = i;
        }
    }
    for (size_t i = 0; ok && i < rings.ring_count; i++) {
        size_t *face = cycles + total;
        size_t count = 1;
        face[0] = cycles[i];
        for (size_t k = 0; k < rings.ring_count; k++) {
            if (k != i && outers[k] == i) {
                face[count++] = cycles[k];
            }
        }
        ok = outers[i] != TW_NONE && (outers[i] != i || add_face(self, face, count));
    }
    return ok;
}

static bool add_still(const flooder *self, tw_vec point) {
    return tw_proposal_add_path(self->task->work, self->out,
                                (tw_vertex_path){.ends = {point, point}});
}

/* Adds the paths from the half-edge's first `count` points, last to first. */
static bool add_paths(const flooder *self, size_t edge, size_t count) {
    bool ok = true;
    for (size_t piece = count; ok && self->fronts[edge] && piece-- > 0;) {
        ok = tw_front_add_paths(self->task->work, self->fronts[edge], self->points[edge] + piece,
                                self->out);
    }
    return ok;
}

/* The half-edge before `edge` in its cycle, found by turning about its origin. */
static size_t previous_edge(const tw_half_edge *edges, size_t edge) {
    size_t arriving = edge ^ 1;
    while (edges[arriving].next != edge) {
        arriving = edges[arriving].next ^ 1;
    }
    return arriving;
}

/* Follows a base backward from `edge`. Where it ends, the ring keeps a vertex, and goes on along
 * the base of the next face round that vertex. */
static bool add_ring(flooder *self, size_t edge) {
    const tw_half_edge *edges = self->overlay.edges;
    bool ok = tw_proposal_add_ring(self->task->work, self->out, true);
    while (ok && !self->walked[edge]) {
        self->walked[edge] = true;
        size_t before = previous_edge(edges, edge);
        bool ends = !is_base(self, before);
        ok = add_paths(self, edge, self->pieces[edge]) &&
             ((self->fronts[edge] && !ends) || add_still(self, edges[edge].origin));
        while (edges[before ^ 1].cover != TW_COVER_BOTH && ends) {
            before = previous_edge(edges, before ^ 1);
        }
        ok = ok && (!ends || add_paths(self, edges[before].next, 1));
        edge = before;
    }
    return ok;
}

bool tw_propose_flood(const tw_morph_task *task, tw_vec shift, tw_proposal *out) {
    tw_workspace *work = task->work;
    tw_shape shapes[2] = {task->shapes[TW_FROM]};
    flooder self = {.task = task, .out = out};
    *out = (tw_proposal){.name = "flood", .inexact = true, .divides = true};
    if (!tw_moved_shape(work, &task->shapes[TW_TO], (tw_vec){1, 0}, tw_vec_scale(shift, -1),
                        &shapes[TW_TO]) ||
        !tw_overlay_shapes(work, shapes, SNAP * task->size, &self.overlay)) {
        return false;
    }
    size_t count = self.overlay.edge_count;
    self.fronts = tw_workspace_array(work, count, sizeof(tw_front *));
    self.points = tw_workspace_array(work, count, sizeof(size_t));
    self.pieces = tw_workspace_array(work, count, sizeof(size_t));
    self.erodes = tw_workspace_array(work, count, sizeof(bool));
    self.walked = tw_workspace_array(work, count, sizeof(bool));
    bool ok = self.fronts && self.points && self.pieces && self.erodes && self.walked &&
              add_faces(&self, TW_COVER_FIRST) && add_faces(&self, TW_COVER_SECOND);
    for (size_t h = 0; ok && h < count; h++) {
        ok = self.walked[h] || !is_base(&self, h) || add_ring(&self, h);
    }

    tw_proposal_shift(out, shift);
    return ok && out->ring_count > 0;
}
