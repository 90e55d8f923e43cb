/* A bounding volume hierarchy over runs of edges, with a box for each end of the move. Boxes that
 * are separated in the same direction at both ends are separated throughout. It degrades to
 * quadratic time on long, slanted, closely packed edges, whose boxes all overlap. */
#include "morph/auto/collision/broad_phase.h"

#include "base/array.h"

#include <assert.h>
#include <stdlib.h>

/* Deep enough for any tree that fits in memory: each level leaves at most three pairs waiting. */
#define STACK_SIZE 256

typedef struct tw_swept_box {
    tw_box from, to;
} swept_box;

typedef struct placed_pair {
    uint32_t key;
    const tw_ring_pair *pair;
} placed_pair;

static int compare_pairs(const void *left, const void *right) {
    const placed_pair *a = left;
    const placed_pair *b = right;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->pair > b->pair) - (a->pair < b->pair);
}

static void list_edges(const tw_correspondence *map, placed_pair *pairs, tw_swept_bvh *out) {
    for (size_t i = 0; i < map->pair_count; i++) {
        const tw_ring_pair *pair = &map->pairs[i];
        pairs[i] = (placed_pair){tw_z_order(map->points[TW_FROM][pair->first]), pair};
    }
    qsort(pairs, map->pair_count, sizeof *pairs, compare_pairs);
    size_t listed = 0;
    for (size_t i = 0; i < map->pair_count; i++) {
        const tw_ring_pair *pair = pairs[i].pair;
        size_t last = pair->first + pair->count - 1;
        for (size_t vertex = pair->first; vertex <= last; vertex++) {
            out->order[listed++] = vertex;
            out->next[vertex] = vertex + 1;
        }
        out->next[last] = tw_pair_closed(pair) ? pair->first : last;
    }
}

bool tw_swept_bvh_init(const tw_correspondence *map, tw_step_budget *budget, tw_swept_bvh *out) {
    size_t leaves = 1;
    while (leaves < map->count) {
        leaves *= 2;
    }
    *out = (tw_swept_bvh){map->count,
                          tw_array_create(map->count, sizeof(size_t)),
                          tw_array_create(map->count, sizeof(size_t)),
                          tw_array_create(map->count, sizeof(bool)),
                          tw_array_create(2 * leaves, sizeof(swept_box)),
                          leaves,
                          budget};
    placed_pair *pairs = tw_array_create(map->pair_count, sizeof *pairs);
    bool ok = (out->next && out->order && out->absent && out->boxes && pairs) ||
              tw_budget_fail_memory(budget);
    if (ok) {
        list_edges(map, pairs, out);
        for (size_t i = 0; i < 2 * leaves; i++) {
            out->boxes[i] = (swept_box){tw_box_empty(), tw_box_empty()};
        }
    }
    free(pairs);
    return ok;
}

void tw_swept_bvh_free(tw_swept_bvh *bvh) {
    free(bvh->next);
    free(bvh->order);
    free(bvh->absent);
    free(bvh->boxes);
    *bvh = (tw_swept_bvh){0};
}

static tw_box edge_box(tw_vec a, tw_vec b, double pad) {
    return (tw_box){{tw_min(a.x, b.x) - pad, tw_min(a.y, b.y) - pad},
                    {tw_max(a.x, b.x) + pad, tw_max(a.y, b.y) + pad}};
}

static void refit(tw_swept_bvh *bvh, tw_move move, double margin) {
    swept_box *boxes = bvh->boxes;
    for (size_t i = 0; i < bvh->count; i++) {
        size_t a = bvh->order[i];
        size_t b = bvh->next[a];
        boxes[bvh->leaves + i] = bvh->absent[a]
                                     ? (swept_box){tw_box_empty(), tw_box_empty()}
                                     : (swept_box){edge_box(move.from[a], move.from[b], margin / 2),
                                                   edge_box(move.to[a], move.to[b], margin / 2)};
    }
    for (size_t i = bvh->leaves - 1; i > 0; i--) {
        boxes[i] = (swept_box){tw_box_union(boxes[2 * i].from, boxes[2 * i + 1].from),
                               tw_box_union(boxes[2 * i].to, boxes[2 * i + 1].to)};
    }
}

/* The gap from `a` to `b` that lasts through the move, along x or along y. */
static double lasting_gap(const swept_box *a, const swept_box *b) {
    return tw_max(tw_min(b->from.min.x - a->from.max.x, b->to.min.x - a->to.max.x),
                  tw_min(b->from.min.y - a->from.max.y, b->to.min.y - a->to.max.y));
}

static bool stay_apart(const swept_box *a, const swept_box *b) {
    return tw_max(lasting_gap(a, b), lasting_gap(b, a)) > 0;
}

/* Each edge stands for the vertex that it starts from. */
static void report(const tw_swept_bvh *bvh, size_t vertex, size_t edge, tw_pair_sink *sink,
                   void *context) {
    size_t end = bvh->next[edge];
    if (end != edge && end != vertex) {
        sink(context, (tw_vertex_edge_pair){vertex, edge, end});
    }
}

/* Searches between two nodes of the same depth. */
static bool search(const tw_swept_bvh *bvh, size_t left, size_t right, tw_pair_sink *sink,
                   void *context) {
    size_t stack[STACK_SIZE][2];
    stack[0][0] = left;
    stack[0][1] = right;
    for (size_t depth = 1; depth > 0;) {
        depth--;
        size_t a = stack[depth][0];
        size_t b = stack[depth][1];
        if (!tw_budget_spend(bvh->budget, 3)) {
            return false;
        }
        if (a >= bvh->leaves) {
            a = bvh->order[a - bvh->leaves];
            b = bvh->order[b - bvh->leaves];
            report(bvh, a, b, sink, context);
            report(bvh, b, a, sink, context);
            continue;
        }
        assert(depth + 4 <= STACK_SIZE);
        for (size_t i = 0; i < 4; i++) {
            const swept_box *p = &bvh->boxes[stack[depth][0] = 2 * a + i / 2];
            const swept_box *q = &bvh->boxes[stack[depth][1] = 2 * b + i % 2];
            depth += stay_apart(p, q) ? 0 : 1;
        }
    }
    return true;
}

bool tw_swept_bvh_find(tw_swept_bvh *bvh, tw_move move, double margin, tw_pair_sink *sink,
                       void *context) {
    refit(bvh, move, margin);
    for (size_t i = 1; i < bvh->leaves; i++) {
        const swept_box *children = &bvh->boxes[2 * i];
        if (!stay_apart(&children[0], &children[1]) &&
            !search(bvh, 2 * i, 2 * i + 1, sink, context)) {
            return false;
        }
    }
    return tw_budget_spend(bvh->budget, (double)bvh->count);
}
