/* Detects a similarity transform between outlines, however their edges are divided. */
#ifndef TW_MORPH_SIMILARITY_H
#define TW_MORPH_SIMILARITY_H

#include "morph/match/measured_ring.h"

/* Leaves `fit` without anchors unless the second ring is a copy of the first. Of the ways in which
 * it is, takes the one nearest the prior. */
bool tw_similarity_align(const tw_measured_ring *loops, tw_rotation_prior prior, tw_alignment *fit,
                         tw_error *error);

/* Whether a shape of several rings is a copy as a whole, and the least turn that makes it one.
 * `moments` has each ring's. Rings that all share one centre are not recognised. */
bool tw_similarity_turn(const tw_shape shapes[2], tw_ring_moments *const moments[2], tw_turn turn,
                        double *angle);

#endif
