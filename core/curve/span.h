/* A row of the arc length table: a stretch of one segment over which one quadrature gives the
 * length and the heading keeps to one quadrant. */
#ifndef TW_CURVE_SPAN_H
#define TW_CURVE_SPAN_H

#include "curve/segment.h"

/* Degrees. At a smaller jump in heading, a sample has the curvature that follows it. */
#define TW_CORNER_ANGLE 0.1

typedef struct tw_span {
    const tw_segment *segment;
    double t0, t1;
    double s0, length;
    double first_half; /* its length up to the middle of its range of t; 0 for a line or an arc */
    double heading0, heading1; /* unwrapped */
    double speed0, speed1;     /* with respect to t */
    double standstill;         /* see tw_tangent_standstill */
    float kink;                /* degrees: the jump in heading at its start */
    bool straight;       /* or part of a sliver, along which the heading does not change either */
    bool constant_speed; /* see tw_segment_constant_speed */
} tw_span;

static inline bool tw_span_starts_at_corner(const tw_span *span) {
    return fabsf(span->kink) >= TW_CORNER_ANGLE;
}

/* The fraction of its range of t at which a span has covered `fraction` of its length, if its speed
 * changes linearly from v0 to v1. */
static inline double tw_linear_speed_parameter(double v0, double v1, double fraction) {
    double below = v0 + sqrt(tw_lerp(v0 * v0, v1 * v1, fraction));
    return below > 0 ? tw_min(fraction * (v0 + v1) / below, 1) : fraction;
}

/* The parameter at `distance` from the span's start. */
double tw_span_parameter(const tw_span *span, double distance);

/* The distance from the span's start to parameter `t`. */
double tw_span_distance(const tw_span *span, double t);

/* One-sided at the span's ends, and infinite where a bent segment stands still. */
double tw_span_curvature(const tw_span *span, double t);

/* The sample at parameter `t`, which is at distance `s` along the path. */
tw_sample tw_span_sample(const tw_span *span, double t, double s);

#endif
