/* Iterated snapping in floating point. Each round merges nodes that are within the snap distance,
 * and splits edges at nodes within it and at crossings; pairs are found by sweep and prune along x.
 * A split bends an edge by up to the snap distance, which can make new crossings, so rounds repeat
 * until nothing changes. Input vertices never move unless they merge. Long edges side by side
 * take quadratic time, which the budget bounds. */
#include "morph/region/noding.h"

#include <stdlib.h>

/* Icons, glyphs and maps take two or three rounds. */
#define MAX_ROUNDS 12

/* What storing and sorting a split costs. It also bounds the memory, to about 30 MB. */
#define SPLIT_STEPS 400

typedef struct keyed {
    double key;
    size_t index;
} keyed;

typedef struct split {
    size_t edge, node;
    double along;
} split;

typedef struct noder {
    tw_workspace *work;
    tw_noding *out;
    double snap;
    split *splits;
    size_t split_count;
} noder;

static int compare_keyed(const void *left, const void *right) {
    const keyed *a = left;
    const keyed *b = right;
    return a->key != b->key ? tw_compare(a->key, b->key) : tw_compare_sizes(a->index, b->index);
}

static int compare_edges(const void *left, const void *right) {
    const size_t *a = ((const tw_noded_edge *)left)->nodes;
    const size_t *b = ((const tw_noded_edge *)right)->nodes;
    return a[0] != b[0] ? tw_compare_sizes(a[0], b[0]) : tw_compare_sizes(a[1], b[1]);
}

static int compare_splits(const void *left, const void *right) {
    const split *a = left;
    const split *b = right;
    return a->edge != b->edge ? tw_compare_sizes(a->edge, b->edge) : tw_compare(a->along, b->along);
}

static bool add_node(noder *self, tw_vec point) {
    tw_noding *out = self->out;
    out->nodes = tw_workspace_grow(self->work, out->nodes, out->node_count, sizeof point);
    if (out->nodes) {
        out->nodes[out->node_count++] = point;
    }
    return out->nodes;
}

/* For each node, the one that stands for it. Earlier nodes win, so input wins over crossings. */
static size_t *merge_nodes(noder *self) {
    size_t count = self->out->node_count;
    const tw_vec *nodes = self->out->nodes;
    keyed *sorted = tw_workspace_array(self->work, count, sizeof *sorted);
    size_t *ranks = tw_workspace_array(self->work, count, sizeof *ranks);
    size_t *kept = tw_workspace_array(self->work, count, sizeof *kept);
    if (!sorted || !ranks || !kept) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        sorted[i] = (keyed){nodes[i].x, i};
    }
    qsort(sorted, count, sizeof *sorted, compare_keyed);
    for (size_t i = 0; i < count; i++) {
        ranks[sorted[i].index] = i;
    }
    for (size_t i = 0; i < count; i++) {
        size_t first = ranks[i];
        while (first > 0 && sorted[first - 1].key >= nodes[i].x - self->snap) {
            first--;
        }
        size_t k = first;
        for (kept[i] = i; k < count && sorted[k].key <= nodes[i].x + self->snap; k++) {
            size_t other = sorted[k].index;
            if (other < kept[i] && kept[other] == other &&
                tw_vec_distance(nodes[i], nodes[other]) <= self->snap) {
                kept[i] = other;
            }
        }
        if (!tw_workspace_spend(self->work, 10 + (k - first) / 4)) {
            return NULL;
        }
    }
    return kept;
}

static void merge_edges(tw_noding *out, const size_t *kept) {
    for (tw_noded_edge *edge = out->edges; edge < out->edges + out->edge_count; edge++) {
        size_t a = kept[edge->nodes[0]];
        size_t b = kept[edge->nodes[1]];
        const int *up = edge->windings;
        *edge = a < b ? (tw_noded_edge){{a, b}, {up[0], up[1]}, edge->ring}
                      : (tw_noded_edge){{b, a}, {-up[0], -up[1]}, edge->ring};
    }
    qsort(out->edges, out->edge_count, sizeof *out->edges, compare_edges);
    size_t count = 0;
    for (size_t i = 0; i < out->edge_count;) {
        tw_noded_edge sum = out->edges[i++];
        for (; i < out->edge_count && compare_edges(&sum, &out->edges[i]) == 0; i++) {
            sum.windings[0] += out->edges[i].windings[0];
            sum.windings[1] += out->edges[i].windings[1];
        }
        if (sum.nodes[0] != sum.nodes[1] && (sum.windings[0] != 0 || sum.windings[1] != 0)) {
            out->edges[count++] = sum;
        }
    }
    out->edge_count = count;
}

static void add_split(noder *self, size_t edge, size_t node, double along) {
    self->splits = tw_workspace_grow(self->work, self->splits, self->split_count, sizeof(split));
    if (self->splits) {
        self->splits[self->split_count++] = (split){edge, node, along};
        tw_workspace_spend(self->work, SPLIT_STEPS);
    }
}

