#include "curve/arc.h"

#include "curve/ellipse_length.h"
#include "curve/oracle.h"

#include <stdio.h>

/* By the arithmetic-geometric mean. */
static double ellipse_perimeter(double a, double b) {
    double sum = (a * a + b * b) / 2;
    for (int i = 0; i < 12 && fabs(a - b) > 1e-15 * a; i++) {
        double gap = (a - b) / 2;
        double geometric = sqrt(a * b);
        a = (a + b) / 2;
        b = geometric;
        sum -= ldexp(gap * gap, i);
    }
    return 2 * TW_PI * sum / a;
}

START_TEST(half_ellipses_of_any_thinness_and_tilt) {
    for (int i = 0; i < 40; i++) {
        double minor = 100 * pow(10, -i / 5.0);
        tw_vec end = tw_vec_scale(tw_vec_from_angle(i * 11 / TW_DEGREES), 200);
        char data[160];
        snprintf(data, sizeof data, "M0 0A100 %.17g %d 0 1 %.17g %.17g", minor, i * 11, end.x,
                 end.y);
        tw_path *path = svg_path(data);
        assert_near(tw_path_length(path), ellipse_perimeter(100, minor) / 2, 2e-7);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(a_quarter_is_as_long_whichever_radius_is_longer) {
    const char *quarters[] = {"M0 0A30 2 0 0 1 30 2", "M0 0A2 30 0 0 1 2 30",
                              "M0 0A30 2 0 0 0 30 2", "M0 0A2 30 90 0 0 30 2"};
    for (size_t i = 0; i < COUNT(quarters); i++) {
        tw_path *path = svg_path(quarters[i]);
        assert_near(tw_path_length(path), ellipse_perimeter(30, 2) / 4, 1e-9);
        tw_path_free(path);
    }
}
END_TEST

/* By Simpson's rule, in long doubles. */
static double simpson_ellipse(double a, double b, double start, double sweep) {
    const int steps = 4000;
    long double sum = 0;
    for (int i = 0; i <= steps; i++) {
        long double angle = start + (long double)sweep * i / steps;
        sum += (i % steps == 0 ? 1 : 2 + 2 * (i % 2)) * hypotl(a * sinl(angle), b * cosl(angle));
    }
    return (double)(sum * fabs(sweep) / steps / 3);
}

START_TEST(any_part_of_an_ellipse_however_short) {
    rng random = {1};
    for (int trial = 0; trial < 200; trial++) {
        double a = rng_between(&random, 1, 10);
        double b = rng_between(&random, 1, 10);
        double start = rng_between(&random, -7, 7);
        double sweep = rng_between(&random, -6.28, 6.28) * pow(10, -(trial % 2) * trial / 12.0);
        tw_ellipse_arc arc = {{0.6 * a, 0.8 * a}, {-0.8 * b, 0.6 * b}, start, sweep};
        double expected = simpson_ellipse(a, b, start + sweep / 4, sweep * 0.75);
        assert_near(tw_ellipse_length(&arc, 0.25, 1), expected, 1e-13 * expected);
        assert_near(tw_ellipse_length(&arc, 1, 0.25), -expected, 1e-13 * expected);
    }
}
END_TEST

START_TEST(whole_turns_of_any_thinness) {
    for (int i = 0; i < 300; i++) {
        double b = pow(10, -i * i / 300.0);
        tw_ellipse_arc arc = {{i % 2 ? 1 : b, 0}, {0, i % 2 ? b : 1}, i % 3 ? i : 0, 2 * TW_PI};
        assert_near(tw_ellipse_length(&arc, 0, 1), b > 1e-9 ? ellipse_perimeter(1, b) : 4, 1e-13);
    }
}
END_TEST

/* A needle is two straight lines, but for its tips. */
START_TEST(samples_run_evenly_along_a_needle) {
    for (int thinness = 7; thinness <= 40; thinness += 3) {
        char data[80];
        snprintf(data, sizeof data, "M0 0A50 1e-%d 0 0 1 100 0A50 1e-%d 0 0 1 0 0", thinness,
                 thinness);
        tw_path *path = svg_path(data);
        for (int i = 1; i < 80; i++) {
            double s = 100 * pow(0.77, i);
            assert_near(tw_path_at(path, s).x, s, 1e-10);
            assert_near(tw_path_at(path, 100 + s).x, 100 - s, 1e-10);
            assert_near(tw_path_at(path, 200 - s).x, s, 1e-10);
        }
        tw_path_free(path);
    }
}
END_TEST

START_TEST(flags_pick_one_of_four_arcs) {
    for (int flags = 0; flags < 4; flags++) {
        tw_svg_arc given = {{10, 10}, 0, flags / 2, flags % 2};
        tw_segment arc = tw_arc_from_svg((tw_vec){0, 0}, given, (tw_vec){10, 10});
        tw_vec centre = given.large == given.clockwise ? (tw_vec){10, 0} : (tw_vec){0, 10};
        assert_near(arc.arc.sweep, (given.clockwise ? 1 : -1) * (given.large ? 1.5 : 0.5) * TW_PI,
                    1e-14);
        assert_near(tw_vec_distance(tw_segment_point(&arc, 0.3), centre), 10, 1e-13);
        assert_at(tw_ellipse_offset(&arc.arc, 1), 10, 10, 1e-13);
    }
}
END_TEST

START_TEST(radii_out_of_range) {
    const struct {
        const char *data;
        double length;
    } cases[] = {
        {"M0 0A5 5 0 0110 0", 5 * TW_PI},
        {"M0 0A1 1 0 0 1 10 0", 5 * TW_PI},
        {"M0 0A1e-320 1e-320 0 0 1 10 0", 5 * TW_PI},
        {"M0 0A-5-5 0 0 1 10 0", 5 * TW_PI},
        {"M0 0A2 1 0 0 1 20 0", ellipse_perimeter(10, 5) / 2},
        {"M0 0a30 0 0 0 0 90 0", 90},
        {"M3 3A5 5 0 1 1 3 3", 0},
        {"M0 0A1e9 1e9 0 0 1 1 0", 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = svg_path(cases[i].data);
        assert_near(tw_path_length(path), cases[i].length, 1e-11);
        tw_path_free(path);
    }
    ck_assert_ptr_null(tw_path_svg("M0 0A1e-300 1 0 0 1 10 0", NULL));
}
END_TEST

START_TEST(the_tip_of_a_needle_takes_few_spans) {
    tw_path *path = svg_path("M0 0A1e9 1e-3 0 0 0 0 1e-15");
    size_t count;
    tw_path_spans(path, &count);
    ck_assert_uint_lt(count, 100);
    tw_path_free(path);
}
END_TEST

START_TEST(a_circle_turns_evenly) {
    tw_path *path = svg_path("M0 0A50 50 0 0 1 0 100A50 50 0 0 1 0 0Z");
    for (int degrees = -400; degrees < 800; degrees += 25) {
        double angle = degrees / TW_DEGREES;
        tw_sample sample = tw_path_at(path, 50 * angle);
        assert_at(place_of(sample), 50 * sin(angle), 50 - 50 * cos(angle), 1e-11);
        assert_near(sample.heading, degrees, 1e-10);
        assert_near(sample.curvature, 0.02, 1e-15);
    }
    assert_at(tw_path_bounds(path).min, -50, 0, 1e-12);
    assert_at(tw_path_bounds(path).max, 50, 100, 1e-12);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, half_ellipses_of_any_thinness_and_tilt);
    tcase_add_test(tests, a_quarter_is_as_long_whichever_radius_is_longer);
    tcase_add_test(tests, any_part_of_an_ellipse_however_short);
    tcase_add_test(tests, whole_turns_of_any_thinness);
    tcase_add_test(tests, samples_run_evenly_along_a_needle);
    tcase_add_test(tests, flags_pick_one_of_four_arcs);
    tcase_add_test(tests, radii_out_of_range);
    tcase_add_test(tests, the_tip_of_a_needle_takes_few_spans);
    tcase_add_test(tests, a_circle_turns_evenly);
}
