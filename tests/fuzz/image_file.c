/* The reader of pictures. An input is a recipe for a valid file of up to the greatest size, then a
 * number of surplus bytes, and then any number of "offset value" pairs that damage the file. The
 * checksums are mended afterwards, so that the damage reaches the decoder. */
#include "fuzz.h"

#include "render/cars/car_image.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    char *at = text;
    png_recipe recipe = fuzz_recipe(&at, TW_CAR_IMAGE_MAX_SIDE);
    recipe.surplus = (int)fuzz_number(&at, 1 << 16);
    tw_buffer file = png_from_recipe(recipe);
    bool damaged = false;
    for (unsigned offset; (offset = fuzz_number(&at, (unsigned)file.size)) > 0; damaged = true) {
        file.data[offset] = (char)fuzz_number(&at, 256);
    }
    png_mend_checksums(&file);

    tw_car_image image;
    tw_error error = {0};
    bool decoded = tw_car_image_read(file.data, file.size, &image, &error) &&
                   tw_car_image_decode(&image, NULL, &error);
    require(damaged || decoded == (recipe.surplus == 0));
    require(decoded || error.status == TW_INVALID);
    for (size_t i = 0; i < tw_rect_area(tw_image_rect(&image.decoded)); i++) {
        uint32_t pixel = image.decoded.pixels[i];
        require((pixel & 255) <= pixel >> 24);
    }
    tw_car_image_free(&image);
    tw_buffer_free(&file);
    free(text);
    return 0;
}
