#include "jpeg_recipe.h"

#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

/* The fraction of light that CMYK's black lets through, of 255. */
#define KEY 204

static uint32_t gradient(jpeg_recipe recipe, int x, int y, unsigned scale) {
    uint32_t red = scale * (unsigned)x / (unsigned)recipe.width;
    uint32_t green = scale * (unsigned)y / (unsigned)recipe.height;
    return recipe.kind == JPEG_GREY ? red * 0x010101 : red << 16 | green << 8 | scale / 3;
}

uint32_t jpeg_recipe_color(jpeg_recipe recipe, int x, int y) {
    return gradient(recipe, x, y, recipe.kind >= JPEG_CMYK ? KEY : 255);
}

static void write_exif(struct jpeg_compress_struct *jpeg, unsigned orientation) {
    uint8_t exif[] = "Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0?\0\0\0\0\0\0";
    *(uint8_t *)memchr(exif, '?', sizeof exif) = (uint8_t)orientation;
    jpeg_write_marker(jpeg, JPEG_APP0 + 1, exif, sizeof exif);
}

tw_buffer jpeg_from_recipe(jpeg_recipe recipe) {
    static const J_COLOR_SPACE spaces[] = {JCS_GRAYSCALE, JCS_YCbCr, JCS_RGB, JCS_CMYK, JCS_YCCK};
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&errors)};
    jpeg_create_compress(&jpeg);
    unsigned char *bytes = NULL;
    unsigned long size = 0;
    jpeg_mem_dest(&jpeg, &bytes, &size);
    jpeg.image_width = (unsigned)recipe.width;
    jpeg.image_height = (unsigned)recipe.height;
    jpeg.input_components = 4;
    jpeg.in_color_space = recipe.kind >= JPEG_CMYK ? JCS_CMYK : JCS_EXT_RGBX;
    jpeg_set_defaults(&jpeg);
    jpeg_set_colorspace(&jpeg, spaces[recipe.kind]);
    jpeg_set_quality(&jpeg, 95, TRUE);
    jpeg.arith_code = recipe.arithmetic;
    jpeg.restart_interval = recipe.restart_interval;
    if (recipe.progressive) {
        jpeg_simple_progression(&jpeg);
    }
    jpeg_start_compress(&jpeg, TRUE);
    if (recipe.orientation) {
        write_exif(&jpeg, recipe.orientation);
    }
    uint8_t *row = malloc(4 * (size_t)recipe.width);
    for (int y = 0; y < recipe.height; y++) {
        for (int x = 0; x < recipe.width; x++) {
            uint32_t rgb = gradient(recipe, x, y, 255);
            memcpy(row + 4 * (size_t)x,
                   (uint8_t[]){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, KEY}, 4);
        }
        jpeg_write_scanlines(&jpeg, &row, 1);
    }
    free(row);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    return (tw_buffer){(char *)bytes, size, size, false};
}
