/* An outline as a chain of springs, held off itself by penalty springs. */
#ifndef TW_MORPH_PENALTY_SPRINGS_H
#define TW_MORPH_PENALTY_SPRINGS_H

#include "morph/auto/collision/broad_phase.h"
#include "morph/auto/collision/sparse_solve.h"

/* It pushes a vertex away from a point of an edge, along `normal`, while they are closer than
 * `width`. A width of 0 is no spring. */
typedef struct tw_contact_spring {
    tw_vertex_edge_pair at;
    double fraction; /* along the edge */
    tw_vec normal;
    double width;
    double priority; /* for choosing between springs */
    bool pressed;
} tw_contact_spring;

/* A vertex has at most one spring of each kind, which keeps the system sparse. */
enum {
    TW_SPRING_NEAR,
    TW_SPRING_IMPACT,
    TW_SPRING_EARLIER_IMPACT,
    TW_SPRING_KINDS
};

typedef struct tw_spring_system {
    size_t count;
    const size_t *next;
    double *lengths;            /* of the edges at rest: the caller sets them */
    tw_contact_spring *springs; /* TW_SPRING_KINDS for each vertex: the caller sets them */
    tw_block_system system;
    tw_vec *shifts;
} tw_spring_system;

/* The caller frees `out` whether or not this succeeds. */
bool tw_spring_system_init(const tw_swept_bvh *edges, tw_spring_system *out);
void tw_spring_system_free(tw_spring_system *elastic);

/* Finds the pose in which the pull toward `goal` balances the springs. A push fades over about
 * `reach` along the outline. False if the budget ran out. */
bool tw_spring_system_relax(tw_spring_system *elastic, const tw_vec *goal, double reach,
                            tw_vec *pose);

/* Lets the outline's own tension pull it in, for as long as it takes a kink to spread over `reach`.
 * This is one implicit step of the curve-shortening flow. */
bool tw_spring_system_tighten(tw_spring_system *elastic, const tw_vec *from, double reach,
                              tw_vec *pose);

#endif
