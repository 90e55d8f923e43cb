/* A binary tree over runs of edges, with a box for each end of the move. Boxes that are apart in
 * the same direction at both ends are apart all the way, however far they travel together. Long
 * edges packed closely at a slant defeat it: their boxes all overlap. */
#include "morph/auto/nearby.h"

#include "base/array.h"

#include <stdlib.h>

/* Deep enough for any tree that fits in memory: each level leaves at most three pairs waiting. */
enum {
    STACK_SIZE = 256
};

typedef struct tw_swept_box {
    tw_box from, to;
} swept_box;

typedef struct placed_link {
    uint32_t key;
    const tw_link *link;
} placed_link;

static int compare_links(const void *left, const void *right) {
    const placed_link *a = left;
    const placed_link *b = right;
    if (a->key != b->key) {
        return a->key < b->key ? -1 : 1;
    }
    return (a->link > b->link) - (a->link < b->link);
}

static void list_edges(const tw_pairing *pairing, placed_link *links, tw_nearby *out) {
    for (size_t i = 0; i < pairing->link_count; i++) {
        const tw_link *link = &pairing->links[i];
        links[i] = (placed_link){tw_z_order(pairing->points[TW_FROM][link->first]), link};
    }
    qsort(links, pairing->link_count, sizeof *links, compare_links);
    size_t listed = 0;
    for (size_t i = 0; i < pairing->link_count; i++) {
        const tw_link *link = links[i].link;
        size_t last = link->first + link->count - 1;
        for (size_t vertex = link->first; vertex <= last; vertex++) {
            out->order[listed++] = vertex;
            out->next[vertex] = vertex + 1;
        }
        out->next[last] = tw_link_closed(link) ? link->first : last;
    }
}

bool tw_nearby_make(const tw_pairing *pairing, tw_effort *effort, tw_nearby *out) {
    size_t leaves = 1;
    while (leaves < pairing->count) {
        leaves *= 2;
    }
    *out = (tw_nearby){pairing->count,
                       tw_array_create(pairing->count, sizeof(size_t)),
                       tw_array_create(pairing->count, sizeof(size_t)),
                       tw_array_create(pairing->count, sizeof(bool)),
                       tw_array_create(2 * leaves, sizeof(swept_box)),
                       leaves,
                       effort};
    placed_link *links = tw_array_create(pairing->link_count, sizeof *links);
    bool ok = (out->next && out->order && out->absent && out->boxes && links) ||
              tw_effort_fail_memory(effort);
    if (ok) {
        list_edges(pairing, links, out);
        for (size_t i = 0; i < 2 * leaves; i++) {
            out->boxes[i] = (swept_box){tw_box_empty(), tw_box_empty()};
        }
    }
    free(links);
    return ok;
}

void tw_nearby_free(tw_nearby *nearby) {
    free(nearby->next);
    free(nearby->order);
    free(nearby->absent);
    free(nearby->boxes);
    *nearby = (tw_nearby){0};
}

static tw_box edge_box(tw_vec a, tw_vec b, double pad) {
    return (tw_box){{tw_min(a.x, b.x) - pad, tw_min(a.y, b.y) - pad},
                    {tw_max(a.x, b.x) + pad, tw_max(a.y, b.y) + pad}};
}

static void refit(tw_nearby *nearby, tw_move move, double margin) {
    swept_box *boxes = nearby->boxes;
    for (size_t i = 0; i < nearby->count; i++) {
        size_t a = nearby->order[i];
        size_t b = nearby->next[a];
        boxes[nearby->leaves + i] =
            nearby->absent[a] ? (swept_box){tw_box_empty(), tw_box_empty()}
                              : (swept_box){edge_box(move.from[a], move.from[b], margin / 2),
                                            edge_box(move.to[a], move.to[b], margin / 2)};
    }
    for (size_t i = nearby->leaves - 1; i > 0; i--) {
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
static void report(const tw_nearby *nearby, size_t vertex, size_t edge, tw_encounter_sink *sink,
                   void *context) {
    size_t end = nearby->next[edge];
    if (end != edge && end != vertex) {
        sink(context, (tw_encounter){vertex, edge, end});
    }
}

/* Searches between two nodes of the same depth. */
static bool search(const tw_nearby *nearby, size_t left, size_t right, tw_encounter_sink *sink,
                   void *context) {
    size_t stack[STACK_SIZE][2];
    stack[0][0] = left;
    stack[0][1] = right;
    for (size_t depth = 1; depth > 0;) {
        depth--;
        size_t a = stack[depth][0];
        size_t b = stack[depth][1];
        if (!tw_effort_spend(nearby->effort, 3)) {
            return false;
        }
        if (a >= nearby->leaves) {
            a = nearby->order[a - nearby->leaves];
            b = nearby->order[b - nearby->leaves];
            report(nearby, a, b, sink, context);
            report(nearby, b, a, sink, context);
            continue;
        }
        for (size_t i = 0; i < 4; i++) {
            const swept_box *p = &nearby->boxes[stack[depth][0] = 2 * a + i / 2];
            const swept_box *q = &nearby->boxes[stack[depth][1] = 2 * b + i % 2];
            depth += stay_apart(p, q) ? 0 : 1;
        }
    }
    return true;
}

bool tw_nearby_find(tw_nearby *nearby, tw_move move, double margin, tw_encounter_sink *sink,
                    void *context) {
    refit(nearby, move, margin);
    for (size_t i = 1; i < nearby->leaves; i++) {
        const swept_box *children = &nearby->boxes[2 * i];
        if (!stay_apart(&children[0], &children[1]) &&
            !search(nearby, 2 * i, 2 * i + 1, sink, context)) {
            return false;
        }
    }
    return tw_effort_spend(nearby->effort, (double)nearby->count);
}
