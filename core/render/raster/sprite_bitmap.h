/* A sprite as pixels: drawn once, and then turned and faded as a whole. Start from {0}. */
#ifndef TW_RENDER_SPRITE_BITMAP_H
#define TW_RENDER_SPRITE_BITMAP_H

#include "render/cars/sprite.h"
#include "render/raster/rasterizer.h"

/* The longest side of a bitmap, in its own pixels: 4 MiB. A larger sprite is magnified. */
#define TW_SPRITE_BITMAP_MAX_SIDE 1024

typedef struct tw_sprite_bitmap {
    tw_image image;
    double scale;  /* bitmap pixels per canvas pixel */
    tw_vec anchor; /* in bitmap pixels */
} tw_sprite_bitmap;

/* The caller frees `out` whether or not this succeeds. */
bool tw_sprite_bitmap_init(const tw_sprite *sprite, const tw_cancel *cancel, tw_sprite_bitmap *out,
                           tw_error *error);
void tw_sprite_bitmap_free(tw_sprite_bitmap *bitmap);

/* `transform` does not scale. */
void tw_sprite_bitmap_paint(const tw_sprite_bitmap *bitmap, tw_transform transform, double opacity,
                            tw_rasterizer *rasterizer);

/* Paints a sprite's own parts, which is sharper than a bitmap but cannot fade. */
bool tw_sprite_paint(const tw_sprite *sprite, tw_transform transform, tw_rasterizer *rasterizer,
                     tw_error *error);

#endif
