/* Decides where a track is straight, and how tightly it takes its corners. */
#ifndef TW_CURVE_TRACK_CORNERS_H
#define TW_CURVE_TRACK_CORNERS_H

#include "curve/track/nodes.h"

typedef struct tw_corner_options {
    bool coarse;              /* the nodes are too far apart to be measurements */
    bool always_polygon;      /* a coarse line is one even if it has no corner */
    double polygon_tolerance; /* how far the curve may lie from a polygon's legs */
    double min_reach;
} tw_corner_options;

/* Sets every node's `reach`. */
void tw_track_set_reach(tw_track_nodes *nodes, tw_corner_options options);

/* In place of that: rounds every turn, passing up to `distance` inside its node. */
void tw_track_cut_corners(tw_track_nodes *nodes, double distance);

#endif
