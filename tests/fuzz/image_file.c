/* The reader of pictures. An input is 0 for PNG or 1 for JPEG, a recipe for a valid file, a
 * number of surplus bytes in a PNG, and then any number of "offset value" pairs that damage the
 * file. The checksums are mended afterwards, so that the damage reaches the decoder. */
#include "fuzz.h"

#include "../support/jpeg_recipe.h"
#include "render/decode/image_file.h"

#include <stdlib.h>

/* Damage to the header may ask for more than the recipe's size. */
static const tw_image_limits limits = {NULL, 2048, 2048 * 2048};

static tw_buffer jpeg_like(png_recipe like) {
    return jpeg_from_recipe((jpeg_recipe){(jpeg_kind)(like.kind % JPEG_KIND_COUNT), like.width,
                                          like.height, .progressive = like.interlaced,
                                          .restart_interval = like.period,
                                          .orientation = like.seed % 10});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    char *at = text;
    bool jpeg = fuzz_number(&at, 2);
    png_recipe recipe = fuzz_recipe(&at, (unsigned)limits.max_side);
    recipe.surplus = (int)fuzz_number(&at, 1 << 16);
    tw_buffer file = jpeg ? jpeg_like(recipe) : png_from_recipe(recipe);
    bool damaged = false;
    for (unsigned offset; (offset = fuzz_number(&at, (unsigned)file.size)) > 0; damaged = true) {
        file.data[offset] = (char)fuzz_number(&at, 256);
    }
    if (!jpeg) {
        png_mend_checksums(&file);
    }

    tw_image_file image;
    tw_error error = {0};
    bool decoded = tw_image_file_read(file.data, file.size, limits, &image, &error) &&
                   tw_image_file_decode(&image, NULL, &error);
    require(damaged || decoded == (jpeg || recipe.surplus == 0));
    require(decoded || error.status == TW_INVALID);
    for (size_t i = 0; i < tw_rect_area(tw_image_rect(&image.decoded)); i++) {
        uint32_t pixel = image.decoded.pixels[i];
        require((pixel & 255) <= pixel >> 24);
    }
    tw_image_file_free(&image);
    tw_buffer_free(&file);
    free(text);
    return 0;
}
