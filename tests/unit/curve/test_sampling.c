#include "curve/sampling.h"

#include "curve/oracle.h"

static samples out;

static void assert_xs(const char *data, tw_sampling sampling, const double *xs, size_t count) {
    tw_path *path = svg_path(data);
    sample_path(path, sampling, &out);
    ck_assert_uint_eq(out.count, count);
    for (size_t i = 0; i < count; i++) {
        assert_near(out.at[i].x, xs[i], 1e-9);
    }
    if (sampling.kind != TW_SAMPLE_TOLERANCE) {
        assert_near(tw_sampling_count(&sampling, path), (double)count, 0);
    }
    tw_path_free(path);
}

START_TEST(the_five_ways) {
    const char *eased = "M0 0C0 0 100 0 100 0";
    assert_xs(eased, (tw_sampling){TW_SAMPLE_GRAIN, .count = 4},
              (double[]){0, 15.625, 50, 84.375, 100}, 5);
    assert_xs(eased, (tw_sampling){TW_SAMPLE_STEPS, .count = 4}, (double[]){0, 25, 50, 75, 100}, 5);
    assert_xs(eased, (tw_sampling){TW_SAMPLE_SPACING, .distance = 40}, (double[]){0, 40, 80, 100},
              4);
    assert_xs(eased, (tw_sampling){TW_SAMPLE_SPACING, .distance = 50}, (double[]){0, 50, 100}, 3);
    assert_xs(eased, (tw_sampling){TW_SAMPLE_AT, 2, .at = (double[]){70, 1}}, (double[]){70, 1}, 2);
    assert_xs(eased, (tw_sampling){TW_SAMPLE_TOLERANCE, .distance = 0.1}, (double[]){0, 100}, 2);
    assert_xs("M0 0Q100 0 0 0", (tw_sampling){TW_SAMPLE_TOLERANCE, .distance = 1},
              (double[]){0, 50, 0}, 3);
}
END_TEST

START_TEST(a_gap_counts_for_nothing) {
    const char *two = "M0 0H10M50 0H60";
    assert_xs(two, (tw_sampling){TW_SAMPLE_STEPS, .count = 4}, (double[]){0, 5, 50, 55, 60}, 5);
    ck_assert_uint_eq(out.subpath[1], 0);
    ck_assert_uint_eq(out.subpath[2], 1);
    assert_xs(two, (tw_sampling){TW_SAMPLE_GRAIN, .count = 1}, (double[]){0, 10, 50, 60}, 4);
}
END_TEST

START_TEST(tension_0_has_one_heading_a_leg) {
    tw_path *path = tw_path_cardinal((tw_vec[]){{0, 0}, {100, 0}, {100, 100}}, 3, 0, false, NULL);
    sample_path(path, (tw_sampling){TW_SAMPLE_GRAIN, .count = 5}, &out);
    for (size_t i = 0; i < out.count; i++) {
        assert_near(out.at[i].heading, i < 5 ? 0 : 90, 0);
    }
    tw_path_free(path);
}
END_TEST

START_TEST(the_polyline_stays_within_the_tolerance) {
    rng random = {11};
    for (int trial = 0; trial < 60; trial++) {
        tw_vec points[7];
        random_points(&random, points, COUNT(points));
        tw_path *path = path_of_kind(trial, points, COUNT(points), trial % 2);
        double tolerance = pow(10, rng_between(&random, -2, 1.5));
        sample_path(path, (tw_sampling){TW_SAMPLE_TOLERANCE, .distance = tolerance}, &out);
        double worst = 0;
        for (size_t i = 1; i < out.count; i++) {
            for (int step = 1; step < 16; step++) {
                tw_sample on = tw_path_at(path, tw_lerp(out.at[i - 1].s, out.at[i].s, step / 16.0));
                worst = fmax(worst, distance_to_chord(place_of(on), place_of(out.at[i - 1]),
                                                      place_of(out.at[i])));
            }
        }
        ck_assert_double_le(worst, tolerance);
        assert_near(out.at[out.count - 1].s, tw_path_length(path), 0);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(a_circle_takes_nearly_the_fewest_chords) {
    tw_path *path = svg_path("M0 0A50 50 0 0 1 0 100A50 50 0 0 1 0 0Z");
    sample_path(path, (tw_sampling){TW_SAMPLE_TOLERANCE, .distance = 0.01}, &out);
    double fewest = TW_PI / acos(1 - 0.01 / 50);
    ck_assert_double_le((double)out.count, 1.16 * fewest);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_five_ways);
    tcase_add_test(tests, a_gap_counts_for_nothing);
    tcase_add_test(tests, tension_0_has_one_heading_a_leg);
    tcase_add_test(tests, the_polyline_stays_within_the_tolerance);
    tcase_add_test(tests, a_circle_takes_nearly_the_fewest_chords);
}
