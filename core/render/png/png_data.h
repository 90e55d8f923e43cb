/* Pixels, filtered and compressed as PNG has them. */
#ifndef TW_RENDER_PNG_DATA_H
#define TW_RENDER_PNG_DATA_H

#include "base/budget.h"
#include "render/raster/image.h"

/* A patch of up to this many pixels is compressed for size in about a millisecond. */
#define TW_PNG_SMALL_PATCH 32768

/* Set the first three fields, and zero the rest. It can write any number of patches. */
typedef struct tw_png_packer {
    bool alpha;             /* RGBA, not RGB */
    size_t thorough_pixels; /* up to here a patch is compressed for size; beyond, for speed */
    const tw_budget *budget;
    struct libdeflate_compressor *compressor;
    tw_buffer bytes;
} tw_png_packer;

/* Adds one zlib stream to `out`. */
bool tw_png_pack(tw_png_packer *packer, const tw_patch *patch, tw_buffer *out, tw_error *error);

void tw_png_packer_free(tw_png_packer *packer);

#endif
