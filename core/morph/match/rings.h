/* Matching any one ring with any other. */
#ifndef TW_MORPH_MATCH_RINGS_H
#define TW_MORPH_MATCH_RINGS_H

#include "morph/match/search.h"

/* Adds the rings' vertices to the correspondence's latest ring pair, and gives the rotation between
 * them. It adds none if there is no fit of the rank asked for. The first ring keeps its direction.
 */
bool tw_match_rings(const tw_ring rings[2], tw_search search, const tw_cancel *cancel,
                    tw_correspondence *map, double *turn, tw_error *error);

#endif
