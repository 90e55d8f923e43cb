#include "curve/track/track.h"

#include "base/tridiagonal.h"
#include "support/unit.h"

#include <stdlib.h>

#define MAX_POINTS 6000

static const tw_track_options open_auto = {.smooth = TW_SMOOTH_AUTO};
static const tw_track_options closed_auto = {TW_SMOOTH_AUTO, .closed = true};
static const tw_track_options gps = {TW_SMOOTH_AUTO, .metres = true};

static tw_vec points[MAX_POINTS];
static tw_track_report report;

static tw_path *fit(const tw_vec *given, size_t count, tw_track_options options) {
    report = (tw_track_report){0};
    tw_path *path = tw_path_track(given, count, options, &report, NULL, NULL);
    ck_assert_ptr_nonnull(path);
    return path;
}

static tw_vec gaussian(rng *random) {
    double radius = sqrt(-2 * log(rng_between(random, 1e-300, 1)));
    return tw_vec_scale(tw_vec_from_angle(rng_between(random, 0, 2 * TW_PI)), radius);
}

static tw_vec point_at(const tw_path *path, double s) {
    tw_sample sample = tw_path_at(path, s);
    return (tw_vec){sample.x, sample.y};
}

static double max_curvature(const tw_path *path) {
    double max = 0;
    for (size_t i = 0; i < tw_path_outline(path)->segment_count; i++) {
        for (int k = 0; k < 8; k++) {
            max = fmax(max, fabs(tw_path_on_segment(path, i, k / 8.0).curvature));
        }
    }
    return max;
}

/* Frees the path. */
static double lap_time(tw_path *path) {
    tw_motion *motion = tw_motion_fastest(path, (tw_drive_limits){80, 6, 11, .lateral = 14}, NULL);
    double seconds = tw_motion_duration(motion);
    tw_motion_free(motion);
    tw_path_free(path);
    return seconds;
}

/* Straights joined by arcs, a curve with no straight, and an oval. */
static tw_path *circuit(int kind) {
    static const tw_vec corners[] = {{0, 0},     {900, 0},   {950, 400}, {600, 300},
                                     {500, 600}, {100, 500}, {200, 250}, {-200, 200}};
    tw_vec controls[200];
    for (size_t i = 0; i < COUNT(controls); i++) {
        double angle = TW_PI * (double)i / 100;
        controls[i] = tw_vec_scale(tw_vec_from_angle(angle),
                                   400 + 110 * sin(3 * angle) + 45 * cos(7 * angle));
    }
    return kind == 0   ? tw_path_polyline(corners, COUNT(corners), 40, true, NULL)
           : kind == 1 ? tw_path_bspline(controls, COUNT(controls), true, NULL)
                       : tw_path_svg("M0 0H400A30 30 0 0 1 400 60H0A30 30 0 0 1 0 0Z", NULL);
}

typedef struct survey {
    double step, noise, missing;
    double correlation; /* of one point's error with the next's */
    double outliers;
} survey;

static size_t measure(const tw_path *truth, survey how, rng *random) {
    size_t count = 0;
    double steps = round(tw_path_length(truth) / how.step);
    tw_vec error = gaussian(random);
    for (int i = 0; i < steps; i++) {
        error = tw_vec_mul_add(tw_vec_scale(error, how.correlation), gaussian(random),
                               sqrt(1 - how.correlation * how.correlation));
        points[count] =
            tw_vec_mul_add(point_at(truth, tw_path_length(truth) * i / steps), error, how.noise);
        if (rng_between(random, 0, 1) < how.outliers) {
            points[count] =
                tw_vec_mul_add(points[count], tw_vec_from_angle(rng_between(random, 0, 7)), 40);
        }
        count += i == 0 || rng_between(random, 0, 1) >= how.missing;
    }
    return count;
}

START_TEST(a_lap_is_within_five_percent_of_the_true_one) {
    static const survey surveys[] = {
        {5, .noise = 0},
        {5, .noise = 0.05},
        {5, .noise = 0.3},
        {5, .noise = 1},
        {5, .missing = 1 / 3.0},
        {5, 0.05, .missing = 1 / 3.0},
        {5, 1, .missing = 1 / 3.0},
        {10, .noise = 1},
        {1, .noise = 1}, /* the points zigzag */
        {5, 1, .correlation = 0.9},
        {5, 0.3, .outliers = 0.01},
    };
    rng random = {(uint64_t)_i};
    tw_path *truth = circuit(_i);
    double expected = lap_time(circuit(_i));
    for (size_t i = 0; i < COUNT(surveys); i++) {
        size_t count = measure(truth, surveys[i], &random);
        double seconds = lap_time(fit(points, count, closed_auto));
        ck_assert_msg(fabs(seconds / expected - 1) < 0.05, "survey %zu: %g s, not %g", i, seconds,
                      expected);
        ck_assert(report.outliers == 0 || surveys[i].outliers > 0);
        if (surveys[i].correlation == 0) {
            assert_near(sqrt(report.squares / (double)report.fitted), surveys[i].noise,
                        0.3 * surveys[i].noise + 0.001);
        }
    }
    tw_path_free(truth);
}
END_TEST

