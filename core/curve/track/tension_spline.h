/* The curve through a track's nodes. */
#ifndef TW_CURVE_TRACK_TENSION_SPLINE_H
#define TW_CURVE_TRACK_TENSION_SPLINE_H

#include "curve/splines/points.h"
#include "curve/track/nodes.h"

/* Adds the segments to `draft`. Its keypoints' `s` come in as distances along the polyline, in
 * order, and are placed on those segments. There must be two nodes or more. */
void tw_track_interpolate(const tw_track_nodes *nodes, tw_draft *draft);

#endif
