/* The underlay, in the raster formats. */
#ifndef TW_RENDER_PAINT_UNDERLAY_H
#define TW_RENDER_PAINT_UNDERLAY_H

#include "render/cost_model.h"
#include "render/raster/rasterizer.h"
#include "render/underlay.h"

/* The underlay must have been decoded. Does nothing if there is none. */
bool tw_underlay_paint(const tw_underlay *underlay, const tw_view *view, tw_rasterizer *rasterizer,
                       tw_error *error);

/* Adds that, and what a photograph costs the encoders. */
void tw_underlay_count(const tw_underlay *underlay, tw_workload *work);

#endif
