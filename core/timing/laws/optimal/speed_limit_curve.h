/* The speed limit curve (maximum-velocity curve): the greatest squared speed that the top speed,
 * zones, stops, corners and bends allow along a path, as straight pieces under the true curve. */
#ifndef TW_TIMING_SPEED_LIMIT_CURVE_H
#define TW_TIMING_SPEED_LIMIT_CURVE_H

#include "timing/laws/optimal/pieces.h"
#include "timing/laws/optimal/zones.h"

/* The caller frees `out->items` whether or not this succeeds. There is at least one piece. */
bool tw_speed_limit_curve_init(const tw_planner *planner, const tw_waymark *marks, tw_pieces *out);

/* The squared speed that the top speed and the lateral limit allow at this curvature. */
static inline double tw_speed_limit_in_bend(const tw_vehicle_limits *limits, double curvature) {
    double top = limits->speed * limits->speed;
    return curvature != 0 && isfinite(limits->lateral)
               ? tw_min(top, limits->lateral / fabs(curvature))
               : top;
}

/* The same at the corner where a span starts, if there is one. */
double tw_speed_limit_at_corner(const tw_vehicle_limits *limits, const tw_path *path, size_t span);

#endif
