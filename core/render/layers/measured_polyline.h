/* A path as a polyline that knows its distances, so that any stretch of it can be drawn. Start
 * from {0}. */
#ifndef TW_RENDER_MEASURED_POLYLINE_H
#define TW_RENDER_MEASURED_POLYLINE_H

#include "curve/sampling.h"
#include "render/figure/path_builder.h"

typedef struct tw_measured_polyline {
    struct tw_measured_polyline_point *points;
    size_t count, capacity;
    tw_box bounds; /* in pixels */
    /* For baking, which needs a trail's length at each of many times: drawing then sets the op's
     * length and adds only its start, unless clipping would change that length. */
    bool lengths_only;
} tw_measured_polyline;

/* Fine enough for this view. The caller frees `out` whether or not this succeeds. */
bool tw_measured_polyline_init(const tw_path *path, const tw_view *view, const tw_cancel *cancel,
                               tw_measured_polyline *out, tw_error *error);

tw_cost tw_measured_polyline_cost(const tw_path *path);

/* Adds the stretch between two distances, with a move at each gap between subpaths. */
void tw_measured_polyline_draw(const tw_measured_polyline *polyline, double from, double to,
                               tw_path_builder *builder);

void tw_measured_polyline_free(tw_measured_polyline *polyline);

#endif
