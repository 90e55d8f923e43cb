/* Points and derivatives on an arc of an ellipse, relative to its start. */
#ifndef TW_CURVE_ELLIPSE_H
#define TW_CURVE_ELLIPSE_H

#include "base/vec.h"

typedef struct tw_ellipse_arc {
    tw_vec major, minor; /* the point is centre + major·cos(a) + minor·sin(a) */
    double start, sweep; /* a = start + t·sweep, in radians */
} tw_ellipse_arc;

double tw_ellipse_max_radius(const tw_ellipse_arc *arc);
bool tw_ellipse_is_circle(const tw_ellipse_arc *arc);

tw_vec tw_ellipse_offset(const tw_ellipse_arc *arc, double t);
tw_vec tw_ellipse_velocity(const tw_ellipse_arc *arc, double t);
tw_vec tw_ellipse_acceleration(const tw_ellipse_arc *arc, double t);

/* The parameters inside 0…1 at which it runs parallel to an axis: at most four, in no order. */
size_t tw_ellipse_extremes(const tw_ellipse_arc *arc, double *parameters);

/* The same for its vertices, the ends of its own axes. */
size_t tw_ellipse_vertices(const tw_ellipse_arc *arc, double *parameters);

#endif
