/* The result of `auto`: a rigid motion, and within it a few dozen key poses between which every
 * vertex moves in a straight line. Such a move can be checked exactly for crossings, and is cheap
 * to play. */
#ifndef TW_MORPH_TRAJECTORY_H
#define TW_MORPH_TRAJECTORY_H

#include "morph/auto/blend/rigid_motion.h"
#include "morph/correspondence.h"

/* The scale of a ring that is as good as a point. While it stays so, it crosses nothing. */
#define TW_VANISHED 1e-4

typedef struct tw_key_pose {
    double u;
    tw_vec *pose;   /* in the rigid motion's frame */
    double *scales; /* how far each ring pair has been shrunk, to get it out of the way */
} tw_key_pose;

typedef struct tw_trajectory {
    tw_rigid_motion rigid;
    size_t vertices, pairs;
    tw_key_pose *keys;
    size_t count, capacity;
} tw_trajectory;

/* Allocates a key pose, with every scale at 1. The caller frees it whether or not this succeeds.
 */
bool tw_key_pose_init(const tw_correspondence *map, tw_key_pose *out, tw_error *error);
void tw_key_pose_free(tw_key_pose *key);

tw_trajectory tw_trajectory_empty(const tw_correspondence *map, tw_rigid_motion rigid);

/* Adds a copy of `key`. */
bool tw_trajectory_add(tw_trajectory *trajectory, tw_key_pose key, tw_error *error);
void tw_trajectory_reverse(tw_trajectory *trajectory);

/* Times the key poses from 0 to 1, so that the shape changes at an even pace. */
void tw_trajectory_retime(tw_trajectory *trajectory, const tw_ring_pair *pairs);

/* Fills in the pose and scales at `key->u`. They hold still beyond the first and last key
 * poses. */
void tw_trajectory_between(const tw_trajectory *trajectory, tw_key_pose *key);

/* The frame at `u`, on its rigid motion and with vanished rings made exactly points. */
void tw_trajectory_blend(const tw_trajectory *trajectory, const tw_ring_pair *pairs, double u,
                         tw_vec *points);
void tw_trajectory_free(tw_trajectory *trajectory);

#endif
