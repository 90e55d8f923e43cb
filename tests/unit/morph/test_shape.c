#include "curve/svg_parse.h"
#include "morph/shapes.h"

#include <string.h>

#define CIRCLE "M-100 0A100 100 0 0 1 100 0A100 100 0 0 1 -100 0Z"

static bool flatten(const char *text, double tolerance, size_t most, tw_shape *out,
                    tw_error *error) {
    tw_outline outline = {0};
    ck_assert(tw_svg_parse(text, strlen(text), (tw_svg_limits){100, 1e9}, &outline, NULL, error));
    bool ok = tw_shape_from_outline(&outline, tolerance, most, NULL, out, error);
    tw_outline_free(&outline);
    return ok;
}

START_TEST(flattens_to_the_tolerance_without_waste) {
    static const double tolerances[] = {1, 0.01, 0};
    for (size_t i = 0; i < COUNT(tolerances); i++) {
        double tolerance = tolerances[i] > 0 ? tolerances[i] : 3e-4 * 200;
        tw_shape shape;
        ck_assert(flatten(CIRCLE, tolerances[i], 10000, &shape, NULL));
        ck_assert_double_ge(distance_to_outline(&shape, (tw_vec){0, 0}), 100 - tolerance);
        ck_assert_double_le(shape.rings[0].count, 2 * TW_PI / acos(1 - tolerance / 100));
        tw_shape_free(&shape);
    }
}
END_TEST

static bool always(void *context) {
    (void)context;
    return true;
}

START_TEST(a_spent_budget_stops_a_fine_flattening) {
    tw_outline outline = {0};
    tw_shape shape;
    tw_error error;
    ck_assert(
        tw_svg_parse(CIRCLE, strlen(CIRCLE), (tw_svg_limits){100, 1e9}, &outline, NULL, &error));
    ck_assert(!tw_shape_from_outline(&outline, 1e-8, 1000000, &(tw_cancel){always, NULL}, &shape,
                                     &error));
    ck_assert_int_eq(error.status, TW_STOPPED);
    tw_outline_free(&outline);
}
END_TEST

START_TEST(keeps_corners) {
    tw_shape shape = svg_shape("M0 0H103V47Q50 90 0 47Z");
    static const tw_vec corners[] = {{0, 0}, {103, 0}, {103, 47}, {0, 47}};
    for (size_t i = 0; i < COUNT(corners); i++) {
        assert_near(distance_to_vertices(&shape, corners[i]), 0, 0);
    }
    tw_shape_free(&shape);
}
END_TEST

START_TEST(finds_rings_and_whether_they_close) {
    static const struct {
        const char *text;
        size_t rings, first_count;
        bool first_closed;
    } cases[] = {
        {SQUARE, 1, 4, true},
        {SQUARE "Z", 1, 4, true},
        {"M0 0H100V100H0V0Z", 1, 4, true},
        {"M0 0H100V100H0V0", 1, 4, true},
        {"M0.1 0.1h0.2l-0.1 0.7l-0.1-0.7z", 1, 3, true},
        {"M0 0H100V100", 1, 3, false},
        {"M0 0H100H0", 1, 3, false},
        {"M0 0H50h0H100", 1, 3, false},
        {"M5 5Z", 1, 1, true},
        {SQUARE "M10 10h5v5z", 2, 4, true},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_shape shape = svg_shape(cases[i].text);
        ck_assert_msg(shape.ring_count == cases[i].rings &&
                          shape.rings[0].count == cases[i].first_count &&
                          shape.rings[0].closed == cases[i].first_closed,
                      "%s", cases[i].text);
        tw_shape_free(&shape);
    }
}
END_TEST

START_TEST(refuses_too_many_vertices) {
    tw_shape shape;
    tw_error error;
    ck_assert(flatten(SQUARE, 0, 4, &shape, &error));
    tw_shape_free(&shape);
    ck_assert(!flatten(SQUARE, 0, 3, &shape, &error));
    ck_assert(!flatten(CIRCLE, 1e-9, 1000, &shape, &error));
    ck_assert_int_eq(error.status, TW_TOO_LARGE);
}
END_TEST

START_TEST(refuses_what_is_no_shape) {
    tw_shape shape;
    tw_error error;
    tw_vec points[] = {{0, 0}, {NAN, 1}};
    ck_assert(!tw_shape_from_points(points, 0, &shape, &error));
    ck_assert(!tw_shape_from_points(points, 2, &shape, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "point 1"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, flattens_to_the_tolerance_without_waste);
    tcase_add_test(tests, a_spent_budget_stops_a_fine_flattening);
    tcase_add_test(tests, keeps_corners);
    tcase_add_test(tests, finds_rings_and_whether_they_close);
    tcase_add_test(tests, refuses_too_many_vertices);
    tcase_add_test(tests, refuses_what_is_no_shape);
}
