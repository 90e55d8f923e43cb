/* Pixels, filtered and compressed as PNG has them. */
#ifndef TW_RENDER_PNG_DATA_H
#define TW_RENDER_PNG_DATA_H

#include "base/cancel.h"
#include "render/raster/image.h"

/* A patch of up to this many pixels is compressed for size in about a millisecond. */
#define TW_PNG_SMALL_PATCH 32768

/* Set the first three fields, and zero the rest. It can write any number of patches. */
typedef struct tw_idat_encoder {
    bool alpha;                   /* RGBA, not RGB */
    size_t libdeflate_max_pixels; /* up to here a patch is compressed for size; beyond, for speed */
    const tw_cancel *cancel;
    struct libdeflate_compressor *compressor;
    tw_buffer bytes;
} tw_idat_encoder;

/* Adds one zlib stream to `out`. */
bool tw_png_pack(tw_idat_encoder *packer, const tw_subimage *subimage, tw_buffer *out,
                 tw_error *error);

void tw_idat_encoder_free(tw_idat_encoder *packer);

#endif