/* Across the curve, from where it passes each point. */
static double rms_distance(const tw_path *path) {
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        tw_sample at = tw_path_at(path, keypoints[i].s);
        squares += pow(tw_vec_cross(tw_vec_from_angle(at.heading / TW_DEGREES),
                                    tw_vec_sub(keypoints[i].point, (tw_vec){at.x, at.y})),
                       2);
    }
    return sqrt(squares / (double)count);
}

START_TEST(a_given_distance_is_kept) {
    static const double distances[] = {0, 1e-9, 0.1, 0.5, 3};
    rng random = {4};
    tw_path *truth = circuit(1);
    size_t count = measure(truth, (survey){_i ? 1 : 5, .noise = 0.5}, &random);
    for (size_t i = 0; i < COUNT(distances); i++) {
        tw_path *path = fit(points, count, (tw_track_options){distances[i], .closed = true});
        assert_near(rms_distance(path), 0.85 * distances[i], 0.17 * distances[i] + 1e-7);
        tw_path_free(path);
    }
    tw_path_free(truth);
}
END_TEST

static double distance_from_polygon(const tw_path *path, const tw_vec *corners, size_t count) {
    double furthest = 0;
    for (int k = 0; k <= 4000; k++) {
        tw_vec point = point_at(path, tw_path_length(path) * k / 4000);
        double nearest = INFINITY;
        for (size_t i = 0; i < count; i++) {
            nearest =
                fmin(nearest, tw_distance_to_segment(point, corners[i], corners[(i + 1) % count]));
        }
        furthest = fmax(furthest, nearest);
    }
    return furthest;
}

static const tw_vec rectangle[] = {{0, 0}, {800, 0}, {800, 300}, {0, 300}};

START_TEST(a_digitised_line_keeps_its_straights_and_corners) {
    /* The rectangle's corners are arcs of radius 15, each drawn with five points. */
    size_t count = 0;
    for (int corner = 0; corner < 4; corner++) {
        for (int k = 0; k <= 4; k++) {
            points[count++] = tw_vec_mul_add(
                rectangle[corner], tw_vec_from_angle((corner + 2 + k / 4.0) * TW_PI / 2), 15);
        }
    }
    tw_path *path = fit(points, count, (tw_track_options){TW_SMOOTH_AUTO, true, .metres = _i});
    ck_assert_double_lt(distance_from_polygon(path, points, count), 0.5);
    assert_near(1 / max_curvature(path), 15, 3);
    assert_near(tw_path_at(path, 400).curvature, 0, 1e-12);
    tw_path_free(path);

    path = fit(rectangle, 4, (tw_track_options){TW_SMOOTH_AUTO, true, .metres = _i});
    ck_assert_double_lt(distance_from_polygon(path, rectangle, 4), 0.006 * 300);
    assert_near(rms_distance(path), 0, 1e-9);
    tw_path_free(path);

    path = fit(rectangle, 4, (tw_track_options){10, true, .metres = _i});
    assert_near(rms_distance(path), 10, 0.1);
    assert_near(point_at(path, 400).y, 0, 1);
    tw_path_free(path);
}
END_TEST

START_TEST(a_gap_in_a_bend_is_bridged_by_the_bend) {
    size_t count = 0;
    for (int i = 0; i < 60; i++) {
        points[count] = tw_vec_scale(tw_vec_from_angle(i * TW_PI / 30), 50);
        count += i < 20 || i > 26;
    }
    tw_path *path = fit(points, count, closed_auto);
    assert_near(tw_path_length(path), 100 * TW_PI, 0.3);
    assert_near(max_curvature(path), 1 / 50.0, 0.003);
    tw_path_free(path);
}
END_TEST

/* East at 5 m a point, with 300 points at rest at x = 500. Their errors are white, drifting, or
 * filtered until they are smooth. */
static tw_path *fit_parking(int errors, rng *random) {
    static const double memories[][2] = {{0, 0}, {0.9, 0}, {0.8, 0.8}};
    const double *memory = memories[errors];
    tw_vec drift = {0, 0};
    tw_vec error = {0, 0};
    for (int i = 0; i < 500; i++) {
        drift = tw_vec_mul_add(tw_vec_scale(drift, memory[0]), gaussian(random),
                               sqrt(1 - pow(memory[0], 2)));
        error = tw_vec_lerp(drift, error, memory[1]);
        bool parked = i > 100 && i < 400;
        points[i] = tw_vec_mul_add((tw_vec){5 * (i - tw_clamp(i - 100, 0, 300)), 0}, error,
                                   parked ? 2 : 0.3);
    }
    return fit(points, 500, gps);
}

