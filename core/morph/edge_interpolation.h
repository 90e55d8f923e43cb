/* Paired edges as lengths and headings, and the two methods that blend them. */
#ifndef TW_MORPH_EDGE_INTERPOLATION_H
#define TW_MORPH_EDGE_INTERPOLATION_H

#include "morph/correspondence.h"

/* The edge from a vertex to the next. */
typedef struct tw_polar {
    double length[2];
    double heading; /* at the start, in radians */
    double turn;    /* from start to end */
} tw_polar;

/* The angle, plus the whole turns that `turn` asks for. An angle within 1e-9 of none is none, and
 * the shortest way through a half turn is clockwise. */
double tw_turn_choose(double angle, tw_turn turn);

/* Both fill `edges`, one for each of the ring's. In the first, each edge turns as `turn` asks. In
 * the second the ring does, and the result is by how much: the mean over its length. */
void tw_polar_by_edge(tw_ring from, tw_ring to, tw_turn turn, tw_polar *edges);
double tw_polar_by_ring(tw_ring from, tw_ring to, tw_turn turn, tw_polar *edges, double *scratch);

/* A centre whose weights stay with the edges, so that it moves smoothly. */
tw_vec tw_polar_centre(const tw_polar *edges, tw_ring ring);

/* `ring` holds edges on entry, and on return vertices that start at the origin. If it is closed,
 * its edges are first changed by the least that closes it: in length, and in heading as far as
 * `angle_compliance` lets them, from next to 0 for hardly to 1 for about as much. */
void tw_integrate_edges(tw_ring ring, double angle_compliance);

/* A length that overshoots to `length`, eased so that it never shrinks to nothing. */
double tw_keep_positive(double length, double at_keyframe);

void tw_blend_vector(const tw_polar *edges, tw_vec start, double u, tw_ring out);
void tw_blend_intrinsic(const tw_polar *edges, tw_vec centre, double u, tw_ring out);

#endif
