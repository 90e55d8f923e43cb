/* Steps the outline toward a series of target poses, and resolves collisions at each step. */
#ifndef TW_MORPH_STEPPER_H
#define TW_MORPH_STEPPER_H

#include "morph/auto/blend/decomposition.h"
#include "morph/auto/collision/response.h"
#include "morph/auto/trajectory.h"

/* The poses that are wanted, in the rigid motion's frame. */
typedef struct tw_target_source {
    void (*key)(void *context, tw_key_pose *key); /* fills in what is wanted at `key->u` */
    void *context;
    size_t steps; /* that it takes to follow it closely */
} tw_target_source;

typedef struct tw_stepper {
    const tw_decomposition *split;
    tw_target_source source;
    tw_contact_solver *solver;
    bool ignore_collisions; /* follow the target even where it crosses */

    /* Results: distances from the target, as fractions of the shape's size. */
    double mean_deviation;     /* the mean over vertices and time */
    double max_deviation_step; /* the most that any vertex's changed by in a step */
    double *max_deviation;     /* the most for each ring pair */
} tw_stepper;

/* Lays a trajectory from one keyframe to the other, starting at `start`. False if it could not get
 * there. The caller frees `out` either way. */
bool tw_stepper_run(tw_stepper *stepper, tw_end start, tw_trajectory *out);

/* Extends a trajectory to cover overshoot, as far as it goes smoothly and the budget lasts. */
void tw_stepper_overshoot(tw_stepper *stepper, tw_range range, tw_trajectory *trajectory);

#endif
