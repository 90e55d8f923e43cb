/* What the specs make, against closed forms. tests/install holds it to the service's answers. */
#include "support/unit.h"
#include "tween.h"

#define CREATE(kind, ...)                                                                          \
    tw_##kind##_create(&(tw_##kind##_spec){sizeof(tw_##kind##_spec), __VA_ARGS__}, NULL, NULL)

static void assert_box(tw_box box, tw_box expected) {
    assert_near(box.min.x, expected.min.x, 1e-9);
    assert_near(box.min.y, expected.min.y, 1e-9);
    assert_near(box.max.x, expected.max.x, 1e-9);
    assert_near(box.max.y, expected.max.y, 1e-9);
}

START_TEST(bounds_hold_the_curve_and_not_its_handles) {
    tw_path *path = CREATE(path, .svg = "M0 0Q5 8 10 0");
    assert_box(tw_path_bounds(path), (tw_box){{0, 0}, {10, 4}});
    tw_path_free(path);
}
END_TEST

START_TEST(a_batch_has_the_bits_of_single_samples) {
    enum {
        SIZE = 700
    };
    tw_path *path =
        CREATE(path, .svg = _i ? "M0 0C9 9 0 9 9 0H20A5 9 30 0 1 7 -9Z" : "M0 0Q9 0 9 9T9 30");
    tw_motion *motion = CREATE(motion, path, TW_DRIVE_FASTEST, (bool[]){true, false}, 2, .speed = 3,
                               .acceleration = 1, .lateral = 1);
    rng random = {7};
    double inputs[SIZE];
    for (size_t i = 0; i < SIZE; i++) {
        inputs[i] = i < SIZE / 2 ? (double)i / 8 : rng_between(&random, -50, 150);
    }
    tw_sample samples[SIZE];
    tw_vec positions[SIZE];
    tw_pose poses[SIZE];
    ck_assert(tw_path_samples(path, inputs, SIZE, samples, NULL, NULL) &&
              tw_path_positions(path, inputs, SIZE, positions, NULL, NULL) &&
              tw_motion_poses(motion, inputs, SIZE, poses, NULL, NULL));
    for (size_t i = 0; i < SIZE; i++) {
        tw_sample sample = tw_path_at(path, inputs[i]);
        tw_pose pose = tw_motion_at(motion, inputs[i]);
        ck_assert_mem_eq(&samples[i], &sample, sizeof sample);
        ck_assert_mem_eq(&positions[i], &sample, sizeof *positions);
        ck_assert_mem_eq(&poses[i], &pose, sizeof pose);
    }
    tw_motion_free(motion);
    tw_path_free(path);
}
END_TEST

START_TEST(a_natural_spline_passes_its_waypoints_in_their_directions) {
    const tw_vec points[] = {{0, 0}, {3, 1}, {1, 4}};
    const double headings[] = {0, 90, 180};
    tw_path *path = CREATE(path, .points = points, 3, TW_CURVE_NATURAL, .headings = headings);
    ck_assert_uint_eq(tw_path_keypoint_count(path), 3);
    for (size_t i = 0; i < 3; i++) {
        tw_sample at = tw_path_at(path, tw_path_keypoint_distance(path, i));
        assert_near(hypot(at.x - points[i].x, at.y - points[i].y), 0, 1e-8);
        assert_near(at.heading, headings[i], 1e-6);
    }
    tw_path_free(path);
}
END_TEST

/* Noise that is even from -0.5 to 0.5 has an RMS of 0.29 along each axis. */
START_TEST(a_track_finds_the_circle_under_its_noise) {
    tw_vec points[401];
    rng random = {3};
    for (size_t i = 0; i < 400; i++) {
        double radius = (i == 77 ? 260 : 200) + rng_between(&random, -0.5, 0.5);
        points[i] =
            (tw_vec){radius * cos((double)i * M_PI / 200), radius * sin((double)i * M_PI / 200)};
    }
    points[400] = points[0];
    tw_track_fit fit;
    tw_path *path = CREATE(path, .points = points, 401, TW_CURVE_TRACK, .open = _i, .fit = &fit);
    ck_assert(tw_path_closed(path) == !_i);
    assert_near(tw_path_length(path), 400 * M_PI, 1);
    assert_near(tw_path_at(path, 600).curvature, 1.0 / 200, 5e-4);
    assert_near(fit.smooth, 0.29, 0.05);
    ck_assert_uint_eq(fit.outliers, 1);
    tw_path_free(path);
}
END_TEST

