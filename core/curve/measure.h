/* Cutting an outline into spans. */
#ifndef TW_CURVE_MEASURE_H
#define TW_CURVE_MEASURE_H

#include "base/budget.h"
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
bool tw_measure_outline(const tw_outline *outline, const tw_budget *budget, tw_measure *out,
                        tw_error *error);

#endif
