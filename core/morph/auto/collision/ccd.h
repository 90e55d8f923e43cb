/* Continuous collision detection between a vertex and an edge. A simple outline can only start to
 * cross by such a collision. */
#ifndef TW_MORPH_CCD_H
#define TW_MORPH_CCD_H

#include "morph/auto/collision/broad_phase.h"

/* In a shape near 1 in size, what is closer than this has met. */
#define TW_CONTACT_EPSILON 1e-12

/* From the nearest point of the edge to the vertex, and how far along the edge that point is. */
typedef struct tw_gap {
    tw_vec offset;
    double fraction;
} tw_gap;

static inline tw_gap tw_gap_in(const tw_vec *pose, tw_vertex_edge_pair at) {
    tw_vec edge = tw_vec_sub(pose[at.b], pose[at.a]);
    double fraction = tw_closest_fraction(pose[at.vertex], pose[at.a], pose[at.b]);
    return (tw_gap){tw_vec_mul_add(tw_vec_sub(pose[at.vertex], pose[at.a]), edge, -fraction),
                    fraction};
}

/* The gap at `time`, which runs from 0 to 1 through the move. */
tw_gap tw_gap_during(tw_move move, tw_vertex_edge_pair at, double time);

/* The first time at which they meet, or infinity. */
double tw_time_of_impact(tw_move move, tw_vertex_edge_pair at);

#endif
