/* One set of at most 256 colours for a whole GIF, so that no colour flickers. */
#ifndef TW_RENDER_QUANTIZE_H
#define TW_RENDER_QUANTIZE_H

#include "render/raster/image.h"

#define TW_PALETTE_SIZE 256

/* The entry for pixels that are less than half opaque. All others count as fully opaque. */
#define TW_PALETTE_CLEAR 0

typedef struct tw_palette tw_palette;

/* NULL when out of memory. */
tw_palette *tw_palette_create(void);
void tw_palette_free(tw_palette *palette);

/* Called in this order: observe any number of times, choose once, and then map. */
void tw_palette_observe(tw_palette *palette, const tw_image *image, tw_rect area);
void tw_palette_choose(tw_palette *palette);
void tw_palette_map(tw_palette *palette, const uint32_t *pixels, size_t count, uint8_t *entries);

/* Red, green and blue for each of the TW_PALETTE_SIZE entries. */
const uint8_t *tw_palette_table(const tw_palette *palette);

#endif
