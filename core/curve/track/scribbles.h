/* What a receiver draws while it is at rest, or moving less than its noise. */
#ifndef TW_CURVE_TRACK_SCRIBBLES_H
#define TW_CURVE_TRACK_SCRIBBLES_H

#include "base/cancel.h"
#include "curve/track/nodes.h"

/* Merges nodes, up to `max_leg` apart, between which the line zigzags. Then merges each run in
 * which it goes round and round within `stay_radius`, and marks the stops. */
bool tw_track_merge_scribbles(tw_track_nodes *nodes, double max_leg, double stay_radius,
                              const tw_cancel *cancel, tw_error *error);

#endif
