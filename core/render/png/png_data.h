/* Pixels, filtered and compressed as PNG has them. */
#ifndef TW_RENDER_PNG_DATA_H
#define TW_RENDER_PNG_DATA_H

#include "base/budget.h"
#include "render/raster/image.h"

/* Up to this many pixels, a patch is compressed for size; a larger one, for speed. */
#define TW_PNG_THOROUGH_PIXELS 32768

/* Start with the rest zeroed. It can write any number of patches. */
typedef struct tw_png_packer {
    bool alpha; /* RGBA, not RGB */
    const tw_budget *budget;
    struct libdeflate_compressor *compressor;
    tw_buffer bytes;
} tw_png_packer;

/* Adds one zlib stream to `out`. */
bool tw_png_pack(tw_png_packer *packer, const tw_patch *patch, tw_buffer *out, tw_error *error);

void tw_png_packer_free(tw_png_packer *packer);

#endif
