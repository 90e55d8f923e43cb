/* Which way a segment runs, also where its derivative vanishes. */
#ifndef TW_CURVE_TANGENT_H
#define TW_CURVE_TANGENT_H

#include "curve/segment.h"

#define TW_MAX_CUTS (2 * TW_BEZIER_MAX_POINTS)

/* Whether it lies along one line, to within rounding. It may still double back. */
bool tw_tangent_straight(const tw_segment *segment);

/* A bound on its speed with respect to t. */
double tw_tangent_max_speed(const tw_segment *segment);

/* The speed at or below which the segment counts as standing still. */
double tw_tangent_standstill(const tw_segment *segment);

/* A vector along the direction in which it leaves `t`, or arrives there. */
tw_vec tw_tangent_at(const tw_segment *segment, double t, bool leaving);

/* The heading of `direction` in degrees, plus the whole turns that bring it nearest to `near`. */
static inline double tw_heading_near(tw_vec direction, double near) {
    double heading = tw_atan2(direction.y, direction.x) * TW_DEGREES;
    return heading + 360 * tw_round_even((near - heading) * (1.0 / 360));
}

/* `speed` is the length of `velocity`, and not 0. */
static inline double tw_curvature(tw_vec velocity, tw_vec acceleration, double speed) {
    double slowness = 1 / speed;
    return tw_vec_cross(tw_vec_scale(velocity, slowness), acceleration) * slowness * slowness;
}

/* Parameters from 0 to 1, both included and in order, that cut the segment wherever x or y turns
 * back. Between two cuts it keeps to one quadrant of headings, and every cusp is a cut. */
size_t tw_tangent_cuts(const tw_segment *segment, double cuts[TW_MAX_CUTS]);

/* Those, and an ellipse's vertices, so that its speed and curvature are monotone between cuts. */
size_t tw_tangent_span_cuts(const tw_segment *segment, double cuts[TW_MAX_CUTS]);

#endif
