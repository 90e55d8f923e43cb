/* Lengths, and places at a distance, against closed forms and Simpson's rule. */
#include "base/vec.h"
#include "curve/oracle.h"

static void assert_measures_like_simpson(const tw_vec *points, size_t count, int panels) {
    tw_path *path = tw_path_bezier(points, count, NULL);
    double length = simpson_length(points, count, 1, panels);
    assert_near(tw_path_length(path), length, 1e-9 * length);
    for (int i = 1; i < 6; i++) {
        double t = i / 5.3;
        tw_vec expected = de_casteljau(points, count, t);
        tw_sample sample = tw_path_at(path, simpson_length(points, count, t, panels));
        assert_at(place_of(sample), expected.x, expected.y, 1e-9 * length);
    }
    tw_path_free(path);
}

START_TEST(random_beziers) {
    rng random = {2};
    for (size_t i = 0; i < 60; i++) {
        tw_vec points[7];
        random_points(&random, points, COUNT(points));
        assert_measures_like_simpson(points, 3 + i % 5, 6000);
    }
}
END_TEST

START_TEST(the_highest_degree) {
    rng random = {3};
    tw_vec points[TW_BEZIER_MAX_POINTS];
    random_points(&random, points, COUNT(points));
    assert_measures_like_simpson(points, COUNT(points), 6000);
}
END_TEST

START_TEST(ever_nearer_a_cusp) {
    for (int digits = 0; digits <= 12; digits += 2) {
        double gap = pow(10, -digits);
        assert_measures_like_simpson((tw_vec[]){{0, 0}, {100, 90}, {gap - 10, 90}, {100, 0}}, 4,
                                     60000);
        assert_measures_like_simpson((tw_vec[]){{0, 0}, {100, 100}, {gap, 100}, {100, 0}}, 4,
                                     60000);
        assert_measures_like_simpson((tw_vec[]){{0, 0}, {100, gap}, {20, 0}}, 3, 60000);
        assert_measures_like_simpson((tw_vec[]){{0, 0}, {50, gap}, {100, 0}}, 3, 100);
    }
}
END_TEST

/* Found by a search of 160,000. In the first three, a piece's 8-point quadrature agrees with the
 * sum over its halves, though both are wrong. In the last, it is right only at the piece's end. */
START_TEST(where_one_quadrature_is_misled) {
    static const tw_vec cubics[][4] = {
        {{0, 0}, {100, 100}, {82.260097161357123, 100}, {100, 0}},
        {{54.941176110482459, 12.790985088513196},
         {10.639975838367022, 43.625975996192068},
         {29.331349878154711, 33.580696736413529},
         {74.582607009129376, 14.567952540372886}},
        {{27.29525825896495, 89.501905635386692},
         {27.320967050514689, 89.501905635386692},
         {62.274789682102138, 85.588396843383663},
         {15.985155336575829, 10.079329320625163}},
        {{76.609261593064915, 21.450174272830225},
         {92.319459684435046, 12.38481744231521},
         {37.563715241632067, 83.301018563065554},
         {55.931353872237466, 36.193596661312455}},
    };
    for (size_t i = 0; i < COUNT(cubics); i++) {
        assert_measures_like_simpson(cubics[i], 4, 60000);
    }
}
END_TEST

START_TEST(closed_forms) {
    const struct {
        const char *data;
        double length;
    } cases[] = {
        {"M0 0Q.5 0 1 1", sqrt(5) / 2 + asinh(2) / 4},     /* y = x² */
        {"M0 0C100 100 0 100 100 0", 200 * sqrt(2) - 100}, /* a cusp */
        {"M0 0C100 0 0 0 100 0", 100},                     /* stops, and goes on */
        {"M10 5Q10 5 80 5", 70},
        {"M7 7C7 7 7 7 7 7", 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = svg_path(cases[i].data);
        assert_near(tw_path_length(path), cases[i].length, 1e-11 * cases[i].length);
        tw_path_free(path);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, random_beziers);
    tcase_add_test(tests, the_highest_degree);
    tcase_add_test(tests, ever_nearer_a_cusp);
    tcase_add_test(tests, where_one_quadrature_is_misled);
    tcase_add_test(tests, closed_forms);
}
