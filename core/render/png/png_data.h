/* The contents of a PNG's IDAT chunk: filtered rows in a zlib stream. */
#ifndef TW_RENDER_PNG_DATA_H
#define TW_RENDER_PNG_DATA_H

#include "base/cancel.h"
#include "render/raster/image.h"

/* Set the first two fields, and zero the rest. It can write any number of subimages. */
typedef struct tw_idat_encoder {
    bool alpha; /* RGBA, not RGB */
    const tw_cancel *cancel;
    struct libdeflate_compressor *compressor;
    tw_buffer bytes;
} tw_idat_encoder;

/* Adds one zlib stream to `out`. */
bool tw_idat_encode(tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                    tw_error *error);

/* The same with our own encoder, whatever the size. The caller checks `out`. */
bool tw_idat_encode_runs(const tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                         tw_error *error);

void tw_idat_encoder_free(tw_idat_encoder *idat);

#endif
