/* The broad phase: finds the vertex-edge pairs that may come close during a move. */
#ifndef TW_MORPH_BROAD_PHASE_H
#define TW_MORPH_BROAD_PHASE_H

#include "morph/correspondence.h"
#include "morph/step_budget.h"

/* A vertex, and the two ends of an edge that it does not belong to. */
typedef struct tw_vertex_edge_pair {
    size_t vertex, a, b;
} tw_vertex_edge_pair;

/* Every vertex goes straight from one pose to the other. */
typedef struct tw_move {
    const tw_vec *from, *to;
} tw_move;

typedef struct tw_swept_bvh {
    size_t count;
    size_t *next;  /* the vertex after each; itself at the end of a stroke */
    size_t *order; /* of the edges in the tree's leaves */
    bool *absent;  /* vertices whose edges meet nothing for now */
    struct tw_swept_box *boxes;
    size_t leaves;
    tw_step_budget *budget;
} tw_swept_bvh;

typedef void tw_pair_sink(void *context, tw_vertex_edge_pair pair);

/* The caller frees `out` whether or not this succeeds. */
bool tw_swept_bvh_init(const tw_correspondence *map, tw_step_budget *budget, tw_swept_bvh *out);
void tw_swept_bvh_free(tw_swept_bvh *bvh);

/* Reports at least every pair that comes within `margin`. False if the budget ran out. */
bool tw_swept_bvh_find(tw_swept_bvh *bvh, tw_move move, double margin, tw_pair_sink *sink,
                       void *context);

#endif
