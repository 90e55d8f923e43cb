/* Painted outlines, as an SVG file has them. Start from {0}. */
#ifndef TW_RENDER_ARTWORK_H
#define TW_RENDER_ARTWORK_H

#include "curve/outline.h"
#include "render/artwork/paint.h"

/* That a document may give. Each takes a kilobyte of JSON values, and a pass over its pixels. */
#define TW_MAX_ARTWORK_PARTS 10000

/* If it has both a fill and a stroke, all its subpaths are closed. */
typedef struct tw_artwork_part {
    tw_outline outline;
    tw_paint paint;
    bool even_odd;
} tw_artwork_part;

typedef struct tw_artwork {
    tw_artwork_part *parts; /* from back to front */
    size_t count;
    size_t segment_count; /* of all of them */
    bool has_view_box;
    tw_box view_box;
} tw_artwork;

/* Around its outlines and half their strokes' widths. A miter may reach beyond. */
tw_box tw_artwork_bounds(const tw_artwork *artwork);

void tw_artwork_free(tw_artwork *artwork);

#endif
