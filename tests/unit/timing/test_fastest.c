#include "timing/motion.h"

#include "curve/oracle.h"

#include <stdlib.h>
#include <string.h>

static double duration_of(const char *data, tw_drive_limits limits) {
    tw_path *path = svg_path(data);
    tw_motion *motion = tw_motion_fastest(path, limits, NULL);
    ck_assert_ptr_nonnull(motion);
    double duration = tw_motion_duration(motion);
    tw_motion_free(motion);
    tw_path_free(path);
    return duration;
}

START_TEST(durations_with_closed_forms) {
    assert_near(duration_of("M0 0H-4", (tw_drive_limits){10, 1, 1, INFINITY, 0, 0}), 4, 1e-14);
    assert_near(duration_of("M0 0H30H40", (tw_drive_limits){2, 1, 1, 3, 0, 0}), 22, 1e-13);
    assert_near(duration_of("M0 0H6", (tw_drive_limits){10, 1, 3, INFINITY, 0, 0}), 4, 1e-14);
    assert_near(duration_of("M0 0H8", (tw_drive_limits){10, 1, 1, 1, 3, 5}), 2, 1e-14);
    assert_near(duration_of("M0 0H100V100", (tw_drive_limits){99, 1, 1, 5, 0, 0}), 40, 1e-13);
    assert_near(duration_of("M0 0Q200 0 0 0", (tw_drive_limits){99, 1, 1, 5, 0, 0}), 40, 1e-9);
    assert_near(duration_of("M0 0H100V100", (tw_drive_limits){99, 2, 2, INFINITY, 0, 0}), 20,
                1e-13);
    assert_near(duration_of("M3 3", (tw_drive_limits){1, 1, 1, 1, 0, 0}), 0, 0);
    /* Up to sqrt(1200), down to 20, round the arc, and the same backward. */
    assert_near(duration_of("M0 0H200A50 50 0 0 1 200 100H0", (tw_drive_limits){40, 5, 5, 8, 0, 0}),
                2 * (2 * sqrt(1200) - 20) / 5 + 50 * TW_PI / 20, 1e-12);
}
END_TEST

/* From positions alone: three in a row give the speed, its change, and the bend. */
static void assert_limits_hold(const tw_path *path, tw_drive_limits limits, int frames) {
    tw_motion *motion = tw_motion_fastest(path, limits, NULL);
    double dt = 1e-3;
    double worst = 0;
    double reported = 0;
    for (int i = 0; i < frames; i++) {
        double t = dt + (tw_motion_duration(motion) - 2 * dt) * i / frames;
        tw_pose pose = tw_motion_at(motion, t);
        tw_sample before = tw_motion_at(motion, t - dt).at;
        tw_sample after = tw_motion_at(motion, t + dt).at;
        tw_vec in = tw_vec_scale(tw_vec_sub(place_of(pose.at), place_of(before)), 1 / dt);
        tw_vec out = tw_vec_scale(tw_vec_sub(place_of(after), place_of(pose.at)), 1 / dt);
        double change = (tw_vec_length(out) - tw_vec_length(in)) / dt;
        double sideways =
            fabs(tw_vec_cross(in, out)) / dt / tw_vec_length(tw_vec_lerp(in, out, 0.5));
        worst = fmax(worst, tw_vec_length(out) / limits.speed);
        if (fabs(after.heading - before.heading) < 5) { /* or else the chords cut a hairpin */
            worst = fmax(worst, fmax(change / limits.acceleration, -change / limits.braking));
            worst = fmax(worst, sideways / limits.lateral);
        }
        if (isfinite(pose.at.curvature)) {
            reported =
                fmax(reported, pose.speed * pose.speed * fabs(pose.at.curvature) / limits.lateral);
        }
    }
    ck_assert_double_le(worst, 1.001);
    ck_assert_double_le(reported, 1 + 1e-9);
    tw_motion_free(motion);
}

