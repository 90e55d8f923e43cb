/* Slivers: tiny segments, in any direction, that rounded coordinates leave between real ones. */
#ifndef TW_CURVE_SLIVER_H
#define TW_CURVE_SLIVER_H

#include "curve/segment.h"

/* The greatest distance that is put down to rounding on a path of this length. Drawing programs
 * keep about four significant digits, and at worst round to whole numbers. */
static inline double tw_rounding_distance(double path_length) {
    return tw_min(3e-4 * path_length, 1);
}

/* How many of a subpath's `count` segments, from `first` on, make a sliver; 0 if none does. */
size_t tw_sliver_at(const tw_segment *segments, size_t count, size_t first, double rounding);

#endif
