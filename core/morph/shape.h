/* A shape as polylines. Start from {0}. */
#ifndef TW_MORPH_SHAPE_H
#define TW_MORPH_SHAPE_H

#include "base/cancel.h"
#include "curve/outline.h"

typedef struct tw_ring {
    tw_vec *points; /* a closed ring does not repeat its first point */
    size_t count;
    bool closed;
} tw_ring;

/* The rings' points lie end to end in one array, which starts at the first ring's. */
typedef struct tw_shape {
    tw_ring *rings;
    size_t ring_count;
} tw_shape;

/* These fill `out`, which the caller frees whether or not they succeed. */
bool tw_shape_from_points(const tw_vec *points, size_t count, tw_shape *out, tw_error *error);

/* Flattens curves to `tolerance`, or to the default for the outline's size if that is 0. More than
 * `max_vertices` is TW_TOO_LARGE. */
bool tw_shape_from_outline(const tw_outline *outline, double tolerance, size_t max_vertices,
                           const tw_cancel *cancel, tw_shape *out, tw_error *error);

/* The tolerance that `tolerance` stands for there. */
double tw_outline_tolerance(const tw_outline *outline, double tolerance);

bool tw_shape_copy(const tw_shape *shape, tw_shape *out, tw_error *error);

/* Adds copies of the rings of `more`. On failure `shape` is as it was. */
bool tw_shape_append(tw_shape *shape, const tw_shape *more, tw_error *error);

size_t tw_shape_vertex_count(const tw_shape *shape);
void tw_shape_free(tw_shape *shape);

#endif
