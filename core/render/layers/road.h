/* A path as a polyline that knows its distances, so that any stretch of it can be drawn. Start
 * from {0}. */
#ifndef TW_RENDER_ROAD_H
#define TW_RENDER_ROAD_H

#include "curve/sampling.h"
#include "render/figure/sketch.h"

typedef struct tw_road {
    struct tw_road_point *points;
    size_t count, capacity;
} tw_road;

/* Fine enough for this view. The caller frees `out` whether or not this succeeds. */
bool tw_road_create(const tw_path *path, const tw_view *view, const tw_budget *budget, tw_road *out,
                    tw_error *error);

/* Adds the stretch between two distances, with a move at each gap between subpaths. */
void tw_road_sketch(const tw_road *road, double from, double to, tw_sketch *sketch);

void tw_road_free(tw_road *road);

#endif
