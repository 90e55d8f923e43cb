#include "render/decode/image_file.h"

#include "../../support/jpeg_recipe.h"
#include "support/unit.h"

#include <stdlib.h>

static const tw_image_limits limits = {NULL, 16384, 64e6};
static const jpeg_recipe photo = {JPEG_YCC, 201, 150, .orientation = 6};

/* Also frees the bytes. */
static bool load(tw_buffer bytes, tw_image_file *out, tw_error *error) {
    bool loaded = tw_image_file_read(bytes.data, bytes.size, limits, out, error) &&
                  tw_image_file_decode(out, NULL, error);
    tw_buffer_free(&bytes);
    return loaded;
}

/* Also frees the file. */
static void assert_shows(tw_image_file *file, jpeg_recipe recipe) {
    int step = file->width / file->decoded.width;
    int worst = 0;
    for (int y = 0; y < file->decoded.height; y += 7) {
        for (int x = 0; x < file->decoded.width; x += 3) {
            uint32_t seen = *tw_image_at(&file->decoded, x, y);
            uint32_t wanted = 0xff000000 | jpeg_recipe_color(recipe, step * x, step * y);
            for (int shift = 0; shift < 32; shift += 8) {
                worst = fmax(worst, abs((int)(seen >> shift & 255) - (int)(wanted >> shift & 255)));
            }
        }
    }
    ck_assert_int_le(worst, 5);
    tw_image_file_free(file);
}

static void assert_refused(tw_buffer bytes, const char *cause) {
    tw_image_file file;
    tw_error error = {0};
    ck_assert(!load(bytes, &file, &error));
    ck_assert_msg(error.status == TW_INVALID && strstr(error.message, cause), "%s", error.message);
    tw_image_file_free(&file);
}

/* Puts `count` copies of `bytes` before the marker that ends the file. */
static tw_buffer extended(tw_buffer jpeg, const char *bytes, size_t size, int count) {
    jpeg.size -= 2;
    for (int i = 0; i < count; i++) {
        tw_buffer_add(&jpeg, bytes, size);
    }
    tw_buffer_text(&jpeg, "\xff\xd9");
    return jpeg;
}

START_TEST(decodes_every_kind_to_the_colours_that_went_in) {
    jpeg_recipe recipe = {_i / 4, 201, 150, .progressive = _i & 1, .restart_interval = _i & 2};
    tw_image_file file;
    ck_assert(load(jpeg_from_recipe(recipe), &file, NULL));
    assert_shows(&file, recipe);
}
END_TEST

START_TEST(a_very_large_picture_is_decoded_at_half_size) {
    jpeg_recipe recipe = {JPEG_GREY, .width = 8192, .height = 2050};
    tw_image_file file;
    ck_assert(load(jpeg_from_recipe(recipe), &file, NULL));
    ck_assert(file.decoded.width == 4096 && file.decoded.height == 1025);
    ck_assert(file.cost.bytes > 4 * 4096 * 1025 && file.cost.bytes < 8 * 4096 * 1025);
    assert_shows(&file, recipe);
}
END_TEST

START_TEST(keeps_the_orientation_and_drops_the_metadata_and_what_follows) {
    tw_buffer bytes = extended(jpeg_from_recipe(photo), "\0", 1, 20);
    tw_buffer_text(&bytes, "a video");
    tw_image_file file;
    ck_assert(load(bytes, &file, NULL));
    ck_assert_int_eq(file.orientation, 6);
    ck_assert_ptr_null(memmem(file.bytes.data, file.bytes.size, "Exif", 4));
    ck_assert_mem_eq(file.bytes.data + file.bytes.size - 2, "\xff\xd9", 2);
    assert_shows(&file, photo);
}
END_TEST

START_TEST(refuses_each_fault_by_its_cause) {
    static const char empty_scan[] = "\xff\xda\0\x08\x01\x01\0\x01\x3f\0";
    tw_buffer half = jpeg_from_recipe(photo);
    half.size /= 2;
    assert_refused(half, "cut short");
    half = jpeg_from_recipe(photo);
    half.size /= 2;
    assert_refused(extended(half, "", 0, 0), "damaged");
    assert_refused(extended(jpeg_from_recipe(photo), "\0", 1, 100000), "more data than the 201");
    assert_refused(extended(jpeg_from_recipe(photo), empty_scan, 10, 100), "more than 100 scans");
    assert_refused(jpeg_from_recipe((jpeg_recipe){JPEG_YCC, 8, 8, .arithmetic = true}),
                   "arithmetic");
    assert_refused(jpeg_from_recipe((jpeg_recipe){JPEG_GREY, 16385, .height = 1}), "16385 by 1");
}
END_TEST

static bool count_down(void *checks_left) {
    return --*(int *)checks_left < 0;
}

START_TEST(a_stopped_decoding_can_be_repeated) {
    jpeg_recipe recipe = {JPEG_YCC, 201, 150, .progressive = _i};
    tw_buffer bytes = jpeg_from_recipe(recipe);
    tw_image_file file;
    tw_error error = {0};
    ck_assert(tw_image_file_read(bytes.data, bytes.size, limits, &file, NULL));
    int allowed = 0;
    while (!tw_image_file_decode(&file, &(tw_cancel){count_down, &(int){allowed}}, &error)) {
        ck_assert_int_eq(error.status, TW_STOPPED);
        allowed += 5;
    }
    ck_assert_int_ge(allowed, 150);
    assert_shows(&file, recipe);
    tw_buffer_free(&bytes);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, decodes_every_kind_to_the_colours_that_went_in, 0,
                        4 * JPEG_KIND_COUNT);
    tcase_add_test(tests, a_very_large_picture_is_decoded_at_half_size);
    tcase_add_test(tests, keeps_the_orientation_and_drops_the_metadata_and_what_follows);
    tcase_add_test(tests, refuses_each_fault_by_its_cause);
    tcase_add_loop_test(tests, a_stopped_decoding_can_be_repeated, 0, 2);
}
