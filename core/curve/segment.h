/* One piece of a curve, with a parameter t that runs from 0 to 1. */
#ifndef TW_CURVE_SEGMENT_H
#define TW_CURVE_SEGMENT_H

#include "curve/ellipse.h"

#define TW_BEZIER_MAX_POINTS 64
/* A shorter segment has length 0: the squares of its speeds would underflow. */
#define TW_MIN_LENGTH 1e-120

typedef enum tw_segment_kind {
    TW_SEGMENT_LINE,
    TW_SEGMENT_QUADRATIC,
    TW_SEGMENT_CUBIC,
    TW_SEGMENT_BEZIER, /* of degree four and up */
    TW_SEGMENT_ARC,
} tw_segment_kind;

/* Control points are stored relative to the segment's start, so that a small curve far from the
 * origin keeps its shape. */
typedef struct tw_segment {
    tw_segment_kind kind;
    tw_vec from, to;
    union {
        tw_vec deltas[3]; /* line, quadratic, cubic: differences of successive control points */
        struct {
            const tw_vec *deltas;
            size_t degree;
        } bezier;
        tw_ellipse_arc arc;
    };
} tw_segment;

tw_segment tw_segment_line(tw_vec from, tw_vec to);
tw_segment tw_segment_quadratic(tw_vec from, tw_vec control, tw_vec to);
tw_segment tw_segment_cubic(tw_vec from, tw_vec first, tw_vec second, tw_vec to);

/* The cubic with these derivatives at its ends. */
tw_segment tw_segment_hermite(tw_vec from, tw_vec leaving, tw_vec arriving, tw_vec to);

/* The differences of successive control points, of any segment but an arc. There are `degree` of
 * them. */
static inline const tw_vec *tw_segment_deltas(const tw_segment *segment, size_t *degree) {
    if (segment->kind == TW_SEGMENT_BEZIER) {
        *degree = segment->bezier.degree;
        return segment->bezier.deltas;
    }
    *degree = segment->kind == TW_SEGMENT_LINE ? 1 : segment->kind == TW_SEGMENT_QUADRATIC ? 2 : 3;
    return segment->deltas;
}

/* The point is exactly `from` at 0 and `to` at 1. The derivatives are with respect to t. */
tw_vec tw_segment_point(const tw_segment *segment, double t);
tw_vec tw_segment_velocity(const tw_segment *segment, double t);
tw_vec tw_segment_acceleration(const tw_segment *segment, double t);

/* How many equal parameter steps from t0 to t1 keep the chords within `tolerance` of the curve. */
double tw_segment_chords(const tw_segment *segment, double t0, double t1, double tolerance);

#endif
