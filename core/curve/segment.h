/* One piece of a curve, with a parameter t that runs from 0 to 1. */
#ifndef TW_CURVE_SEGMENT_H
#define TW_CURVE_SEGMENT_H

#include "base/vec.h"

#define TW_BEZIER_MAX_POINTS 64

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
        tw_vec legs[3]; /* quadratic and cubic: the steps between control points */
        struct {
            const tw_vec *legs;
            size_t degree;
        } bezier;
        struct {
            tw_vec major, minor; /* the point is centre + major·cos(a) + minor·sin(a) */
            double start, sweep; /* a = start + t·sweep, in radians */
        } arc;
    };
} tw_segment;

#endif
