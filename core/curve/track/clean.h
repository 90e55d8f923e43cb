/* Removes what a smoother cannot: outliers, and the scribbles of a receiver at rest. */
#ifndef TW_CURVE_TRACK_CLEAN_H
#define TW_CURVE_TRACK_CLEAN_H

#include "base/cancel.h"
#include "curve/track/nodes.h"

/* Drops short runs of nodes that leave the line and come back. Returns how many points they had. */
size_t tw_track_drop_outliers(tw_track_nodes *nodes);

/* Merges nodes, up to `max_leg` apart, between which the line zigzags. Then merges each run in
 * which it goes round and round within `stay_radius`, and marks the stops. */
bool tw_track_merge_scribbles(tw_track_nodes *nodes, double max_leg, double stay_radius,
                              const tw_cancel *cancel, tw_error *error);

#endif
