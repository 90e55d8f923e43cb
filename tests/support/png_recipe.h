/* Valid PNG files of any kind and size, from a few numbers. */
#ifndef TW_TESTS_PNG_RECIPE_H
#define TW_TESTS_PNG_RECIPE_H

#include "base/buffer.h"

#include <stdint.h>

/* The combinations of colour type and bit depth that the specification allows. */
#define PNG_KIND_COUNT 15
#define PNG_KIND_DEEP_GREY 4 /* of 16 bits */
#define PNG_KIND_RGBA 13

/* The filtered bytes are noise, unless they are cut down to fewer levels or made to repeat. Under
 * the five filters, that gives stripes and gradients. */
typedef struct png_recipe {
    unsigned kind;
    int width, height;
    bool interlaced, transparent;
    unsigned levels; /* of a byte; 0 for all */
    unsigned period; /* in bytes; 0 for none */
    int surplus;     /* bytes of pixel data beyond what the header declares; negative for too few */
    uint32_t seed;
} png_recipe;

tw_buffer png_from_recipe(png_recipe recipe);

/* Makes every checksum right again after the chunks' data has been changed. */
void png_mend_checksums(tw_buffer *png);

#endif
