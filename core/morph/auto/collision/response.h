/* Collision response: moves an outline toward a goal pose without letting it cross itself. */
#ifndef TW_MORPH_RESPONSE_H
#define TW_MORPH_RESPONSE_H

#include "morph/auto/collision/broad_phase.h"
#include "morph/auto/collision/penalty_springs.h"

typedef struct tw_contact_solver {
    const tw_correspondence *keyframes;
    double sizes[2];
    double margins[2]; /* the widest gap that is defended, at each keyframe */
    double kept_gap;   /* the fraction of its width in the keyframes that a gap may close to */
    double *scales;    /* for each vertex, the size of its ring beside the keyframes' blend */
    tw_swept_bvh bvh;
    tw_spring_system elastic;
    size_t *zones;
    tw_step_budget *budget;
} tw_contact_solver;

/* `keyframes` must outlive `out`, which the caller frees whether or not this succeeds. */
bool tw_contact_solver_init(const tw_correspondence *keyframes, tw_step_budget *budget,
                            tw_contact_solver *out);
void tw_contact_solver_free(tw_contact_solver *solver);

/* Gives each ring pair's scale at the two ends of the moves to come. */
void tw_contacts_scale(tw_contact_solver *solver, const double *from, const double *to);

/* The radius of a typical ring at `u`. */
double tw_contacts_size(const tw_contact_solver *solver, double u);

/* Whether the move is free of impacts. Also false if the budget ran out. */
bool tw_contacts_clear(tw_contact_solver *solver, tw_move move);

/* Finds a pose near `goal`, the one wanted at fraction `u`, that can be reached from `from` without
 * an impact. False if the budget ran out. */
bool tw_contacts_step(tw_contact_solver *solver, const tw_vec *from, const tw_vec *goal, double u,
                      tw_vec *pose);

#endif
