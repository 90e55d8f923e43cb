#include "render/png/png_data.h"

#include "render/png/huffman.h"
#include "render/png/png_chunk.h"
#include "support/unit.h"

#include <libdeflate.h>
#include <png.h>
#include <stdlib.h>

typedef enum texture {
    FLAT,
    FEW_COLORS,
    STRIPES,
    SLANTED,
    SMOOTH,
    SMOOTH_GREY,
    NOISE,
    MIXED,
} texture;

static uint32_t next_color(texture kind, rng *random, uint32_t left, uint32_t above,
                           uint32_t above_left) {
    static const uint32_t few[] = {0,          UINT32_MAX, 0xff000000, 0x80808080,
                                   0xff2f6bed, 2,          0x02020202};
    uint32_t any = (uint32_t)rng_next(random);
    uint32_t one_of_few = few[any % COUNT(few)];
    uint32_t chance = (uint32_t)(rng_next(random) % 300);
    switch (kind) {
    case FLAT:
        return chance == 0 ? one_of_few : left;
    case FEW_COLORS:
        return chance < 150 ? one_of_few : left;
    case STRIPES:
        return chance == 0 ? any : above;
    case SLANTED:
        return chance == 0 ? any : above_left;
    case SMOOTH:
        return (above + (any & 0x070707)) | 0xff000000;
    case SMOOTH_GREY:
        return ((above + any % 8) & 255) * 0x010101 | 0xff000000;
    default:
        return any;
    }
}

static tw_color as_color(uint32_t argb, bool alpha) {
    tw_color color = tw_color_hex(argb);
    color.a = alpha ? (uint8_t)(argb >> 24) : 255;
    return color;
}

static tw_image textured(texture kind, int width, int height, bool alpha, rng *random) {
    tw_image image;
    ck_assert(tw_image_init(width, height, &image, NULL));
    uint32_t *pixels = image.pixels;
    texture now = kind;
    for (int i = 0; i < width * height; i++) {
        if (kind == MIXED && rng_next(random) % (2 * (uint64_t)width) == 0) {
            now = rng_next(random) % MIXED;
        }
        pixels[i] = i <= width ? next_color(FEW_COLORS, random, i > 0 ? pixels[i - 1] : 0, 0, 0)
                               : next_color(now, random, pixels[i - 1], pixels[i - width],
                                            pixels[i - width - 1]);
    }
    for (int i = 0; i < width * height; i++) {
        pixels[i] = tw_pixel_from_color(as_color(pixels[i], alpha));
    }
    return image;
}

/* libdeflate checks the stream and its checksum, and libpng undoes the filters. */
static void assert_round_trip(const tw_image *image, bool alpha) {
    tw_buffer file = {0};
    tw_png_begin(image->width, image->height, alpha, &file);
    size_t chunk = tw_png_chunk_begin("IDAT", &file);
    size_t start = file.size;
    ck_assert(tw_idat_encode_runs(&(tw_idat_encoder){.alpha = alpha},
                                  &(tw_subimage){image, tw_image_rect(image), NULL}, &file, NULL));
    size_t size = (size_t)image->height * (1 + image->width * (3 + alpha));
    tw_color *colors = malloc((size_t)image->height * (1 + 4 * image->width));
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    size_t used = 0;
    ck_assert_int_eq(libdeflate_zlib_decompress_ex(decompressor, file.data + start,
                                                   file.size - start, colors, size, &used, NULL),
                     LIBDEFLATE_SUCCESS);
    ck_assert_uint_eq(used, file.size - start);
    libdeflate_free_decompressor(decompressor);
    tw_png_chunk_end(chunk, &file);
    tw_png_end(&file);

    png_image png = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_memory(&png, file.data, file.size));
    png.format = PNG_FORMAT_RGBA;
    ck_assert(png_image_finish_read(&png, NULL, colors, 0, NULL));
    int wrong = 0;
    for (int i = 0; i < image->width * image->height; i++) {
        wrong += tw_pixel_from_color(colors[i]) != image->pixels[i];
    }
    ck_assert_int_eq(wrong, 0);
    free(colors);
    tw_buffer_free(&file);
}

START_TEST(other_decoders_get_back_what_went_in) {
    static const int sizes[][2] = {{1, 1},   {1, 300}, {2, 9},     {64, 20},   {65, 20},
                                   {66, 20}, {87, 90}, {129, 130}, {300, 200}, {16383, 4}};
    rng random = {(uint64_t)_i};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        tw_image image =
            textured(_i / 2 < MIXED ? _i / 2 : MIXED, sizes[i][0], sizes[i][1], _i % 2, &random);
        assert_round_trip(&image, _i % 2);
        tw_image_free(&image);
    }
}
END_TEST

/* Each of three bytes is one of 8 steps from the pixel above, so a filter leaves about half of 24
 * bits. */
START_TEST(a_smooth_picture_is_filtered) {
    tw_image image = textured(_i, 300, 200, false, &(rng){1});
    tw_buffer out = {0};
    ck_assert(tw_idat_encode_runs(&(tw_idat_encoder){0},
                                  &(tw_subimage){&image, tw_image_rect(&image), NULL}, &out, NULL));
    ck_assert_double_le(8.0 * out.size / (300 * 200), _i == SMOOTH ? 15 : 8);
    tw_buffer_free(&out);
    tw_image_free(&image);
}
END_TEST

START_TEST(counts_that_are_powers_of_two_get_their_entropy) {
    const uint32_t counts[] = {8, 1, 0, 4, 1, 2};
    const int lengths[] = {1, 4, 0, 2, 4, 3};
    tw_huffman_code codes[COUNT(counts)];
    tw_huffman_build(counts, COUNT(counts), TW_HUFFMAN_MAX_LENGTH, codes);
    for (size_t i = 0; i < COUNT(counts); i++) {
        ck_assert_int_eq(codes[i].length, lengths[i]);
    }
}
END_TEST

/* Fibonacci counts make the deepest tree there is. */
START_TEST(a_deep_code_is_limited_and_stays_complete) {
    uint32_t counts[40] = {1, 1};
    for (size_t i = 2; i < COUNT(counts); i++) {
        counts[i] = counts[i - 1] + counts[i - 2];
    }
    tw_huffman_code codes[COUNT(counts)];
    tw_huffman_build(counts, COUNT(counts), _i, codes);
    double kraft_sum = 0;
    for (size_t i = 0; i < COUNT(counts); i++) {
        ck_assert_int_le(codes[i].length, _i);
        kraft_sum += ldexp(1, -codes[i].length);
    }
    ck_assert_double_eq(kraft_sum, 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, other_decoders_get_back_what_went_in, 0, 2 * MIXED + 6);
    tcase_add_loop_test(tests, a_smooth_picture_is_filtered, SMOOTH, SMOOTH_GREY + 1);
    tcase_add_test(tests, counts_that_are_powers_of_two_get_their_entropy);
    tcase_add_loop_test(tests, a_deep_code_is_limited_and_stays_complete, 6,
                        TW_HUFFMAN_MAX_LENGTH + 1);
}
