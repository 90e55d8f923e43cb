/* Segments that are arcs of ellipses. */
#ifndef TW_CURVE_ARC_H
#define TW_CURVE_ARC_H

#include "curve/segment.h"

/* An arc as SVG gives it. */
typedef struct tw_svg_arc {
    tw_vec radii;
    double rotation; /* degrees */
    bool large, clockwise;
} tw_svg_arc;

/* Radii that are too small grow until they reach. A zero radius, or no distance to cover, gives a
 * line. Radii of absurd proportions can grow to infinity: check tw_ellipse_max_radius. */
tw_segment tw_arc_from_svg(tw_vec from, tw_svg_arc arc, tw_vec to);
tw_svg_arc tw_arc_to_svg(const tw_segment *arc);

/* The circular arc that leaves `from` along the unit vector `direction` and turns by `turn`
 * radians to end at `to`. */
tw_segment tw_arc_turning(tw_vec from, tw_vec direction, double radius, double turn, tw_vec to);

#endif
