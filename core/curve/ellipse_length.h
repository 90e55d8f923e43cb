/* The length of part of an ellipse, in closed form. */
#ifndef TW_CURVE_ELLIPSE_LENGTH_H
#define TW_CURVE_ELLIPSE_LENGTH_H

#include "curve/ellipse.h"

/* Exact to rounding, however thin the ellipse or short the part. Negative if t1 < t0. */
double tw_ellipse_length(const tw_ellipse_arc *arc, double t0, double t1);

#endif
