#include "curve/path.h"

#include "curve/oracle.h"

START_TEST(headings_at_corners_and_standstills) {
    static const struct {
        const char *data;
        double s, heading, curvature;
    } cases[] = {
        {"M0 0H100l0 0V100", 100, 90, INFINITY},
        {"M0 0H100l0 0V100l0 0", 200, 90, 0},
        {"M7 7C7 7 7 7 7 7", 0, 0, 0},
        {"M0 0C0 0 0 100 0 100", 0, 90, 0},
        {"M0 0C0 0 0 100 0 100", 100, 90, 0},
        {"M0 0C0 0 0 0 -30 -30", 0, -135, 0},
        {"M0 0C0 0 0 50 50 50", 0, 90, -INFINITY},
        {"M0 0H-10", 0, 180, 0},
        {"M0 0L-10 -0", 0, 180, 0},
        {"M0 0Q100 0 0 0", 50, 180, INFINITY},
        {"M0 0H10M20 20V30", 10, 90, 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = svg_path(cases[i].data);
        tw_sample sample = tw_path_at(path, cases[i].s);
        assert_near(sample.heading, cases[i].heading, 1e-12);
        ck_assert_msg(sample.curvature == cases[i].curvature, "%s", cases[i].data);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(the_heading_runs_on_through_180) {
    tw_path *path = svg_path("M0 0Q-50 10-100 0");
    double lean = atan(0.2) * TW_DEGREES;
    assert_near(tw_path_at(path, 0).heading, 180 - lean, 1e-12);
    assert_near(tw_path_at(path, tw_path_length(path) / 2).heading, 180, 1e-9);
    assert_near(tw_path_at(path, tw_path_length(path)).heading, 180 + lean, 1e-12);
    tw_path_free(path);
}
END_TEST

START_TEST(runs_on_or_wraps_beyond_its_ends) {
    tw_path *open = svg_path("M0 0H100V100");
    assert_at(place_of(tw_path_at(open, -30)), -30, 0, 1e-12);
    assert_at(place_of(tw_path_at(open, 230)), 100, 130, 1e-12);
    tw_path_free(open);

    tw_path *closed = svg_path("M0 0H100V100H0Z");
    assert_at(place_of(tw_path_at(closed, 430)), 30, 0, 1e-12);
    assert_near(tw_path_at(closed, 430).heading, 360, 1e-12);
    assert_at(place_of(tw_path_at(closed, -30)), 0, 30, 1e-12);
    assert_near(tw_path_at(closed, -30).heading, -90, 1e-12);
    tw_path_free(closed);
}
END_TEST

START_TEST(moving_turning_and_scaling_carry_over) {
    rng random = {4};
    for (int trial = 0; trial < 200; trial++) {
        tw_vec points[7];
        tw_vec moved[COUNT(points)];
        random_points(&random, points, COUNT(points));
        double angle = rng_between(&random, -TW_PI, TW_PI);
        double scale = pow(10, rng_between(&random, -6, 6));
        tw_vec by = tw_vec_scale(tw_vec_from_angle(angle), scale);
        tw_vec shift = {1e4 * scale, -3e3 * scale};
        for (size_t i = 0; i < COUNT(points); i++) {
            moved[i] = tw_vec_add(tw_vec_rotate(points[i], by), shift);
        }
        tw_path *a = path_of_kind(trial, points, COUNT(points), trial % 2);
        tw_path *b = path_of_kind(trial, moved, COUNT(points), trial % 2);
        double length = tw_path_length(a);
        assert_near(tw_path_length(b) / scale, length, 1e-10 * length);

        double s = rng_between(&random, 0, length);
        tw_sample p = tw_path_at(a, s);
        tw_sample q = tw_path_at(b, s * scale);
        tw_vec expected = tw_vec_add(tw_vec_rotate(place_of(p), by), shift);
        assert_at(place_of(q), expected.x, expected.y, 1e-9 * length * scale);
        assert_near(q.heading - tw_path_at(b, 0).heading, p.heading - tw_path_at(a, 0).heading,
                    1e-4);
        assert_near(q.curvature * scale, p.curvature, 1e-5 * fabs(p.curvature) + 1e-9);
        tw_path_free(a);
        tw_path_free(b);
    }
}
END_TEST

START_TEST(heading_and_curvature_are_the_derivatives) {
    rng random = {5};
    for (int trial = 0; trial < 200; trial++) {
        tw_vec points[6];
        random_points(&random, points, COUNT(points));
        tw_path *path = path_of_kind(trial, points, COUNT(points), trial % 2);
        double s = rng_between(&random, 1, tw_path_length(path) - 1);
        tw_sample here = tw_path_at(path, s);
        tw_sample before = tw_path_at(path, s - 1e-3);
        tw_sample after = tw_path_at(path, s + 1e-3);
        tw_vec step = tw_vec_scale(tw_vec_from_angle(here.heading / TW_DEGREES), 2e-3);
        assert_at(tw_vec_sub(place_of(after), place_of(before)), step.x, step.y, 1e-7);
        assert_near((after.heading - before.heading) / TW_DEGREES / 2e-3, here.curvature, 1e-4);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(a_cursor_never_changes_the_result) {
    rng random = {6};
    tw_vec points[12];
    random_points(&random, points, COUNT(points));
    tw_path *path = tw_path_cardinal(points, COUNT(points), 0.5, true, NULL);
    tw_cursor cursor = {0};
    double s = 0;
    for (int i = 0; i < 500; i++) {
        s += rng_between(&random, -40, 60);
        tw_sample hinted = tw_path_seek(path, s, &cursor);
        tw_sample fresh = tw_path_at(path, s);
        ck_assert(tw_vec_equal(place_of(hinted), place_of(fresh)));
    }
    tw_path_free(path);
}
END_TEST

/* Points on a 3 × 3 grid repeat, line up and double back in every way. */
START_TEST(degenerate_points_give_finite_answers) {
    rng random = {7};
    for (int trial = 0; trial < 3000; trial++) {
        tw_vec points[6];
        size_t count = 2 + rng_next(&random) % 5;
        double unit = trial % 7 == 0 ? 1e-160 : 0.1;
        for (size_t i = 0; i < count; i++) {
            points[i].x = unit * (double)(rng_next(&random) % 3);
            points[i].y = unit * (double)(rng_next(&random) % 3);
        }
        tw_path *path = path_of_kind(trial, points, count, trial % 2);
        static samples all;
        sample_path(path, (tw_sampling){TW_SAMPLE_GRAIN, .count = 4}, &all);
        bool sound = all.at[0].heading > -180 && all.at[0].heading <= 180;
        for (size_t i = 0; i < all.count; i++) {
            tw_sample a = all.at[i];
            sound = sound && isfinite(a.x + a.y + a.heading) && !isnan(a.curvature) &&
                    (i == 0 || a.s >= all.at[i - 1].s) &&
                    tw_vec_distance(place_of(a), place_of(tw_path_at(path, a.s))) < 1e-9;
        }
        ck_assert_msg(sound, "trial %d", trial);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(joined_paths_keep_their_subpaths_and_keypoints) {
    tw_path *parts[] = {svg_path("M0 0H3V4Z"), svg_path("M9 9"), svg_path("M20 0H21H30")};
    tw_path *path = tw_path_join(parts, COUNT(parts), NULL, NULL);
    const double distances[] = {0, 3, 7, 12, 12, 12, 12, 13, 22};
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    ck_assert_uint_eq(count, COUNT(distances));
    for (size_t i = 0; i < count; i++) {
        assert_near(keypoints[i].s, distances[i], 0);
    }
    ck_assert_uint_eq(tw_path_outline(path)->subpath_count, 3);
    ck_assert(tw_path_outline(path)->subpaths[0].closed);
    assert_at(place_of(tw_path_at(path, 14)), 22, 0, 1e-14);
    for (size_t i = 0; i < COUNT(parts); i++) {
        tw_path_free(parts[i]);
    }
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, joined_paths_keep_their_subpaths_and_keypoints);
    tcase_add_test(tests, headings_at_corners_and_standstills);
    tcase_add_test(tests, the_heading_runs_on_through_180);
    tcase_add_test(tests, runs_on_or_wraps_beyond_its_ends);
    tcase_add_test(tests, moving_turning_and_scaling_carry_over);
    tcase_add_test(tests, heading_and_curvature_are_the_derivatives);
    tcase_add_test(tests, a_cursor_never_changes_the_result);
    tcase_add_test(tests, degenerate_points_give_finite_answers);
}
