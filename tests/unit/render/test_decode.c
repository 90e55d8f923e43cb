#include "render/cars/car_image.h"

#include "render/png/png_chunk.h"
#include "support/unit.h"

#include <cairo.h>
#include <libdeflate.h>
#include <stdlib.h>

typedef struct png_kind {
    int color_type, depth, channels;
} png_kind;

/* Every combination that the PNG specification allows. */
static const png_kind kinds[] = {{0, 1, 1}, {0, 2, 1},  {0, 4, 1},  {0, 8, 1}, {0, 16, 1},
                                 {2, 8, 3}, {2, 16, 3}, {3, 1, 1},  {3, 2, 1}, {3, 4, 1},
                                 {3, 8, 1}, {4, 8, 2},  {4, 16, 2}, {6, 8, 4}, {6, 16, 4}};

typedef struct png_recipe {
    png_kind kind;
    int width, height;
    bool interlaced, transparent;
    int surplus; /* bytes of pixel data beyond what the header declares; negative for too few */
} png_recipe;

static void add_u32(tw_buffer *out, uint32_t value) {
    tw_buffer_add(out, (uint8_t[]){value >> 24, value >> 16, value >> 8, value}, 4);
}

static void add_chunk(tw_buffer *out, const char *type, const void *bytes, size_t size) {
    add_u32(out, size);
    tw_buffer_add(out, type, 4);
    tw_buffer_add(out, bytes, size);
    add_u32(out, libdeflate_crc32(0, out->data + out->size - size - 4, size + 4));
}

static void add_noise(tw_buffer *out, int count, rng *random) {
    for (int i = 0; i < count; i++) {
        tw_buffer_add(out, &(uint8_t){rng_next(random)}, 1);
    }
}

