/* Points that are plainly wrong, which a smoother would bend toward. */
#ifndef TW_CURVE_TRACK_OUTLIERS_H
#define TW_CURVE_TRACK_OUTLIERS_H

#include "curve/track/nodes.h"

/* Drops short runs of nodes that leave the line and come back. Returns how many points they had. */
size_t tw_track_drop_outliers(tw_track_nodes *nodes);

#endif
