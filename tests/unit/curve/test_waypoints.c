#include "curve/oracle.h"
#include "curve/splines/waypoints.h"

/* With chords of equal length h, the natural spline through y = 0, 1, 0 is (3u − u³)/2. */
START_TEST(a_natural_spline_has_its_closed_form) {
    const tw_vec points[] = {{0, 0}, {1, 1}, {2, 0}};
    tw_path *path = tw_spline_natural((tw_waypoints){points, COUNT(points), .closed = false}, NULL);
    for (int i = 0; i <= 4; i++) {
        double u = i / 4.0;
        assert_at(place_of(tw_path_on_segment(path, 0, u)), u, (3 * u - u * u * u) / 2, 1e-14);
    }
    assert_near(tw_path_at(path, 0).curvature, 0, 1e-14);
    tw_path_free(path);
}
END_TEST

START_TEST(a_natural_spline_meets_its_headings_with_continuous_curvature) {
    rng random = {(uint64_t)_i};
    tw_vec points[7];
    double headings[COUNT(points)];
    random_points(&random, points, COUNT(points));
    for (size_t i = 0; i < COUNT(points); i++) {
        headings[i] = rng_next(&random) % 3 == 0 ? rng_between(&random, -720, 720) : NAN;
    }
    tw_waypoints waypoints = {points, COUNT(points), _i % 2, .headings = headings};
    tw_path *path = tw_spline_natural(waypoints, NULL);
    for (size_t i = !waypoints.closed; i < COUNT(points) - !waypoints.closed; i++) {
        tw_sample leaving = tw_path_on_segment(path, i, 1e-12);
        tw_sample arriving = tw_path_on_segment(path, (i + COUNT(points) - 1) % COUNT(points), 1);
        assert_at(place_of(arriving), points[i].x, points[i].y, 0);
        assert_near(remainder(leaving.heading - arriving.heading, 360), 0, 1e-6);
        assert_near(leaving.curvature, arriving.curvature, 1e-8 * (1 + fabs(leaving.curvature)));
        assert_near(isnan(headings[i]) ? 0 : remainder(arriving.heading - headings[i], 360), 0,
                    1e-9);
    }
    tw_path_free(path);
}
END_TEST

START_TEST(a_point_repeated_with_another_heading_is_a_corner) {
    const tw_vec points[] = {{0, 0}, {5, 0}, {5, 0}, {5, 5}};
    const double headings[] = {NAN, 0, 90, NAN};
    tw_path *path =
        tw_spline_natural((tw_waypoints){points, COUNT(points), .headings = headings}, NULL);
    assert_near(tw_path_length(path), 10, 1e-12);
    tw_path_free(path);
}
END_TEST

/* Each is the same right angle of radius 20, with extra points on its legs. */
START_TEST(points_on_a_leg_do_not_shrink_the_radius) {
    const tw_vec extras[][2] = {
        {{99, 0}, {100, 50}}, {{50, 0}, {100, 1}}, {{99, 0.004}, {100.003, 5}}};
    for (size_t i = 0; i < COUNT(extras); i++) {
        const tw_vec points[] = {{0, 0}, extras[i][0], {100, 0}, extras[i][1], {100, 100}};
        tw_path *path = tw_path_polyline(points, COUNT(points), 20, false, NULL);
        assert_near(tw_path_length(path), 160 + 10 * TW_PI, 1e-12);
        size_t count;
        double x = extras[i][0].x;
        assert_near(tw_path_keypoints(path, &count)[1].s,
                    x < 80 ? x : 80 + 20 * atan((x - 80) / 20), 1e-12);
        tw_path_free(path);
    }
    const tw_vec square[] = {{1, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}};
    tw_path *path = tw_path_polyline(square, COUNT(square), 20, true, NULL);
    assert_near(tw_path_length(path), 240 + 40 * TW_PI, 1e-12);
    assert_near(tw_path_at(path, 0).heading, -atan(19.0 / 20) * TW_DEGREES, 1e-12);
    tw_path_free(path);
}
END_TEST

START_TEST(a_sliver_does_not_steer) {
    static const struct {
        const char *data;
        double first, last;
    } cases[] = {
        {"M50 0A50 50 0 0 1 50 100A50 50 0 0 1 50.001 0Z", 0, 360},
        {"M50 0A50 50 0 0 1 50 100A50 50 0 0 1 50 .001Z", 0, 360},
        {"M0 0l-.001 0H10l-.001 .001l0-.001l0 0H20l0 .002", 0, 0},
        {"M0 0H1e5l-1 0H2e5", 0, 0},
        {"M0 0H10V.5", 0, 90}, /* short, but drawn on purpose */
        {"M0 0H10a.001 .001 0 0 1 0 .002H0", 0, 180},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = svg_path(cases[i].data);
        assert_near(tw_path_at(path, 0).heading, cases[i].first, 0.5);
        assert_near(tw_path_at(path, tw_path_length(path)).heading, cases[i].last, 0.5);
        tw_path_free(path);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_natural_spline_has_its_closed_form);
    tcase_add_loop_test(tests, a_natural_spline_meets_its_headings_with_continuous_curvature, 0,
                        12);
    tcase_add_test(tests, a_point_repeated_with_another_heading_is_a_corner);
    tcase_add_test(tests, points_on_a_leg_do_not_shrink_the_radius);
    tcase_add_test(tests, a_sliver_does_not_steer);
}