START_TEST(a_parked_receiver_stands_still) {
    tw_path *path = fit_parking(_i, &(rng){7});
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    assert_near(keypoints[380].s, keypoints[120].s, 0);
    assert_near(tw_path_length(path), 995, 3);
    ck_assert_double_lt(max_curvature(path), 1 / 20.0);
    tw_path_free(path);
}
END_TEST

START_TEST(a_parked_car_seldom_creeps_and_never_turns_round) {
    rng random = {9};
    int creeping = 0;
    for (int draw = 0; draw < 60; draw++) {
        tw_path *path = fit_parking(_i, &random);
        size_t count;
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        creeping += keypoints[380].s > keypoints[120].s;
        for (int k = 0; k < 400; k++) {
            assert_near(tw_path_at(path, 480 + k / 10.0).heading, 0, 90);
        }
        tw_path_free(path);
    }
    ck_assert_int_le(creeping, 6);
}
END_TEST

/* East for 150 m at 1.5 m a point, and back. */
static tw_path *fit_walk(double noise, rng *random) {
    for (int i = 0; i <= 200; i++) {
        points[i] =
            tw_vec_mul_add((tw_vec){1.5 * (100 - abs(i - 100)), 0}, gaussian(random), noise);
    }
    return fit(points, 201, gps);
}

START_TEST(noise_seldom_makes_a_stop_of_a_turn) {
    rng random = {10};
    int cut_short = 0;
    for (int draw = 0; draw < 40; draw++) {
        tw_path *path = fit_walk(0.3 * (1 + _i), &random);
        cut_short += tw_path_bounds(path).max.x < 145;
        tw_path_free(path);
    }
    ck_assert_int_le(cut_short, 8);
}
END_TEST

START_TEST(a_walk_there_and_back_turns_round_at_its_end) {
    tw_path *path = fit_walk(0.1 * _i, &(rng){8});
    assert_near(tw_path_bounds(path).max.x, 150, 3);
    ck_assert_double_lt(max_curvature(path), 1 / 0.4);
    tw_path_free(path);
}
END_TEST

START_TEST(a_scribble_after_parking_is_not_driven) {
    static const tw_vec wander[] = {{96, 1}, {92, 0}, {89, 2}, {88.5, 5}};
    for (size_t i = 0; i < 25; i++) {
        points[_i ? 24 - i : i] = i <= 20 ? (tw_vec){5 * (double)i, 0} : wander[i - 21];
    }
    tw_path *path = fit(points, 25, gps);
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count) + (_i ? 0 : 20);
    assert_near(keypoints[4].s, keypoints[0].s, 0);
    assert_near(tw_path_length(path), 95, 5);
    tw_path_free(path);
}
END_TEST

START_TEST(a_route_through_a_street_grid_is_not_noise) {
    rng random = {11};
    double length = 0;
    points[0] = (tw_vec){0, 0};
    for (size_t i = 1; i <= 100; i++) {
        double leg = 100 * (double)(1 + rng_next(&random) % 3);
        points[i] =
            tw_vec_add(points[i - 1],
                       i % 2 ? (tw_vec){leg, 0} : (tw_vec){0, rng_next(&random) % 2 ? leg : -leg});
        length += leg;
    }
    tw_path *path = fit(points, 101, open_auto);
    assert_near(tw_path_length(path), length, 0.01 * length);
    assert_near(rms_distance(path), 0, 1e-9);
    tw_path_free(path);
}
END_TEST

START_TEST(rounded_coordinates_are_noise) {
    for (size_t i = 0; i < 600; i++) {
        points[i] = (tw_vec){round(1.4 * (double)i), round(0.04 * (double)i)};
    }
    tw_path *path = fit(points, 600, open_auto);
    ck_assert_double_lt(max_curvature(path), 1 / 200.0);
    tw_path_free(path);
}
END_TEST

START_TEST(two_points_make_a_line) {
    tw_path *path = fit((tw_vec[]){{1, 1}, {4, 5}}, 2, open_auto);
    assert_near(tw_path_length(path), 5, 1e-12);
    assert_near(max_curvature(path), 0, 0);
    tw_path_free(path);
}
END_TEST

/* Repeats, reversals, lattices, and legs of very different lengths. */
static size_t scribble(rng *random, double scale) {
    size_t count = 2 + rng_next(random) % (rng_next(random) % 4 ? 12 : 200);
    uint64_t kind = rng_next(random) % 5;
    tw_vec at = {0, 0};
    for (size_t i = 0; i < count; i++) {
        tw_vec step = gaussian(random);
        step = kind == 0   ? (tw_vec){round(step.x), round(step.y)}
               : kind == 1 ? (tw_vec){round(step.x), 0}
               : kind == 2 ? tw_vec_scale(step, pow(10, rng_between(random, -4, 2)))
               : kind == 3 ? tw_vec_sub(step, at)
                           : (tw_vec){4 + step.x, step.y};
        at = tw_vec_add(at, step);
        points[i] = tw_vec_scale(at, scale);
    }
    return count;
}

