/* Whether two strands of an outline cross where they meet, or only touch. */
#ifndef TW_MORPH_CROSSING_PREDICATES_H
#define TW_MORPH_CROSSING_PREDICATES_H

#include "morph/ring.h"

/* A vertex, and the edge from it to the next. An end of an open ring has TW_NONE beyond it. */
typedef struct tw_sweep_vertex {
    tw_vec point;
    size_t previous, next;
    size_t ring;
} tw_sweep_vertex;

/* Rings without repeated points. What is closer than `tolerance` touches. */
typedef struct tw_sweep_outline {
    tw_sweep_vertex *vertices;
    size_t count;
    double tolerance;
} tw_sweep_outline;

/* The side of the line from `a` to `b` that `point` is on: 1, −1, or 0 within the tolerance. */
static inline int tw_sweep_side(const tw_sweep_outline *outline, tw_vec a, tw_vec b, tw_vec point) {
    tw_vec edge = tw_vec_sub(b, a);
    double cross = tw_vec_cross(edge, tw_vec_sub(point, a));
    double slack = outline->tolerance * (fabs(edge.x) + fabs(edge.y));
    return (cross > slack) - (cross < -slack);
}

bool tw_sweep_touches(const tw_sweep_outline *outline, size_t edge, tw_vec point);

/* For two vertices at the same place. */
bool tw_sweep_vertices_cross(const tw_sweep_outline *outline, size_t a, size_t b);

/* For two edges: in their middles, or at an end of either. */
bool tw_sweep_edges_cross(const tw_sweep_outline *outline, size_t a, size_t b);

#endif
