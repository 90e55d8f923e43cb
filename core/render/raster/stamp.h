/* A sprite as pixels: drawn once, and then turned and faded as a whole. Start from {0}. */
#ifndef TW_RENDER_STAMP_H
#define TW_RENDER_STAMP_H

#include "render/cars/sprite.h"
#include "render/raster/brush.h"

/* The longest side of a stamp, in its own pixels. A larger sprite is stretched from this. */
#define TW_STAMP_MAX_SIDE 1024

typedef struct tw_stamp {
    tw_image image;
    double scale;  /* its pixels in one of the canvas's */
    tw_vec anchor; /* in its pixels */
} tw_stamp;

/* The caller frees `out` whether or not this succeeds. */
bool tw_stamp_create(const tw_sprite *sprite, const tw_budget *budget, tw_stamp *out,
                     tw_error *error);
void tw_stamp_free(tw_stamp *stamp);

bool tw_stamp_paint(const tw_stamp *stamp, tw_placement where, double opacity, tw_brush *brush,
                    tw_error *error);

/* Paints a sprite's own parts, which is sharper than a stamp but cannot fade. */
bool tw_sprite_paint(const tw_sprite *sprite, tw_placement where, tw_brush *brush, tw_error *error);

#endif
