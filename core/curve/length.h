/* The length of part of a segment. */
#ifndef TW_CURVE_LENGTH_H
#define TW_CURVE_LENGTH_H

#include "curve/segment.h"

/* Whether equal parameter steps are equal distances: a line or a circular arc. */
bool tw_segment_constant_speed(const tw_segment *segment);

/* One estimate, with no error control: exact for lines, arcs and most quadratics, and otherwise
 * good only over a range where the speed is smooth. Negative if t1 < t0. */
double tw_length_between(const tw_segment *segment, double t0, double t1);

/* A cheaper estimate, as accurate over a thirtieth of such a range. */
double tw_length_nearby(const tw_segment *segment, double t0, double t1);

/* The same by a quadrature of more points, as a second opinion. */
double tw_length_finely(const tw_segment *segment, double t0, double t1);

#endif
