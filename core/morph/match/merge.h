/* Turns an alignment of two rings into pairs of vertices. */
#ifndef TW_MORPH_MATCH_MERGE_H
#define TW_MORPH_MATCH_MERGE_H

#include "morph/match/measured_ring.h"

/* Adds every vertex of both rings to the correspondence's latest ring pair, each with its place on
 * the other ring, starting from the first ring's first. */
bool tw_merge_loops(const tw_measured_ring loops[2], const tw_alignment *fit,
                    tw_correspondence *map, tw_error *error);

#endif
