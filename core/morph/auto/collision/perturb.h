/* Removes degeneracies by invisible perturbations, so that each part of an outline is strictly on
 * one side of every other. The keyframes themselves are still returned exactly. */
#ifndef TW_MORPH_PERTURB_H
#define TW_MORPH_PERTURB_H

#include "morph/auto/collision/response.h"

/* If the ring pair is a point at one end, makes it there a tiny copy of its other end, turned so
 * that the ring pair turns by `turn`. */
void tw_inflate_point(tw_correspondence *map, size_t pair, double turn);

/* Spreads repeated points along the edge beside them. */
void tw_separate_repeats(tw_correspondence *map, size_t pair);

/* Parts what touches in the keyframes. `apart` tells whether nothing now touches or crosses. */
bool tw_separate_touching(tw_correspondence *map, tw_contact_solver *solver, bool *apart);

#endif
