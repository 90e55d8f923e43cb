/* Pairing the vertices of any two shapes. */
#ifndef TW_MORPH_MATCH_MATCH_H
#define TW_MORPH_MATCH_MATCH_H

#include "base/cancel.h"
#include "morph/correspondence.h"

/* The shapes are near 1 in size. Rank 0 is the best match; later ranks lay the largest ring on its
 * partner in other ways, and leave `out` without ring pairs once there are no more. The caller
 * frees `out` whether or not this succeeds. */
bool tw_match_shapes(const tw_shape shapes[2], tw_turn turn, size_t rank, const tw_cancel *cancel,
                     tw_correspondence *out, tw_error *error);

/* As for tw_plan_cost. */
tw_cost tw_match_cost(double rings, double vertices, double *scratch);

#endif
