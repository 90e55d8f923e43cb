/* A morph as the region that it covers, which is all that a clip-path can hold. */
#ifndef TW_RENDER_CSS_CLIP_REGION_H
#define TW_RENDER_CSS_CLIP_REGION_H

#include "render/layers/render_context.h"

/* Draws like tw_render_pass, but as one filled op of closed polygons: the morph's fills, and those
 * of its strokes that outline no fill. Marks are left out. */
bool tw_clip_region_draw(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                         tw_error *error);

#endif
