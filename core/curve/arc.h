/* Arcs of ellipses. */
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
 * line. Radii of absurd proportions can grow to infinity: check tw_arc_reach. */
tw_segment tw_arc_from_svg(tw_vec from, tw_svg_arc arc, tw_vec to);
tw_svg_arc tw_arc_to_svg(const tw_segment *arc);

/* The circular arc that leaves `from` along the unit vector `direction` and turns by `turn`
 * radians to end at `to`. */
tw_segment tw_arc_turning(tw_vec from, tw_vec direction, double radius, double turn, tw_vec to);

/* The longer radius. */
double tw_arc_reach(const tw_segment *arc);
bool tw_arc_circular(const tw_segment *arc);

tw_vec tw_arc_offset(const tw_segment *arc, double t); /* from its start */
tw_vec tw_arc_velocity(const tw_segment *arc, double t);
tw_vec tw_arc_acceleration(const tw_segment *arc, double t);

/* The size of the velocity at each parameter, for less than the velocity costs. */
void tw_arc_speeds(const tw_segment *arc, const double *parameters, size_t count, double *speeds);

/* The parameters inside 0…1 at which it runs parallel to an axis: at most four, in no order. */
size_t tw_arc_extremes(const tw_segment *arc, double *parameters);

#endif
