/* Walking an outline as lines and cubics, or as lines alone. Nothing is stored. */
#ifndef TW_CURVE_FLATTEN_H
#define TW_CURVE_FLATTEN_H

#include "curve/outline.h"

/* A callback returns false to stop the walk. */
typedef struct tw_path_sink {
    bool (*move)(void *context, tw_vec to);
    bool (*line)(void *context, tw_vec to);
    /* If NULL, curves arrive as lines, and every segment's end point is among their vertices. */
    bool (*cubic)(void *context, tw_vec first, tw_vec second, tw_vec to);
    /* Ends a closed subpath, after the line or cubic that returns to its start. May be NULL. */
    bool (*close)(void *context);
    void *context;
} tw_path_sink;

/* What the sink receives stays within `tolerance` of the outline. Lines, quadratics and cubics
 * reach a sink that takes cubics exactly. Returns false if the sink stopped the walk. */
bool tw_outline_flatten(const tw_outline *outline, double tolerance, const tw_path_sink *sink);

/* The same for one segment, without the move to its start. */
bool tw_segment_flatten(const tw_segment *segment, double tolerance, const tw_path_sink *sink);

/* The tightest box around the outline. */
tw_box tw_outline_bounds(const tw_outline *outline);

#endif
