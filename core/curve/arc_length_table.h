/* The table that maps distance along an outline to a segment and a parameter. */
#ifndef TW_CURVE_ARC_LENGTH_TABLE_H
#define TW_CURVE_ARC_LENGTH_TABLE_H

#include "base/cancel.h"
#include "curve/outline.h"
#include "curve/span.h"

typedef struct tw_arc_length_table {
    tw_span *spans; /* they point into the outline; a segment of length 0 has none */
    size_t count, capacity;
    double length;
    double heading_per_lap; /* what each lap of a closed path adds to the heading */
    tw_box bounds;
} tw_arc_length_table;

/* The caller frees `out->spans` whether or not this succeeds. */
bool tw_arc_length_table_init(const tw_outline *outline, const tw_cancel *cancel,
                              tw_arc_length_table *out, tw_error *error);

#endif
