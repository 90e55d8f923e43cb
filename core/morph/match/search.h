/* Finds the start, the rotation and the corresponding corners of two rings. */
#ifndef TW_MORPH_MATCH_SEARCH_H
#define TW_MORPH_MATCH_SEARCH_H

#include "base/cancel.h"
#include "morph/match/measured_ring.h"

/* The detail that a shape's only ring is given. Time grows with its square. */
#define TW_FULL_DETAIL 288
#define TW_MIN_DETAIL 18

typedef struct tw_search {
    tw_rotation_prior prior;
    size_t detail; /* corners kept of each loop */
    size_t rank;   /* 0 asks for the best fit, 1 for the next, and so on */
    bool upright;  /* the rings are compared as they stand, not turned to fit */
} tw_search;

/* The rings are both open or both closed, run the same way, and have length. `fit` is left without
 * anchors if there is none of that rank. The caller frees it whether or not this succeeds. */
bool tw_search_alignment(const tw_measured_ring *loops, tw_search search, const tw_cancel *cancel,
                         tw_alignment *fit, tw_error *error);

/* Finds the rest of an alignment through anchors that are in order, the last being a lap after the
 * first. If `mirrored`, each stretch between them is the mirror image of the one before. */
bool tw_search_between(const tw_measured_ring *loops, const tw_alignment *through, bool mirrored,
                       tw_search search, tw_alignment *fit, tw_error *error);

/* Leaves `fit` without anchors unless much of the closed rings coincides. That part keeps still. */
bool tw_search_edited(const tw_measured_ring *loops, tw_search search, tw_alignment *fit,
                      tw_error *error);

/* The detail for a fraction of an outline, such that all fractions together take as long as the
 * whole. */
size_t tw_detail_for(size_t whole, double fraction);

/* Lower is better. It weighs the residual against the turning. */
double tw_alignment_score(const tw_alignment *fit, tw_rotation_prior prior);

#endif
