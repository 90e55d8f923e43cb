#include "curve/oracle.h"

#include <string.h>

static const tw_vec square[] = {{0, 0}, {100, 0}, {100, 100}, {0, 100}};

START_TEST(a_closed_cardinal_turns_once) {
    tw_path *path = tw_path_cardinal(square, 4, 0.5, true, NULL);
    tw_sample end = tw_path_at(path, tw_path_length(path));
    assert_near(tw_path_at(path, 0).heading, -45, 1e-12);
    assert_near(end.heading, 315, 1e-12);
    assert_at(place_of(end), 0, 0, 0);
    tw_path_free(path);
}
END_TEST

/* Barry and Goldman's pyramid, between p[1] and p[2]. */
static tw_vec pyramid(const tw_vec *p, double alpha, double u) {
    double k[4] = {0};
    for (int i = 1; i < 4; i++) {
        k[i] = k[i - 1] + pow(tw_vec_distance(p[i], p[i - 1]), alpha);
    }
    double t = tw_lerp(k[1], k[2], u);
    tw_vec a[3];
    for (int i = 0; i < 3; i++) {
        a[i] = tw_vec_lerp(p[i], p[i + 1], (t - k[i]) / (k[i + 1] - k[i]));
    }
    return tw_vec_lerp(tw_vec_lerp(a[0], a[1], (t - k[0]) / (k[2] - k[0])),
                       tw_vec_lerp(a[1], a[2], (t - k[1]) / (k[3] - k[1])), u);
}

START_TEST(catmull_rom_is_the_pyramid) {
    rng random = {8};
    for (int trial = 0; trial < 50; trial++) {
        tw_vec points[4];
        random_points(&random, points, 4);
        double alpha = rng_between(&random, 0, 1);
        tw_path *path = tw_path_catmull_rom(points, 4, alpha, trial % 2, NULL);
        tw_vec expected = pyramid(points, alpha, 0.3);
        assert_at(place_of(tw_path_on_segment(path, 1, 0.3)), expected.x, expected.y, 1e-10);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(catmull_rom_merges_repeats_but_keeps_their_keypoints) {
    tw_path *path =
        tw_path_catmull_rom((tw_vec[]){{0, 0}, {0, 0}, {100, 0}, {100, 0}}, 4, 0.5, false, NULL);
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    ck_assert_uint_eq(count, 4);
    for (size_t i = 0; i < count; i++) {
        assert_near(keypoints[i].s, i < 2 ? 0 : 100, 1e-12);
        assert_near(tw_path_at(path, (double)i * 100 / 3).heading, 0, 0);
    }
    tw_path_free(path);
}
END_TEST

/* The recursion of Cox and de Boor. */
static double basis(const double *knots, int i, int degree, double t) {
    if (degree == 0) {
        return knots[i] <= t && t < knots[i + 1];
    }
    double rising = knots[i + degree] - knots[i];
    double falling = knots[i + degree + 1] - knots[i + 1];
    return (rising > 0 ? (t - knots[i]) / rising * basis(knots, i, degree - 1, t) : 0) +
           (falling > 0 ? (knots[i + degree + 1] - t) / falling * basis(knots, i + 1, degree - 1, t)
                        : 0);
}

START_TEST(bspline_is_the_sum_of_its_basis) {
    static const double clamped[] = {0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4};
    static const double uniform[] = {-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7};
    rng random = {9};
    tw_vec points[7];
    random_points(&random, points, 7);
    for (int closed = 0; closed < 2; closed++) {
        tw_path *path = tw_path_bspline(points, 7, closed, NULL);
        for (size_t segment = 0; segment < 4; segment++) {
            tw_vec sum = {0, 0};
            for (int i = 0; i < 7; i++) {
                double weight = basis(closed ? uniform : clamped, i, 3, (double)segment + 0.4);
                sum = tw_vec_mul_add(sum, points[(i + 7 - closed) % 7], weight);
            }
            assert_at(place_of(tw_path_on_segment(path, segment, 0.4)), sum.x, sum.y, 1e-11);
        }
        assert_near(tw_path_on_segment(path, 1, 1).curvature,
                    tw_path_on_segment(path, 2, 0).curvature, 1e-12);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(polyline_rounds_as_far_as_there_is_room) {
    const struct {
        double radius;
        bool closed;
        double length;
    } cases[] = {
        {0, false, 300},
        {10, false, 260 + 10 * TW_PI},
        {10, true, 320 + 20 * TW_PI},
        {1000, true, 100 * TW_PI},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = tw_path_polyline(square, 4, cases[i].radius, cases[i].closed, NULL);
        assert_near(tw_path_length(path), cases[i].length, 1e-11);
        size_t count;
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        for (size_t j = 0; cases[i].closed && j < count; j++) {
            assert_near(keypoints[j].s, cases[i].length * (double)j / 4, 1e-11);
        }
        const tw_span *spans = tw_path_spans(path, &count);
        for (size_t j = 0; cases[i].radius > 0 && j < count; j++) {
            ck_assert(spans[j].kink == 0);
        }
        tw_path_free(path);
    }
}
END_TEST

START_TEST(the_construction_ends_on_the_curve) {
    tw_path *path = tw_path_bezier(square, 4, NULL);
    tw_vec levels[6];
    assert_near(tw_path_construction(path, tw_path_length(path) / 2, levels), 0.5, 1e-12);
    assert_at(levels[0], 50, 0, 1e-9);
    assert_at(levels[3], 75, 25, 1e-9);
    assert_at(levels[5], 75, 50, 1e-9);
    tw_path_free(path);
}
END_TEST

START_TEST(wrong_arguments_are_named) {
    tw_error error = {0};
    ck_assert_ptr_null(tw_path_cardinal(square, 4, NAN, false, &error));
    ck_assert_str_eq(error.field, "tension");
    ck_assert_ptr_null(tw_path_bspline(square, 1, false, &error));
    ck_assert_str_eq(error.field, "points");
    ck_assert_ptr_null(tw_path_bezier((tw_vec[]){{0, 0}, {INFINITY, 0}}, 2, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "point 1"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_closed_cardinal_turns_once);
    tcase_add_test(tests, catmull_rom_is_the_pyramid);
    tcase_add_test(tests, catmull_rom_merges_repeats_but_keeps_their_keypoints);
    tcase_add_test(tests, bspline_is_the_sum_of_its_basis);
    tcase_add_test(tests, polyline_rounds_as_far_as_there_is_room);
    tcase_add_test(tests, the_construction_ends_on_the_curve);
    tcase_add_test(tests, wrong_arguments_are_named);
}
