/* The raster back end: a display list painted onto pixels. */
#ifndef TW_RENDER_RASTER_H
#define TW_RENDER_RASTER_H

#include "render/raster/sprite_bitmap.h"

typedef struct tw_raster {
    tw_rasterizer rasterizer;
    tw_sprite_bitmap *bitmaps; /* one for each layer, made when it is first needed */
    size_t layer_count;
} tw_raster;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_raster_init(tw_image *image, size_t layer_count, const tw_cancel *cancel, tw_raster *out,
                    tw_error *error);
void tw_raster_free(tw_raster *raster);

/* Touches no pixel outside `area`. */
bool tw_raster_paint(tw_raster *raster, const tw_display_list *list, tw_rect area, tw_error *error);

/* The pixels of `within` that painting the operation may touch. */
tw_rect tw_draw_op_rect(const tw_display_list *list, const tw_draw_op *op, tw_rect within);

#endif
