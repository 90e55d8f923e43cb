/* The contents of a PNG's IDAT chunk: filtered rows in a zlib stream. */
#ifndef TW_RENDER_PNG_DATA_H
#define TW_RENDER_PNG_DATA_H

#include "base/cancel.h"
#include "render/raster/image.h"

/* libdeflate compresses this many pixels in about a millisecond. */
#define TW_IDAT_LIBDEFLATE_MAX_PIXELS 32768

/* Set the first three fields, and zero the rest. It can write any number of subimages. */
typedef struct tw_idat_encoder {
    bool alpha;                   /* RGBA, not RGB */
    size_t libdeflate_max_pixels; /* larger subimages go to the faster run encoder */
    const tw_cancel *cancel;
    struct libdeflate_compressor *compressor;
    tw_buffer bytes;
} tw_idat_encoder;

/* Adds one zlib stream to `out`. */
bool tw_idat_encode(tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                    tw_error *error);

void tw_idat_encoder_free(tw_idat_encoder *idat);

#endif