/* The equator's radius is 6,378,137 m. */
START_TEST(a_map_measures_the_equator_across_the_180th_meridian) {
    const tw_vec lonlats[] = {{179.95, 0}, {-179.95, 0}};
    tw_map *map = tw_map_create(lonlats, 2, NULL);
    tw_path *path = CREATE(path, .points = lonlats, 2, TW_CURVE_TRACK, .map = map);
    double length = 6378137 * M_PI / 1800;
    assert_near(tw_path_length(path), length, 1e-3);
    assert_near(tw_map_project(map, lonlats[1]).x, length, 1e-3);
    assert_near(tw_map_unproject(map, (tw_vec){length / 4, 0}).x, 179.975, 1e-8);
    assert_near(tw_map_bearing(map, (tw_vec){0, 0}, 0), 90, 1e-6);
    tw_path_free(path);
    tw_map_free(map);
}
END_TEST

static void assert_duration(tw_motion *motion, double expected) {
    assert_near(tw_motion_duration(motion), expected, 1e-9);
    tw_motion_free(motion);
}

#define FASTEST(...)                                                                               \
    CREATE(motion, path, TW_DRIVE_FASTEST, .speed = 10, .acceleration = 2, __VA_ARGS__)

/* At full speed it would take 20 s. Changing speed by d at the rate a loses d²/(20·a). */
START_TEST(limits_give_the_times_of_a_line) {
    tw_path *path = CREATE(path, .svg = "M0 0H200");
    assert_duration(FASTEST(.braking = 0), 25);
    assert_duration(FASTEST(.braking = 1, .start_speed = 10), 25);
    assert_duration(FASTEST(.jerk = 1), 25 + 2);
    assert_duration(FASTEST(.stops = &(tw_planned_stop){100, 3}, 1), 25 + 5 + 3);
    assert_duration(FASTEST(.zones = &(tw_speed_zone){80, 120, 5}, 1), 25 + 1.25 + 4);
    tw_motion *motion = FASTEST(.reverse = &(bool){true}, 1);
    assert_near(tw_motion_time_at(motion, 25), 5, 1e-9);
    assert_near(tw_motion_at(motion, 10).speed, -10, 1e-9);
    assert_near(fabs(tw_motion_at(motion, 10).at.heading), 180, 1e-9);
    tw_motion_free(motion);
    tw_path_free(path);
}
END_TEST

START_TEST(a_flying_lap_of_a_circle_holds_the_speed_of_its_bend) {
    tw_path *path = CREATE(path, .svg = "M9 0A9 9 0 0 1 -9 0A9 9 0 0 1 9 0Z");
    assert_duration(FASTEST(.flying = true, .lateral = 4), 2 * M_PI * 9 / sqrt(4 * 9));
    tw_path_free(path);
}
END_TEST

START_TEST(a_long_wait_is_cut) {
    const tw_vec points[] = {{0, 0}, {5, 0}, {5, 0}, {7, 0}, {9, 0}};
    tw_path *path = CREATE(path, .points = points, 5, .waits = true);
    assert_near(tw_path_length(path), 9, 1e-9);
    const double times[] = {0, 2, 100, NAN, 103};
    assert_duration(CREATE(motion, path, TW_DRIVE_TIMED, .times = times, 5), 103);
    assert_duration(CREATE(motion, path, TW_DRIVE_TIMED, .times = times, 5, &(double){0}), 5);
    tw_path_free(path);
}
END_TEST

/* A unit a second, by a clock that is put back an hour in the gap between two subpaths. */
START_TEST(recorded_times_are_mended) {
    const tw_vec points[] = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {50, 0}, {51, 0}, {52, 0}, {54, 0}};
    double times[] = {NAN, 5001, 5002, 5003, 1410, 1411, 1412, NAN};
    const double expected[] = {0, 1, 2, 3, NAN, 4, 5, 7};
    tw_path_spec spec = {sizeof spec, .points = points, COUNT(points), .breaks = &(size_t){4}, 1};
    ck_assert(tw_times_mend(&spec, times, NULL, NULL));
    for (size_t i = 0; i < COUNT(times); i++) {
        ck_assert(isnan(expected[i]) ? isnan(times[i]) : times[i] == expected[i]);
    }
}
END_TEST

typedef struct totals {
    size_t rings, open;
    double area;
    double ink; /* the length of each stroke, times its width */
} totals;

static void add_stroke(void *context, const tw_vec *points, size_t count, bool closed,
                       double width) {
    totals *sum = context;
    double area = 0;
    for (size_t i = 0; i + !closed < count; i++) {
        tw_vec a = points[i];
        tw_vec b = points[(i + 1) % count];
        area += (a.x * b.y - a.y * b.x) / 2;
        sum->ink += width * hypot(b.x - a.x, b.y - a.y);
    }
    sum->area += fabs(area);
    sum->open += !closed;
    sum->rings++;
}

