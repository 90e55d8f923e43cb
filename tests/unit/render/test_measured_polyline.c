#include "render/layers/measured_polyline.h"

#include "support/unit.h"

/* A line of 100, a gap, and half a circle of radius 100. */
static const char *const data = "M0 0H100M100 50a100 100 0 0 1 0 200";

START_TEST(a_stretch_is_as_long_as_asked_and_skips_the_gap) {
    rng random = {(uint64_t)_i};
    tw_path *path = tw_path_svg(data, NULL);
    tw_view view = tw_view_plain((tw_box){{0, 0}, {300, 300}});
    tw_measured_polyline polyline;
    ck_assert(tw_measured_polyline_init(path, &view, NULL, &polyline, NULL));
    double from = rng_between(&random, 0, 200);
    double to = rng_between(&random, from, 100 + 100 * TW_PI);

    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_stroked(tw_color_hex(0), 1));
    tw_measured_polyline_draw(&polyline, from, to, &builder);
    tw_builder_end(&builder);
    assert_near(tw_elements_length(list.elements, list.element_count), to - from, 0.2);
    double angle = (to - 100) / 100;
    tw_vec end =
        to < 100 ? (tw_vec){to, 0} : (tw_vec){100 + 100 * sin(angle), 150 - 100 * cos(angle)};
    assert_near(tw_vec_distance(list.elements[list.element_count - 1].at, end), 0, 0.15);
    tw_display_list_free(&list);
    tw_measured_polyline_free(&polyline);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_stretch_is_as_long_as_asked_and_skips_the_gap, 0, 30);
}