/* Rows of noise, each under one of the five filters. */
static tw_buffer scanlines(png_recipe recipe, rng *random) {
    static const int passes[][4] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                                    {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    tw_buffer rows = {0};
    for (int i = recipe.interlaced; i < (recipe.interlaced ? 8 : 1); i++) {
        const int *pass = passes[i];
        int columns = (recipe.width - pass[0] + pass[2] - 1) / pass[2];
        for (int y = pass[1]; columns > 0 && y < recipe.height; y += pass[3]) {
            tw_buffer_add(&rows, &(uint8_t){rng_next(random) % 5}, 1);
            add_noise(&rows, (columns * recipe.kind.channels * recipe.kind.depth + 7) / 8, random);
        }
    }
    add_noise(&rows, recipe.surplus, random);
    rows.size += recipe.surplus < 0 ? recipe.surplus : 0;
    return rows;
}

static tw_buffer noise_png(png_recipe recipe) {
    rng random = {1};
    png_kind kind = recipe.kind;
    tw_buffer png = {0};
    tw_buffer part = {0};
    tw_buffer_add(&png, TW_PNG_SIGNATURE, TW_PNG_SIGNATURE_SIZE);
    add_u32(&part, recipe.width);
    add_u32(&part, recipe.height);
    tw_buffer_add(&part, (uint8_t[]){kind.depth, kind.color_type, 0, 0, recipe.interlaced}, 5);
    add_chunk(&png, "IHDR", part.data, part.size);
    part.size = 0;
    add_noise(&part, 768, &random);
    if (kind.color_type == 3) {
        add_chunk(&png, "PLTE", part.data, 3 << kind.depth);
    }
    if (recipe.transparent && kind.color_type == 3) {
        add_chunk(&png, "tRNS", part.data, 1 << kind.depth);
    } else if (recipe.transparent) {
        /* With an alpha channel the chunk is not allowed, and decoders pass over it. */
        add_chunk(&png, "tRNS", "\0\1\0\1\0\1\0\1", 2 * (size_t)kind.channels);
    }
    tw_buffer rows = scanlines(recipe, &random);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    size_t capacity = libdeflate_zlib_compress_bound(compressor, rows.size);
    char *data = malloc(capacity);
    size_t size = libdeflate_zlib_compress(compressor, rows.data, rows.size, data, capacity);
    add_chunk(&png, "IDAT", data, size / 2);
    add_chunk(&png, "IDAT", data + size / 2, size - size / 2);
    add_chunk(&png, "IEND", "", 0);
    free(data);
    libdeflate_free_compressor(compressor);
    tw_buffer_free(&rows);
    tw_buffer_free(&part);
    return png;
}

static tw_car_image read_noise(png_recipe recipe) {
    tw_buffer png = noise_png(recipe);
    tw_car_image image;
    ck_assert(tw_car_image_read(png.data, png.size, &image, NULL));
    ck_assert_ptr_null(image.decoded.pixels);
    tw_buffer_free(&png);
    return image;
}

static cairo_status_t read_bytes(void *context, unsigned char *into, unsigned count) {
    tw_buffer *unread = context;
    memcpy(into, unread->data, count);
    unread->data += count;
    return CAIRO_STATUS_SUCCESS;
}

static void assert_as_cairo_decodes(const tw_car_image *image) {
    tw_buffer unread = image->png;
    cairo_surface_t *surface = cairo_image_surface_create_from_png_stream(read_bytes, &unread);
    ck_assert_int_eq(cairo_surface_status(surface), CAIRO_STATUS_SUCCESS);
    /* From 1.18 on, cairo keeps 16-bit samples as floats, which leaves nothing to compare. */
    if (cairo_image_surface_get_stride(surface) == 4 * image->width) {
        ck_assert_mem_eq(image->decoded.pixels, cairo_image_surface_get_data(surface),
                         4 * (size_t)image->width * image->height);
    }
    cairo_surface_destroy(surface);
}

START_TEST(decodes_every_kind_of_png_as_cairo_does) {
    static const int sizes[][2] = {{1, 1}, {1, 9}, {9, 1}, {2, 3}, {5, 4}, {8, 8}, {67, 45}};
    for (size_t i = 0; i < 4 * COUNT(sizes); i++) {
        const int *size = sizes[i / 4];
        tw_car_image image = read_noise((png_recipe){kinds[_i], size[0], size[1], i & 1, i & 2, 0});
        ck_assert(tw_car_image_decode(&image, NULL, NULL));
        assert_as_cairo_decodes(&image);
        ck_assert_double_ge(tw_car_image_cost(&image).bytes, 4.0 * size[0] * size[1]);
        tw_car_image_free(&image);
    }
}
END_TEST

START_TEST(refuses_more_or_less_data_than_the_header_declares) {
    static const int surpluses[] = {1, 100000, -1, -5};
    for (size_t i = 0; i < 2 * COUNT(surpluses); i++) {
        int surplus = surpluses[i / 2];
        tw_car_image image = read_noise((png_recipe){kinds[_i], 9, 7, i & 1, false, surplus});
        tw_error error = {0};
        ck_assert(!tw_car_image_decode(&image, NULL, &error));
        ck_assert_int_eq(error.status, TW_INVALID);
        ck_assert_ptr_nonnull(strstr(error.message, surplus > 0 ? "more data" : "damaged"));
        ck_assert_ptr_null(image.decoded.pixels);
        tw_car_image_free(&image);
    }
}
END_TEST

static bool count_down(void *checks_left) {
    return --*(int *)checks_left < 0;
}

START_TEST(a_stopped_decoding_can_be_repeated_and_a_finished_one_is_not) {
    tw_car_image image = read_noise((png_recipe){{6, 8, 4}, 64, 40, _i, false, 0});
    tw_error error = {0};
    int allowed = 0;
    while (!tw_car_image_decode(&image, &(tw_cancel){count_down, &(int){allowed}}, &error)) {
        ck_assert_int_eq(error.status, TW_STOPPED);
        allowed++;
    }
    ck_assert_int_ge(allowed, 40);
    ck_assert(tw_car_image_decode(&image, &(tw_cancel){count_down, &(int){0}}, NULL));
    assert_as_cairo_decodes(&image);
    tw_car_image_free(&image);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, decodes_every_kind_of_png_as_cairo_does, 0, COUNT(kinds));
    tcase_add_loop_test(tests, refuses_more_or_less_data_than_the_header_declares, 0, COUNT(kinds));
    tcase_add_loop_test(tests, a_stopped_decoding_can_be_repeated_and_a_finished_one_is_not, 0, 2);
}