static totals totals_at(const tw_morph *morph, double t) {
    totals sum = {0};
    ck_assert(tw_morph_strokes_at(morph, t, add_stroke, &sum, NULL));
    return sum;
}

static const tw_vec small[] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
static const tw_vec large[] = {{0, 0}, {6, 0}, {6, 6}, {0, 6}, {1, 1}, {1, 2}, {2, 2}, {2, 1}};

START_TEST(lists_of_points_blend_at_their_times_with_their_easings) {
    tw_easing *square = tw_easing_parse("ease-in-quad", NULL);
    tw_easing *steps = tw_easing_parse("steps(4)", NULL);
    tw_keyframe_spec keyframes[] = {
        {.points = small, 4}, {.points = large, 4, .easing = steps}, {.points = small, 4}};
    tw_morph *morph = CREATE(morph, keyframes, 3, sizeof *keyframes, (double[]){1, 3, 4}, square,
                             .method = TW_MORPH_LINEAR);
    assert_near(tw_morph_duration(morph), 4, 0);
    assert_box(tw_morph_bounds(morph), (tw_box){{0, 0}, {6, 6}});
    assert_near(totals_at(morph, 0).area, 2 * 2, 1e-9);
    assert_near(totals_at(morph, 2).area, 3 * 3, 1e-9);
    assert_near(totals_at(morph, 3.3).area, 5 * 5, 1e-9);
    tw_morph_free(morph);
    tw_easing_free(steps);
    tw_easing_free(square);
}
END_TEST

START_TEST(lists_of_points_make_holes_and_lines) {
    tw_keyframe_spec keyframes[] = {{.points = large, 8, &(size_t){4}, 1, .open = _i},
                                    {.points = small, 4, .open = _i}};
    tw_morph *morph = CREATE(morph, keyframes, 2, .keyframe_size = sizeof *keyframes);
    int edges = _i ? 3 : 4;
    assert_near(totals_at(morph, 0).ink, edges * (6 + 1), 1e-9);
    assert_near(totals_at(morph, 1).ink, edges * 2, 1e-9);
    totals halfway = totals_at(morph, 0.5);
    ck_assert_uint_eq(halfway.open, _i ? halfway.rings : 0);
    tw_morph_free(morph);
}
END_TEST

/* The triangle has sides of 12, 10 and 10, and is cut in two on its way to the bars. */
START_TEST(the_seam_of_a_split_has_no_width_at_its_keyframe) {
    tw_morph *morph =
        tw_morph_svg((const char *[]){"M0 0L8 6L0 12Z", "M0 0H3V12H0ZM5 0H8V12H5Z"}, 2, NULL);
    assert_near(totals_at(morph, 0).ink, 32, 1e-9);
    assert_near(totals_at(morph, 1).ink, 60, 1e-9);
    tw_morph_free(morph);
}
END_TEST

START_TEST(a_square_crosses_on_its_way_to_a_bow_tie) {
    tw_keyframe_spec keyframes[] = {{.points = small, 4},
                                    {.points = (tw_vec[]){{0, 0}, {2, 0}, {0, 2}, {2, 2}}, 4}};
    tw_morph *morph = CREATE(morph, keyframes, 2, sizeof *keyframes, .method = TW_MORPH_LINEAR);
    bool crossing;
    ck_assert(tw_morph_crossing_at(morph, _i ? 0.6 : 0.4, &crossing, NULL, NULL));
    ck_assert(crossing == _i);
    tw_morph_free(morph);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, bounds_hold_the_curve_and_not_its_handles);
    tcase_add_loop_test(tests, a_batch_has_the_bits_of_single_samples, 0, 2);
    tcase_add_test(tests, a_natural_spline_passes_its_waypoints_in_their_directions);
    tcase_add_loop_test(tests, a_track_finds_the_circle_under_its_noise, 0, 2);
    tcase_add_test(tests, a_map_measures_the_equator_across_the_180th_meridian);
    tcase_add_test(tests, limits_give_the_times_of_a_line);
    tcase_add_test(tests, a_flying_lap_of_a_circle_holds_the_speed_of_its_bend);
    tcase_add_test(tests, a_long_wait_is_cut);
    tcase_add_test(tests, recorded_times_are_mended);
    tcase_add_test(tests, lists_of_points_blend_at_their_times_with_their_easings);
    tcase_add_loop_test(tests, lists_of_points_make_holes_and_lines, 0, 2);
    tcase_add_test(tests, the_seam_of_a_split_has_no_width_at_its_keyframe);
    tcase_add_loop_test(tests, a_square_crosses_on_its_way_to_a_bow_tie, 0, 2);
}
