/* A PNG that a user supplies as a car. Start from {0}. */
#ifndef TW_RENDER_CAR_IMAGE_H
#define TW_RENDER_CAR_IMAGE_H

#include "base/buffer.h"

#include <cairo.h>

/* Decoding this much takes 16 MiB and some tens of milliseconds, and cannot be interrupted. */
#define TW_CAR_IMAGE_MAX_SIDE 2048

typedef struct tw_car_image {
    tw_buffer png; /* only the chunks that make up its pixels */
    int width, height;
} tw_car_image;

/* Checks the size that the file declares, and only then that it decodes. The caller frees `out`
 * whether or not this succeeds. */
bool tw_car_image_read(const char *bytes, size_t size, tw_car_image *out, tw_error *error);

/* Never NULL: a failure shows in the surface's status. */
cairo_surface_t *tw_car_image_decode(const tw_car_image *image);

void tw_car_image_free(tw_car_image *image);

#endif
