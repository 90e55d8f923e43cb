/* The raster back end: a drawing painted onto pixels. */
#ifndef TW_RENDER_RASTER_H
#define TW_RENDER_RASTER_H

#include "render/raster/stamp.h"

typedef struct tw_raster {
    tw_brush brush;
    tw_stamp *stamps; /* one for each layer, made when it is first needed */
    size_t layer_count;
} tw_raster;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_raster_create(tw_image *image, size_t layer_count, const tw_budget *budget, tw_raster *out,
                      tw_error *error);
void tw_raster_free(tw_raster *raster);

/* Touches no pixel outside `area`. */
bool tw_raster_paint(tw_raster *raster, const tw_drawing *drawing, tw_rect area, tw_error *error);

/* The pixels of `within` that painting the item may touch. */
tw_rect tw_item_rect(const tw_drawing *drawing, const tw_item *item, tw_rect within);

#endif
