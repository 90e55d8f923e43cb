/* Cutting an outline into spans. */
#ifndef TW_CURVE_ARC_LENGTH_TABLE_H
#define TW_CURVE_ARC_LENGTH_TABLE_H

#include "base/cancel.h"
#include "curve/outline.h"
#include "curve/span.h"

typedef struct tw_measure {
    tw_span *spans; /* they point into the outline; a segment of length 0 has none */
    size_t count, capacity;
    double length;
    double laps_turn; /* what each lap of a closed path adds to the heading */
    tw_box bounds;
} tw_measure;

/* The caller frees `out->spans` whether or not this succeeds. */
bool tw_measure_outline(const tw_outline *outline, const tw_cancel *cancel, tw_measure *out,
                        tw_error *error);

#endif
