/* Turning a fit into vertices. */
#ifndef TW_MORPH_MATCH_MERGE_H
#define TW_MORPH_MATCH_MERGE_H

#include "morph/match/loop.h"

/* Adds every vertex of both loops to the pairing's latest link, each with its place on the other
 * loop, starting from the first loop's first. */
bool tw_merge_loops(const tw_loop loops[2], const tw_fit *fit, tw_pairing *pairing,
                    tw_error *error);

#endif
