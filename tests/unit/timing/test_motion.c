/* The laws that are formulas: steady, eased and timed. */
#include "timing/motion.h"

#include "curve/oracle.h"

START_TEST(steady_arrives_or_stops) {
    const struct {
        double speed, acceleration, duration, reach;
    } cases[] = {
        {50, 0, 2, 100}, {0, 8, 5, 100}, {30, -4, 5, 100}, {20, -2, 10, 100}, {10, -1, 10, 50}};
    tw_path *path = svg_path("M0 0H60V40");
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_motion *motion = tw_motion_steady(path, cases[i].speed, cases[i].acceleration, NULL);
        assert_near(tw_motion_duration(motion), cases[i].duration, 1e-14);
        ck_assert(tw_motion_arrived(motion) == (cases[i].reach == 100));
        tw_pose later = tw_motion_at(motion, 99);
        assert_near(later.at.s, cases[i].reach, 0);
        assert_near(later.speed, 0, 0);
        double corner = tw_motion_keypoint_time(motion, 1);
        ck_assert(cases[i].reach < 60 ? isnan(corner)
                                      : fabs(tw_motion_at(motion, corner).at.s - 60) < 1e-12);
        tw_motion_free(motion);
    }
    ck_assert_ptr_null(tw_motion_steady(path, 0, -1, NULL));
    ck_assert_ptr_null(tw_motion_steady(path, 1e-300, 0, NULL));
    tw_path_free(path);
}
END_TEST

START_TEST(overshoot_backs_up_facing_forward) {
    tw_path *path = svg_path("M0 0V300");
    tw_easing *easing = tw_easing_parse("cubic-bezier(0.6,-0.5,0.3,1.5)", NULL);
    tw_motion *motion = tw_motion_eased(path, 2, easing, NULL);
    tw_pose early = tw_motion_at(motion, 0.1);
    ck_assert(early.at.y < 0 && early.speed < 0 && early.at.heading == 90);
    ck_assert_double_gt(tw_motion_at(motion, 1.7).at.y, 300);
    assert_at(place_of(tw_motion_at(motion, 2).at), 0, 300, 0);
    double first_at_end = tw_motion_keypoint_time(motion, 1);
    ck_assert_double_lt(first_at_end, 1.5);
    assert_near(tw_motion_at(motion, first_at_end).at.s, 300, 1e-9);
    tw_motion_free(motion);
    tw_easing_free(easing);
    tw_path_free(path);
}
END_TEST

START_TEST(eased_rates_are_finite_and_the_end_is_on_time) {
    static const struct {
        const char *text;
        double at_end;
    } cases[] = {
        {"ease-out", 2},
        {"ease-in", 2},
        {"cubic-bezier(0,1,1,0)", 2},
        {"cubic-bezier(1,0,0,1)", 2},
        {"ease-out-quint", 2},
        {"ease-in-circ", 2},
        {"ease-out-bounce", 2 / 2.75},
        {"steps(4, start)", 1.5},
        {"linear(0, 1 50%, 1)", 1},
    };
    tw_path *path = svg_path("M0 0H100");
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_easing *easing = tw_easing_parse(cases[i].text, NULL);
        tw_motion *motion = tw_motion_eased(path, 2, easing, NULL);
        for (int t = 0; t <= 2; t++) {
            tw_pose pose = tw_motion_at(motion, t);
            ck_assert_msg(fabs(pose.speed) + fabs(pose.acceleration) < 1e9, "%s", cases[i].text);
        }
        assert_near(tw_motion_keypoint_time(motion, 1), cases[i].at_end, 1e-9);
        tw_motion_free(motion);
        tw_easing_free(easing);
    }
    tw_path_free(path);
}
END_TEST

START_TEST(set_times_are_met_smoothly_and_forward) {
    rng random = {1};
    for (int trial = 0; trial < 60; trial++) {
        tw_vec points[6];
        random_points(&random, points, COUNT(points));
        points[3] = points[2];
        tw_path *path = path_of_kind(trial, points, COUNT(points), trial % 2);
        size_t count;
        const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
        double times[COUNT(points) + 1] = {trial % 3};
        for (size_t i = 1; i < count; i++) {
            bool together = keypoints[i].s == keypoints[i - 1].s && trial % 4 < 2;
            times[i] = times[i - 1] + (together ? 0 : pow(10, rng_between(&random, -1, 1)));
        }
        tw_motion *motion = tw_motion_timed(path, times, count, NULL);
        for (size_t i = 0; i < count; i++) {
            tw_pose pose = tw_motion_at(motion, times[i]);
            assert_near(pose.at.s, keypoints[i].s, 1e-9);
            if (times[i] > 0) {
                assert_near(tw_motion_at(motion, times[i] - 1e-9).speed, pose.speed, 1e-3);
            }
        }
        for (int step = 0; step < 300; step++) {
            double t = times[count - 1] * (step + 0.5) / 300;
            tw_pose pose = tw_motion_at(motion, t);
            double ahead = tw_motion_at(motion, t + 1e-7).at.s - pose.at.s;
            ck_assert(ahead >= 0 && fabs(ahead / 1e-7 - pose.speed) < 0.05);
        }
        tw_motion_free(motion);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(even_times_on_even_keypoints_are_one_speed) {
    tw_path *path = svg_path("M0 0H10H20H30");
    tw_motion *motion = tw_motion_timed(path, (double[]){0, 2, 4, 6}, 4, NULL);
    for (int step = 0; step <= 12; step++) {
        assert_near(tw_motion_at(motion, step / 2.0).speed, 5, 1e-14);
    }
    tw_error error = {0};
    ck_assert_ptr_null(tw_motion_timed(path, (double[]){0, 2, 2, 6}, 4, &error));
    ck_assert_str_eq(error.field, "times/2");
    tw_motion_free(motion);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, steady_arrives_or_stops);
    tcase_add_test(tests, overshoot_backs_up_facing_forward);
    tcase_add_test(tests, eased_rates_are_finite_and_the_end_is_on_time);
    tcase_add_test(tests, set_times_are_met_smoothly_and_forward);
    tcase_add_test(tests, even_times_on_even_keypoints_are_one_speed);
}
