/* Places where a track turns right round. */
#ifndef TW_CURVE_TRACK_U_TURNS_H
#define TW_CURVE_TRACK_U_TURNS_H

#include "curve/track/nodes.h"

/* Merges the nodes of each turn that is tighter than `radius`, as the tip of a smoothed hairpin is.
 */
void tw_track_merge_tight_turns(tw_track_nodes *nodes, double radius);

/* Widens each turn that goes right round into a small loop, since a curve through it would have a
 * cusp. The loop is `radius` wide if its legs allow. False when out of memory. */
bool tw_track_widen_u_turns(tw_track_nodes *nodes, double radius);

#endif