static void meet(noder *self, size_t first, size_t second) {
    tw_noding *out = self->out;
    const size_t edges[2] = {first, second};
    double sides[4];
    bool touched = false;
    for (int i = 0; i < 4; i++) {
        const size_t *ends = out->edges[edges[i / 2]].nodes;
        size_t node = out->edges[edges[1 - i / 2]].nodes[i % 2];
        tw_vec a = out->nodes[ends[0]];
        tw_vec b = out->nodes[ends[1]];
        tw_vec point = out->nodes[node];
        double along = tw_closest_fraction(point, a, b);
        sides[i] = tw_vec_cross(tw_vec_sub(b, a), tw_vec_sub(point, a));
        if (node == ends[0] || node == ends[1]) {
            touched = true;
        } else if (along > 0 && along < 1 && fabs(sides[i]) <= self->snap * tw_vec_distance(a, b)) {
            add_split(self, edges[i / 2], node, along);
            touched = true;
        }
    }
    if (!touched && sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0) {
        const size_t *ends = out->edges[first].nodes;
        double along = sides[2] / (sides[2] - sides[3]);
        tw_vec start = out->nodes[ends[0]];
        add_split(self, first, out->node_count, along);
        add_split(self, second, out->node_count, sides[0] / (sides[0] - sides[1]));
        out->rings_cross |= out->edges[first].ring != out->edges[second].ring;
        add_node(self, tw_vec_mul_add(start, tw_vec_sub(out->nodes[ends[1]], start), along));
    }
}

static bool find_splits(noder *self) {
    const tw_noding *out = self->out;
    keyed *sorted = tw_workspace_array(self->work, out->edge_count, sizeof *sorted);
    tw_box *boxes = tw_workspace_array(self->work, out->edge_count, sizeof *boxes);
    if (!sorted || !boxes) {
        return false;
    }
    for (size_t i = 0; i < out->edge_count; i++) {
        tw_vec ends[2] = {out->nodes[out->edges[i].nodes[0]], out->nodes[out->edges[i].nodes[1]]};
        boxes[i] = tw_box_inflate(tw_points_box(ends, 2), self->snap);
        sorted[i] = (keyed){boxes[i].min.x, i};
    }
    qsort(sorted, out->edge_count, sizeof *sorted, compare_keyed);
    self->splits = NULL;
    self->split_count = 0;
    bool going = true;
    for (size_t i = 0; going && i < out->edge_count; i++) {
        tw_box box = boxes[sorted[i].index];
        for (size_t k = i + 1; going && k < out->edge_count && sorted[k].key <= box.max.x; k++) {
            bool near = tw_box_intersects(box, boxes[sorted[k].index]);
            if (near) {
                meet(self, sorted[i].index, sorted[k].index);
            }
            going = tw_workspace_spend(self->work, near ? 4 : k % 4 == 0);
        }
    }
    return going;
}

static bool apply_splits(noder *self) {
    tw_noding *out = self->out;
    tw_noded_edge *edges =
        tw_workspace_array(self->work, out->edge_count + self->split_count, sizeof *edges);
    if (!edges) {
        return false;
    }
    qsort(self->splits, self->split_count, sizeof(split), compare_splits);
    size_t count = 0;
    for (size_t i = 0, k = 0; i < out->edge_count; i++) {
        tw_noded_edge rest = out->edges[i];
        for (; k < self->split_count && self->splits[k].edge == i; k++) {
            edges[count] = rest;
            rest.nodes[0] = edges[count++].nodes[1] = self->splits[k].node;
        }
        edges[count++] = rest;
    }
    out->edges = edges;
    out->edge_count = count;
    return true;
}

bool tw_node_rings(tw_workspace *work, const tw_shape shapes[2], double snap, tw_noding *out) {
    size_t count = tw_shape_vertex_count(&shapes[0]) + tw_shape_vertex_count(&shapes[1]);
    *out = (tw_noding){.edges = tw_workspace_array(work, count, sizeof(tw_noded_edge))};
    noder self = {work, out, snap, NULL, 0};
    bool going = out->edges;
    for (int k = 0; k < 2; k++) {
        for (size_t r = 0; r < shapes[k].ring_count; r++) {
            tw_ring ring = shapes[k].rings[r];
            for (size_t i = 0, first = out->node_count; going && i < ring.count; i++) {
                out->edges[out->edge_count++] =
                    (tw_noded_edge){{first + i, first + tw_next(i, ring.count)}, {!k, k}, r};
                going = add_node(&self, ring.points[i]);
            }
        }
    }
    for (int round = 0; going && round < MAX_ROUNDS; round++) {
        const size_t *kept = merge_nodes(&self);
        if (!kept) {
            return false;
        }
        merge_edges(out, kept);
        going = find_splits(&self);
        if (going && self.split_count == 0) {
            return true;
        }
        going = going && apply_splits(&self);
    }
    return false;
}
