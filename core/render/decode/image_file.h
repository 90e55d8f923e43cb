/* A PNG or JPEG that came in a request. Reading it is cheap, and tells what decoding will cost.
 * Start from {0}. */
#ifndef TW_RENDER_IMAGE_FILE_H
#define TW_RENDER_IMAGE_FILE_H

#include "base/buffer.h"
#include "base/cancel.h"
#include "base/cost.h"
#include "render/raster/image.h"

typedef struct tw_image_file {
    const struct tw_image_format *format;
    tw_buffer bytes;      /* the file without its metadata, fit to be embedded */
    int width, height;    /* as stored, before any orientation */
    unsigned orientation; /* Exif's, from 1 to 8; 0 if there is none */
    tw_cost cost;         /* of decoding it and keeping its pixels */
    tw_image decoded;     /* empty until it is decoded. A very large JPEG comes out at half size. */
} tw_image_file;

typedef struct tw_image_format {
    const char *name, *media_type, *signature;

    /* Checks the structure, and fills in all from `bytes` to `cost`. */
    bool (*read)(const uint8_t *bytes, size_t size, tw_image_file *out, tw_error *error);
    bool (*decode)(tw_image_file *file, const tw_cancel *cancel, tw_error *error);
} tw_image_format;

extern const tw_image_format tw_png_format, tw_jpeg_format;

typedef struct tw_image_limits {
    const tw_image_format *format; /* NULL for any */
    int max_side;
    double max_pixels;
} tw_image_limits;

/* Decompresses nothing. The caller frees `out` whether or not this succeeds. */
bool tw_image_file_read(const char *bytes, size_t size, tw_image_limits limits, tw_image_file *out,
                        tw_error *error);

/* Does nothing once it has succeeded, or to {0}. After a failure it can be called again. */
bool tw_image_file_decode(tw_image_file *file, const tw_cancel *cancel, tw_error *error);

void tw_image_file_free(tw_image_file *file);

#endif