START_TEST(limits_hold_around_cusps_and_hairpins) {
    static const char *const hard[] = {"M0 0H200A50 50 0 0 1 200 100H0", "M0 0C100 100 0 100 100 0",
                                       "M0 0C100 100 .01 100 100 0", "M0 0C0 0 50 0 50 50S0 0 0 0",
                                       "M0 0A200 2 0 1 1 0 1"};
    for (size_t i = 0; i < COUNT(hard); i++) {
        tw_path *path = svg_path(hard[i]);
        assert_limits_hold(path, (tw_drive_limits){40, 5, 5, 8, 0, 0}, 20000);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(a_cusp_is_a_stop) {
    tw_path *path = svg_path("M0 0C100 100 0 100 100 0");
    double half = tw_path_length(path) / 2;
    tw_motion *motion = tw_motion_fastest(path, (tw_drive_limits){99, 1, 1, 50, 0, 0}, NULL);
    assert_near(tw_motion_duration(motion), 4 * sqrt(half), 1e-6);
    assert_near(tw_motion_at(motion, tw_motion_time_at(motion, half)).speed, 0, 1e-5);
    tw_motion_free(motion);
    tw_path_free(path);
}
END_TEST

START_TEST(a_join_rounded_by_a_drawing_program_is_no_stop) {
    tw_drive_limits limits = {10, 1, 1, 5, 0, 0};
    assert_near(duration_of("M0 0H100l100 .01", limits), 30, 1e-6);
    assert_near(duration_of("M0 0H100l100 1", limits), 20 + hypot(100, 1) / 10, 1e-9);
    assert_near(duration_of("M0 0H100l96 28", limits), 40, 1e-9);
}
END_TEST

/* A tight bend, then 1,000 units of straight. The bend alone takes 15.7 s at its limit of 0.1. */
START_TEST(a_bend_just_after_the_start_slows_only_itself) {
    tw_path *path = svg_path("M0 0A1 1 0 0 1 1 1V1001");
    tw_vehicle_limits limits = {10, 2, 2, .lateral = 0.01, .jerk = 0.1, .ellipse = true};
    tw_motion *motion = tw_motion_time_optimal(
        path, &limits, (tw_planner_budget){.max_pieces = SIZE_MAX}, NULL, NULL);
    /* An S-curve over the straight takes 100 + 2·sqrt(10 / 0.1) s. */
    assert_near(tw_motion_duration(motion), 5 * TW_PI + 120, 2);
    tw_motion_free(motion);
    tw_path_free(path);
}
END_TEST

START_TEST(speeds_that_cannot_be_met_say_what_can) {
    tw_path *path = svg_path("M0 0C50 0 60 10 60 40");
    for (int at_end = 0; at_end < 2; at_end++) {
        tw_drive_limits limits = {100, 30, 30, 4, 0, 0};
        double *speed = at_end ? &limits.end_speed : &limits.start_speed;
        tw_error error = {0};
        *speed = 90;
        ck_assert_ptr_null(tw_motion_fastest(path, limits, &error));
        ck_assert_str_eq(error.field, at_end ? "end_speed" : "start_speed");
        *speed = strtod(strstr(error.message, "at most ") + strlen("at most "), NULL);
        tw_motion *motion = tw_motion_fastest(path, limits, NULL);
        ck_assert_ptr_nonnull(motion);
        assert_near(tw_motion_at(motion, at_end * tw_motion_duration(motion)).speed, *speed, 1e-9);
        tw_motion_free(motion);
        *speed *= 1.001;
        ck_assert_ptr_null(tw_motion_fastest(path, limits, NULL));
    }
    tw_path_free(path);
}
END_TEST

START_TEST(the_least_duration_is_a_lower_bound) {
    /* Each leg is 50 units up to speed 10 in 10 s, and 50 more in 5 s. */
    tw_path *corner = svg_path("M0 0H100V100");
    assert_near(tw_motion_min_duration(corner, &(tw_vehicle_limits){10, 1, 1, .lateral = 5}), 30,
                1e-13);
    tw_path_free(corner);
}
END_TEST

static bool always(void *context) {
    (void)context;
    return true;
}

START_TEST(cancellation_or_too_many_pieces_stops_it) {
    tw_path *path = svg_path("M0 0Q50 0 50 50");
    tw_error error = {0};
    tw_cancel cancel = {always, NULL};
    ck_assert_ptr_null(tw_motion_time_optimal(path, &(tw_vehicle_limits){1, 1, 1, .lateral = 1},
                                              (tw_planner_budget){.max_pieces = 999}, &cancel,
                                              &error));
    ck_assert_int_eq(error.status, TW_STOPPED);
    ck_assert_ptr_null(tw_motion_time_optimal(path, &(tw_vehicle_limits){99, 99, 99, .lateral = 1},
                                              (tw_planner_budget){.max_pieces = 2}, NULL, &error));
    ck_assert_int_eq(error.status, TW_TOO_LARGE);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, durations_with_closed_forms);
    tcase_add_test(tests, limits_hold_around_cusps_and_hairpins);
    tcase_add_test(tests, a_cusp_is_a_stop);
    tcase_add_test(tests, a_bend_just_after_the_start_slows_only_itself);
    tcase_add_test(tests, a_join_rounded_by_a_drawing_program_is_no_stop);
    tcase_add_test(tests, speeds_that_cannot_be_met_say_what_can);
    tcase_add_test(tests, the_least_duration_is_a_lower_bound);
    tcase_add_test(tests, cancellation_or_too_many_pieces_stops_it);
}
