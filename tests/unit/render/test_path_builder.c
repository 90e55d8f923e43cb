#include "render/figure/path_builder.h"

#include "support/unit.h"

static const tw_box canvas = {{0, 0}, {100, 100}};
static const tw_color black = {0, 0, 0, 255};

static int turns_around(const tw_path_element *elements, size_t count, tw_vec point) {
    double angle = 0;
    for (size_t i = 1; i < count; i++) {
        tw_vec a = tw_vec_sub(elements[i - 1].at, point);
        tw_vec b = tw_vec_sub(elements[i].at, point);
        angle += atan2(tw_vec_cross(a, b), tw_vec_dot(a, b));
    }
    return (int)lround(angle / (2 * TW_PI));
}

START_TEST(clipping_keeps_the_winding_inside_the_canvas) {
    rng random = {(uint64_t)_i};
    double reach = pow(10, 2 + _i % 10);
    tw_path_element polygon[13];
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_filled(black));
    for (size_t i = 0; i < 12; i++) {
        double size = i % 3 == 1 ? 100 : reach;
        polygon[i].at =
            (tw_vec){rng_between(&random, -size, size), rng_between(&random, -size, size)};
        tw_builder_line(&builder, polygon[i].at);
    }
    polygon[12] = polygon[0];
    tw_builder_end(&builder);

    tw_box bounds = tw_draw_op_bounds(&list, list.ops);
    ck_assert(tw_box_contains(tw_box_inflate(canvas, 100), bounds.min));
    ck_assert(tw_box_contains(tw_box_inflate(canvas, 100), bounds.max));
    for (int i = 0; i < 20; i++) {
        tw_vec point = {rng_between(&random, 0, 100), rng_between(&random, 0, 100)};
        ck_assert_int_eq(turns_around(list.elements, list.element_count, point),
                         turns_around(polygon, COUNT(polygon), point));
    }
    tw_display_list_free(&list);
}
END_TEST

START_TEST(a_dense_circle_takes_few_knots_and_stays_round) {
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_stroked(black, 1));
    const tw_vec centre = {50, 50};
    for (int i = 0; i <= 100000; i++) {
        tw_builder_line(&builder,
                        tw_vec_mul_add(centre, tw_vec_from_angle(2 * TW_PI * i / 100000), 40));
    }
    tw_builder_end(&builder);
    ck_assert_uint_lt(list.element_count, 200);
    for (size_t i = 1; i < list.element_count; i++) {
        tw_vec middle = tw_vec_lerp(list.elements[i - 1].at, list.elements[i].at, 0.5);
        assert_near(tw_vec_distance(middle, centre), 40, TW_DRAW_TOLERANCE);
    }
    tw_display_list_free(&list);
}
END_TEST

START_TEST(a_line_that_doubles_back_keeps_its_tip) {
    tw_view view = tw_view_plain(canvas);
    tw_display_list list = {0};
    tw_path_builder builder = tw_builder_begin(&list, &view, tw_stroked(black, 1));
    tw_builder_segment(&builder, (tw_vec){10, 10}, (tw_vec){90, 10});
    tw_builder_line(&builder, (tw_vec){50, 10});
    tw_builder_end(&builder);
    assert_near(tw_elements_length(list.elements, list.element_count), 120, 0);
    tw_display_list_free(&list);
}
END_TEST

START_TEST(a_fitted_box_touches_the_frame_without_distortion) {
    tw_view view =
        tw_view_fit((tw_vec){1e9, -5}, (tw_vec){4, 1}, (tw_box){{10, 10}, {90, 90}}, canvas);
    tw_vec corner = tw_view_map(&view, (tw_vec){1e9 + 2, -4.5});
    assert_near(corner.x, 90, 1e-12);
    assert_near(corner.y, 60, 1e-12);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, clipping_keeps_the_winding_inside_the_canvas, 0, 50);
    tcase_add_test(tests, a_dense_circle_takes_few_knots_and_stays_round);
    tcase_add_test(tests, a_line_that_doubles_back_keeps_its_tip);
    tcase_add_test(tests, a_fitted_box_touches_the_frame_without_distortion);
}