START_TEST(any_points_give_continuous_curvature_and_ordered_keypoints) {
    rng random = {9};
    for (int trial = 0; trial < 1500; trial++) {
        double scale = pow(10, rng_between(&random, -6, 6));
        size_t count = scribble(&random, trial % 2 ? scale : 1);
        double distances[] = {TW_SMOOTH_AUTO, TW_SMOOTH_AUTO, 0,
                              pow(10, rng_between(&random, -9, 9))};
        tw_track_options options = {distances[rng_next(&random) % 4], rng_next(&random) % 2,
                                    rng_next(&random) % 2};
        tw_path *path = fit(points, count, options);
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        ck_assert_msg(keypoints[0].s == 0 && keypoints[count - 1].s == tw_path_length(path),
                      "trial %d", trial);
        for (size_t i = 1; i < count; i++) {
            ck_assert_msg(keypoints[i].s >= keypoints[i - 1].s, "trial %d", trial);
        }
        size_t segments = tw_path_outline(path)->segment_count;
        for (size_t i = !options.closed; tw_path_length(path) > 0 && i < segments; i++) {
            const tw_segment *after = &tw_path_outline(path)->segments[i];
            const tw_segment *before =
                &tw_path_outline(path)->segments[(i + segments - 1) % segments];
            tw_vec in = tw_segment_velocity(before, 1);
            tw_vec out = tw_segment_velocity(after, 0);
            double bend_in =
                tw_vec_cross(in, tw_segment_acceleration(before, 1)) / pow(tw_vec_length(in), 3);
            double bend_out =
                tw_vec_cross(out, tw_segment_acceleration(after, 0)) / pow(tw_vec_length(out), 3);
            ck_assert_msg(
                tw_vec_equal(before->to, after->from) && fabs(tw_vec_angle(in, out)) < 1e-5 &&
                    fabs(bend_in - bend_out) <
                        1e-3 * (fabs(bend_in) + 1 / tw_min(tw_vec_length(in), tw_vec_length(out))),
                "trial %d, segment %zu: turn %g, curvature %g and %g", trial, i,
                tw_vec_angle(in, out), bend_in, bend_out);
        }
        tw_path_free(path);
    }
}
END_TEST

START_TEST(tridiagonal_solutions_satisfy_their_rows) {
    rng random = {10};
    for (size_t count = 2; count < 9; count++) {
        tw_tridiagonal_row given[8];
        tw_tridiagonal_row x[8];
        for (size_t i = 0; i < count; i++) {
            x[i] = given[i] = (tw_tridiagonal_row){rng_between(&random, -1, 1), 3,
                                                   rng_between(&random, -1, 1), gaussian(&random)};
        }
        tw_tridiagonal_solve(x, count);
        for (size_t i = 0; i < count; i++) {
            tw_vec sum = tw_vec_mul_add(tw_vec_scale(x[i].value, 3), x[(i + 1) % count].value,
                                        given[i].after);
            sum = tw_vec_mul_add(sum, x[(i + count - 1) % count].value, given[i].before);
            assert_near(tw_vec_distance(sum, given[i].value), 0, 1e-14);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_lap_is_within_five_percent_of_the_true_one, 0, 3);
    tcase_add_loop_test(tests, a_given_distance_is_kept, 0, 2);
    tcase_add_loop_test(tests, a_digitised_line_keeps_its_straights_and_corners, 0, 2);
    tcase_add_test(tests, a_gap_in_a_bend_is_bridged_by_the_bend);
    tcase_add_loop_test(tests, a_parked_receiver_stands_still, 0, 3);
    tcase_add_loop_test(tests, a_parked_car_seldom_creeps_and_never_turns_round, 0, 3);
    tcase_add_loop_test(tests, noise_seldom_makes_a_stop_of_a_turn, 0, 3);
    tcase_add_loop_test(tests, a_walk_there_and_back_turns_round_at_its_end, 0, 4);
    tcase_add_loop_test(tests, a_scribble_after_parking_is_not_driven, 0, 2);
    tcase_add_test(tests, a_route_through_a_street_grid_is_not_noise);
    tcase_add_test(tests, rounded_coordinates_are_noise);
    tcase_add_test(tests, two_points_make_a_line);
    tcase_add_test(tests, any_points_give_continuous_curvature_and_ordered_keypoints);
    tcase_add_test(tests, tridiagonal_solutions_satisfy_their_rows);
}
