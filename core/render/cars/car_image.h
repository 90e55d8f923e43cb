/* A PNG that a user supplies as a car. Start from {0}. */
#ifndef TW_RENDER_CAR_IMAGE_H
#define TW_RENDER_CAR_IMAGE_H

#include "render/decode/png_decode.h"

/* 16 MiB of pixels, and twice the side of the largest sprite bitmap. */
#define TW_CAR_IMAGE_MAX_SIDE 2048

typedef struct tw_car_image {
    tw_buffer png; /* only the chunks that make up its pixels */
    int width, height;
    tw_image decoded; /* without pixels until tw_car_image_decode succeeds */
} tw_car_image;

/* Checks the header and the chunk structure, and inflates nothing. The caller frees `out` whether
 * or not this succeeds. */
bool tw_car_image_read(const char *bytes, size_t size, tw_car_image *out, tw_error *error);

/* Of decoding the image and keeping its pixels. Zero for {0}. */
tw_cost tw_car_image_cost(const tw_car_image *image);

/* Does nothing once it has succeeded, or to {0}. After a failure it can be called again. */
bool tw_car_image_decode(tw_car_image *image, const tw_cancel *cancel, tw_error *error);

void tw_car_image_free(tw_car_image *image);

#endif
