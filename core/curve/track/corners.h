/* Decides where a track is straight, and how tightly it takes its corners. */
#ifndef TW_CURVE_TRACK_CORNERS_H
#define TW_CURVE_TRACK_CORNERS_H

#include "curve/track/nodes.h"

/* Widens each turn that goes right round into a small loop, since a curve through it would have a
 * cusp. The loop is `radius` wide if its legs allow. False when out of memory. */
bool tw_track_widen_u_turns(tw_track_nodes *nodes, double radius);

/* Sets every node's `reach`. No corner is rounded over less than `min_reach` of a leg. In a
 * `coarse` line, every wide turn is a corner. */
void tw_track_set_reach(tw_track_nodes *nodes, bool coarse, double min_reach);

#endif
