/* Valid JPEG files of each kind, from a few numbers. */
#ifndef TW_TESTS_JPEG_RECIPE_H
#define TW_TESTS_JPEG_RECIPE_H

#include "base/buffer.h"

#include <stdint.h>

typedef enum jpeg_kind {
    JPEG_GREY,
    JPEG_YCC, /* with subsampled colour, as cameras write it */
    JPEG_RGB,
    JPEG_CMYK,
    JPEG_YCCK,
    JPEG_KIND_COUNT
} jpeg_kind;

typedef struct jpeg_recipe {
    jpeg_kind kind;
    int width, height;
    bool progressive, arithmetic;
    unsigned restart_interval;
    unsigned orientation; /* 0 for no Exif segment */
} jpeg_recipe;

/* A gradient, which is 0xRRGGBB at this pixel. */
uint32_t jpeg_recipe_color(jpeg_recipe recipe, int x, int y);

tw_buffer jpeg_from_recipe(jpeg_recipe recipe);

#endif
