#include "render/gif/quantize.h"

#include "support/unit.h"

#include <stdlib.h>

static tw_palette *palette_of(const tw_image *image) {
    tw_palette *palette = tw_palette_create();
    tw_palette_observe(palette, image, tw_image_rect(image));
    tw_palette_choose(palette);
    return palette;
}

/* In levels, in the channel that is worst off. */
static int error_of(tw_palette *palette, uint32_t pixel) {
    uint8_t entry = 0;
    tw_palette_map(palette, &pixel, 1, &entry);
    ck_assert(entry != TW_PALETTE_CLEAR);
    const uint8_t *shown = tw_palette_table(palette) + (size_t)3 * entry;
    tw_color color = tw_pixel_color(pixel);
    return (int)fmax(abs(shown[0] - color.r),
                     fmax(abs(shown[1] - color.g), abs(shown[2] - color.b)));
}

START_TEST(flat_colours_stay_exact_beside_noise) {
    rng random = {1};
    tw_image image;
    ck_assert(tw_image_init(200, 200, &image, NULL));
    tw_image_clear(&image, tw_color_hex(0xfdfeff));
    for (size_t i = 0; i < 30000; i++) {
        image.pixels[i] = i < 25000 ? (uint32_t)rng_next(&random) | 0xff000000 : 0xff2f6bed;
    }
    tw_palette *palette = palette_of(&image);
    ck_assert_int_eq(error_of(palette, 0xfffdfeff), 0);
    ck_assert_int_eq(error_of(palette, 0xff2f6bed), 0);
    for (size_t i = 0; i < 25000; i += 25) {
        ck_assert_int_lt(error_of(palette, image.pixels[i]), 64);
    }
    tw_palette_free(palette);
    tw_image_free(&image);
}
END_TEST

START_TEST(half_opaque_is_the_threshold_and_does_not_darken) {
    uint32_t pixels[] = {0x80800000, 0x7f7f0000};
    tw_palette *palette = palette_of(&(tw_image){pixels, 2, 1});
    uint8_t entries[2];
    tw_palette_map(palette, pixels, 2, entries);
    ck_assert_mem_eq(tw_palette_table(palette) + (size_t)3 * entries[0], "\xff\0\0", 3);
    ck_assert_int_eq(entries[1], TW_PALETTE_CLEAR);
    tw_palette_free(palette);
}
END_TEST

START_TEST(a_colour_that_was_never_observed_is_still_near) {
    uint32_t white = 0xffffffff;
    tw_palette *palette = palette_of(&(tw_image){&white, 1, 1});
    ck_assert_int_lt(error_of(palette, 0xff12ab34), 64);
    tw_palette_free(palette);
}
END_TEST

static double weighted_distance(uint32_t pixel, const uint8_t *entry) {
    tw_color color = tw_color_hex(pixel);
    return 3 * pow(color.r - entry[0], 2) + 4 * pow(color.g - entry[1], 2) +
           2 * pow(color.b - entry[2], 2);
}

START_TEST(the_grid_finds_the_entry_that_a_full_search_does) {
    rng random = {2};
    uint32_t pixels[5000];
    for (size_t i = 0; i < COUNT(pixels); i++) {
        pixels[i] = (uint32_t)rng_next(&random) | 0xff000000;
    }
    /* Half of them are enough to fill the palette, and the rest are new to it. */
    tw_palette *palette = palette_of(&(tw_image){pixels, COUNT(pixels) / 2, 1});
    const uint8_t *table = tw_palette_table(palette);
    for (size_t i = 0; i < COUNT(pixels); i++) {
        uint8_t found = 0;
        tw_palette_map(palette, &pixels[i], 1, &found);
        double best = INFINITY;
        for (size_t k = 1; k < TW_PALETTE_SIZE; k++) {
            best = fmin(best, weighted_distance(pixels[i], table + 3 * k));
        }
        assert_near(weighted_distance(pixels[i], table + (size_t)3 * found), best, 0);
    }
    tw_palette_free(palette);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_grid_finds_the_entry_that_a_full_search_does);
    tcase_add_test(tests, flat_colours_stay_exact_beside_noise);
    tcase_add_test(tests, half_opaque_is_the_threshold_and_does_not_darken);
    tcase_add_test(tests, a_colour_that_was_never_observed_is_still_near);
}
