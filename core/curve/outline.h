/* Segments grouped into subpaths: the geometry of a path, before it is measured. Start from {0}. */
#ifndef TW_CURVE_OUTLINE_H
#define TW_CURVE_OUTLINE_H

#include "curve/segment.h"

typedef struct tw_subpath {
    size_t first, count; /* segments; at least one */
    bool closed;         /* its last segment ends where its first starts */
} tw_subpath;

typedef struct tw_outline {
    tw_segment *segments;
    size_t segment_count, segment_capacity;
    tw_subpath *subpaths;
    size_t subpath_count, subpath_capacity;
    tw_vec *deltas; /* of its Béziers of degree four or more, if it has any */
} tw_outline;

/* Adds to the last subpath, or starts a new one. */
bool tw_outline_add(tw_outline *outline, tw_segment segment, bool new_subpath, tw_error *error);

void tw_outline_free(tw_outline *outline);

#endif
