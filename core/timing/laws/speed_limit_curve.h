/* The speed limit curve (maximum-velocity curve): the greatest squared speed that the top speed and
 * the lateral limit allow along a path, as straight pieces that stay under the true curve. */
#ifndef TW_TIMING_SPEED_LIMIT_CURVE_H
#define TW_TIMING_SPEED_LIMIT_CURVE_H

#include "base/cancel.h"
#include "curve/path.h"

/* A cell runs to the next one's `s`. The last is only the path's end. */
typedef struct tw_cell {
    double s;
    double limit0, limit1; /* at its start and its end */
    double square;         /* the squared speed at its start: at first, the most allowed */
    double t;              /* left for the solver */
} tw_cell;

/* The cells, from malloc. They do not depend on the start and end speeds. */
tw_cell *tw_speed_limit_curve_create(const tw_path *path, tw_drive_limits limits, size_t max_cells,
                                     const tw_cancel *cancel, size_t *count, tw_error *error);

/* The squared speed limit where a span starts. */
double tw_speed_limit_entering(const tw_span *span, tw_drive_limits limits);

#endif
