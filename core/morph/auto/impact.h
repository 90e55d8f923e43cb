/* When a moving vertex meets a moving edge. An outline that does not cross itself can only begin
 * to by such a meeting. */
#ifndef TW_MORPH_AUTO_IMPACT_H
#define TW_MORPH_AUTO_IMPACT_H

#include "morph/auto/nearby.h"

/* In a shape near 1 in size, what is closer than this has met. */
#define TW_MET 1e-12

/* From the nearest point of the edge to the vertex, and how far along the edge that point is. */
typedef struct tw_gap {
    tw_vec offset;
    double share;
} tw_gap;

static inline tw_gap tw_gap_in(const tw_vec *pose, tw_encounter at) {
    tw_vec edge = tw_vec_sub(pose[at.b], pose[at.a]);
    double share = tw_closest_fraction(pose[at.vertex], pose[at.a], pose[at.b]);
    return (tw_gap){tw_vec_mul_add(tw_vec_sub(pose[at.vertex], pose[at.a]), edge, -share), share};
}

/* The gap at `time`, which runs from 0 to 1 through the move. */
tw_gap tw_gap_during(tw_move move, tw_encounter at, double time);

/* The first time at which they meet, or infinity. */
double tw_impact_time(tw_move move, tw_encounter at);

#endif
