#include "render/decode/image_file.h"

#include "../../support/png_recipe.h"
#include "api/api.h"
#include "render/base64.h"
#include "support/unit.h"

#include <cairo.h>

static tw_image_file read_noise(png_recipe recipe) {
    tw_buffer png = png_from_recipe(recipe);
    tw_image_file image;
    ck_assert(
        tw_image_file_read(png.data, png.size, (tw_image_limits){NULL, 100, 1e4}, &image, NULL));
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

static void assert_as_cairo_decodes(const tw_image_file *image) {
    tw_buffer unread = image->bytes;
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
        tw_image_file image =
            read_noise((png_recipe){_i, size[0], size[1], i & 1, .transparent = i & 2});
        ck_assert(tw_image_file_decode(&image, NULL, NULL));
        assert_as_cairo_decodes(&image);
        ck_assert_double_ge(image.cost.bytes, 4.0 * size[0] * size[1]);
        tw_image_file_free(&image);
    }
}
END_TEST

START_TEST(refuses_more_or_less_data_than_the_header_declares) {
    static const int surpluses[] = {1, 100000, -1, -5};
    for (size_t i = 0; i < 2 * COUNT(surpluses); i++) {
        int surplus = surpluses[i / 2];
        tw_image_file image = read_noise((png_recipe){_i, 9, 7, i & 1, .surplus = surplus});
        tw_error error = {0};
        ck_assert(!tw_image_file_decode(&image, NULL, &error));
        ck_assert_int_eq(error.status, TW_INVALID);
        ck_assert_ptr_nonnull(strstr(error.message, surplus > 0 ? "more data" : "damaged"));
        ck_assert_ptr_null(image.decoded.pixels);
        tw_image_file_free(&image);
    }
}
END_TEST

static bool count_down(void *checks_left) {
    return --*(int *)checks_left < 0;
}

START_TEST(a_stopped_decoding_can_be_repeated_and_a_finished_one_is_not) {
    tw_image_file image = read_noise((png_recipe){PNG_KIND_RGBA, 64, 40, .interlaced = _i});
    tw_error error = {0};
    int allowed = 0;
    while (!tw_image_file_decode(&image, &(tw_cancel){count_down, &(int){allowed}}, &error)) {
        ck_assert_int_eq(error.status, TW_STOPPED);
        allowed++;
    }
    ck_assert_int_ge(allowed, 40);
    ck_assert(tw_image_file_decode(&image, &(tw_cancel){count_down, &(int){0}}, NULL));
    assert_as_cairo_decodes(&image);
    tw_image_file_free(&image);
}
END_TEST

/* With a byte missing, so that the step which decodes it is the one that fails. */
START_TEST(a_request_is_charged_for_its_picture_and_decodes_it_in_a_worker) {
    static const char *const places[] = {"style\":{\"car", "underlay\":{\"image"};
    int side = _i < 2 ? 1 : 2048;
    tw_buffer png =
        png_from_recipe((png_recipe){PNG_KIND_DEEP_GREY, side, side, .levels = 1, .surplus = -1});
    tw_buffer body = {0};
    tw_buffer_printf(&body, "{\"path\":\"M0 0H9\",\"%s\":\"data:image/png;base64,", places[_i % 2]);
    tw_base64_write(png.data, png.size, &body);
    tw_buffer_text(&body, "\"}}");
    tw_request request = {.body = body.data, .body_size = body.size};
    tw_limits limits = tw_limits_default();
    tw_problem problem = {0};
    tw_api_start();
    ck_assert(tw_route_find("/v1/motion", strlen("/v1/motion"), &request.route, &problem));

    tw_job *job = tw_job_prepare(&request, &limits, NULL, &problem);
    ck_assert(job && tw_job_needs_worker(job));
    ck_assert_double_ge(tw_job_cost(job).bytes, 4.0 * side * side);
    ck_assert_double_ge(tw_job_cost(job).seconds, 1e-9 * side * side);
    ck_assert(!tw_job_run(job, NULL, &body, &problem));
    ck_assert(problem.status == 422 && strstr(problem.detail, "damaged"));
    tw_job_free(job);
    tw_buffer_free(&body);
    tw_buffer_free(&png);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_request_is_charged_for_its_picture_and_decodes_it_in_a_worker, 0,
                        4);
    tcase_add_loop_test(tests, decodes_every_kind_of_png_as_cairo_does, 0, PNG_KIND_COUNT);
    tcase_add_loop_test(tests, refuses_more_or_less_data_than_the_header_declares, 0,
                        PNG_KIND_COUNT);
    tcase_add_loop_test(tests, a_stopped_decoding_can_be_repeated_and_a_finished_one_is_not, 0, 2);
}
