/* One cubic Bézier for a stretch of a polyline. */
#ifndef TW_RENDER_BAKE_CUBIC_FIT_H
#define TW_RENDER_BAKE_CUBIC_FIT_H

#include "base/vec.h"

/* The most points that a stretch may have. */
#define TW_CUBIC_FIT_MAX_POINTS 129

/* Whether every point is within `tolerance` of the line between the first and the last. */
bool tw_polyline_is_straight(const tw_vec *points, size_t count, double tolerance);

/* Finds the two inner control points of a cubic with the polyline's ends. False if it is farther
 * than `tolerance` from the polyline. */
bool tw_cubic_fit(const tw_vec *points, size_t count, double tolerance, tw_vec controls[2]);

/* Whether the cubic with these inner control points is within `tolerance` of the polyline. */
bool tw_cubic_follows(const tw_vec *points, size_t count, double tolerance,
                      const tw_vec controls[2]);

#endif
