/* Crossings and nesting of a shape's rings, by a sweep line in O(n log n) time. */
#ifndef TW_MORPH_SWEEP_LINE_H
#define TW_MORPH_SWEEP_LINE_H

#include "base/cancel.h"
#include "morph/shape.h"

/* Whether any ring crosses itself or another. Touching is not crossing. */
bool tw_shape_crossing(const tw_shape *shape, const tw_cancel *cancel, bool *crossing,
                       tw_error *error);

/* For each ring, the closed ring right around it, or TW_NONE. Winding plays no part. */
bool tw_shape_nesting(const tw_shape *shape, const tw_cancel *cancel, size_t *parents,
                      tw_error *error);

#endif
