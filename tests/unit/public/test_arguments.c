/* Each wrong argument gets an error that names it, and specs of other sizes are read. */
#include "support/unit.h"
#include "tween.h"

#include <stdlib.h>
#include <string.h>

static const tw_vec points[] = {{0, 0}, {30, 0}, {30, 40}, {0, 40}, {-9, 20}, {-5, 9}};
static const tw_vec with_nan[] = {{0, 0}, {NAN, 0}, {1, 1}};
static const tw_vec with_infinity[] = {{0, 0}, {1, 1}, {1, -INFINITY}};
static const char *const shapes[] = {"M0 0H9V9Z", "M0 0H9V9H0Z"};
static const tw_drive_limits limits = {9, 1, 1, .lateral = INFINITY};

static tw_path *path, *loop;
static tw_motion *motion;
static tw_morph *morph;
static tw_error error;

static void set_up(void) {
    path = tw_path_polyline(points, 3, 0, false, NULL);
    loop = tw_path_polyline(points, 3, 0, true, NULL);
    motion = tw_motion_steady(path, 1, 0, NULL);
    morph = tw_morph_svg(shapes, 2, NULL);
}

static void tear_down(void) {
    tw_morph_free(morph);
    tw_motion_free(motion);
    tw_path_free(loop);
    tw_path_free(path);
}

static void assert_failed(bool succeeded, tw_status status, const char *field, int line) {
    ck_assert_msg(
        !succeeded && error.status == status && strcmp(error.field, field) == 0 && error.message[0],
        "line %d: status %d at \"%s\": %s", line, error.status, error.field, error.message);
    error = (tw_error){0};
}

#define INVALID(field, call) assert_failed(call, TW_INVALID, field, __LINE__)
#define TOO_LARGE(field, call) assert_failed(call, TW_TOO_LARGE, field, __LINE__)

#define PATH(...) tw_path_create(&(tw_path_spec){sizeof(tw_path_spec), __VA_ARGS__}, NULL, &error)
#define CURVE(kind, ...) PATH(.points = points, .count = 6, .type = TW_CURVE_##kind, __VA_ARGS__)
#define MOTION(...)                                                                                \
    tw_motion_create(&(tw_motion_spec){sizeof(tw_motion_spec), __VA_ARGS__}, NULL, &error)
#define TIMED(...) MOTION(path, TW_DRIVE_TIMED, __VA_ARGS__)
#define FASTEST(on, ...) MOTION(on, TW_DRIVE_FASTEST, .speed = 9, .acceleration = 1, __VA_ARGS__)
#define MORPH(...)                                                                                 \
    tw_morph_create(&(tw_morph_spec){sizeof(tw_morph_spec), __VA_ARGS__}, NULL, &error)
#define PAIR(...)                                                                                  \
    (tw_keyframe_spec[]){{.svg = "M0 0Q9 0 9 9Z"}, {__VA_ARGS__}}, 2,                              \
        .keyframe_size = sizeof(tw_keyframe_spec)

static void ignore_ring(void *context, const tw_vec *ring, size_t count, bool closed) {
    (void)context, (void)ring, (void)count, (void)closed;
}

static tw_path *curve_of(int type, const tw_vec *given, size_t count) {
    switch (type) {
    case 0:
        return tw_path_cardinal(given, count, 0.5, false, &error);
    case 1:
        return tw_path_catmull_rom(given, count, 0.5, true, &error);
    case 2:
        return tw_path_bspline(given, count, false, &error);
    case 3:
        return tw_path_polyline(given, count, 1, false, &error);
    default:
        return PATH(.points = given, .count = count, .type = type - 4);
    }
}

START_TEST(every_curve_checks_its_points) {
    INVALID("points", curve_of(_i, NULL, 3));
    INVALID("points", curve_of(_i, points, 0));
    INVALID("points", curve_of(_i, points, 1));
    INVALID("points", curve_of(_i, with_nan, 3));
    INVALID("points", curve_of(_i, with_infinity, 3));
    TOO_LARGE("points", curve_of(_i, points, SIZE_MAX));
}
END_TEST

START_TEST(the_short_forms_check_their_arguments) {
    INVALID("points", tw_path_bezier(NULL, 3, &error));
    INVALID("points", tw_path_bezier(points, SIZE_MAX, &error));
    INVALID("tension", tw_path_cardinal(points, 3, NAN, false, &error));
    INVALID("alpha", tw_path_catmull_rom(points, 3, INFINITY, false, &error));
    INVALID("radius", tw_path_polyline(points, 3, -1, false, &error));
    INVALID("data", tw_path_svg(NULL, &error));
    INVALID("data", tw_path_svg("", &error));
    INVALID("text", tw_easing_parse(NULL, &error));
    INVALID("path", tw_motion_steady(NULL, 1, 0, &error));
    INVALID("speed", tw_motion_steady(path, NAN, 0, &error));
    INVALID("path", tw_motion_eased(NULL, 1, NULL, &error));
    INVALID("duration", tw_motion_eased(path, INFINITY, NULL, &error));
    INVALID("path", tw_motion_timed(NULL, (double[]){0, 1, 2}, 3, &error));
    INVALID("times", tw_motion_timed(path, NULL, 3, &error));
    INVALID("times", tw_motion_timed(path, NULL, 0, &error));
    INVALID("times/2", tw_motion_timed(path, (double[]){0, 2, 1}, 3, &error));
    INVALID("times/1", tw_motion_timed(path, (double[]){0, INFINITY, 1}, 3, &error));
    INVALID("times/2", tw_motion_timed(path, (double[]){0, 1, NAN}, 3, &error));
    TOO_LARGE("times", tw_motion_timed(path, (double[]){0, 1, 2}, SIZE_MAX, &error));
    INVALID("path", tw_motion_fastest(NULL, limits, &error));
    INVALID("speed", tw_motion_fastest(path, (tw_drive_limits){0}, &error));
    INVALID("shapes", tw_morph_svg(NULL, 2, &error));
    INVALID("shapes", tw_morph_svg(shapes, 0, &error));
    TOO_LARGE("shapes", tw_morph_svg(shapes, SIZE_MAX, &error));
    INVALID("shapes/1", tw_morph_svg((const char *[]){shapes[0], NULL}, 2, &error));
    INVALID("shapes/1", tw_morph_svg((const char *[]){shapes[0], "M0 0X"}, 2, &error));
    INVALID("morph", tw_morph_at(NULL, 0, ignore_ring, NULL, &error));
    INVALID("t", tw_morph_at(morph, NAN, ignore_ring, NULL, &error));
    INVALID("sink", tw_morph_at(morph, 0, NULL, NULL, &error));
    INVALID("sink", tw_morph_strokes_at(morph, 0, NULL, NULL, &error));
    INVALID("crossing", tw_morph_crossing_at(morph, 0, NULL, NULL, &error));
    INVALID("lonlats", tw_map_create(NULL, 2, &error));
    INVALID("lonlats", tw_map_create(points, 0, &error));
    INVALID("lonlats/1", tw_map_create(with_nan, 3, &error));
    INVALID("lonlats/0", tw_map_create(&(tw_vec){47, 120}, 1, &error));
    ck_assert_ptr_null(tw_morph_svg((const char *[]){shapes[0], "M0 0X"}, 2, NULL));
}
END_TEST

START_TEST(a_function_with_no_error_answers_nan) {
    tw_easing *steps = tw_easing_parse("steps(2)", NULL);
    tw_map *map = tw_map_create(points, 1, NULL);
    const double answers[] = {tw_path_length(NULL),
                              tw_path_at(NULL, 0).x,
                              tw_path_at(path, NAN).heading,
                              tw_path_at(loop, INFINITY).x,
                              tw_path_bounds(NULL).min.x,
                              tw_path_keypoint_distance(NULL, 0),
                              tw_path_keypoint_distance(path, 3),
                              tw_easing_at(steps, NAN),
                              tw_motion_duration(NULL),
                              tw_motion_at(NULL, 0).at.x,
                              tw_motion_at(motion, NAN).at.x,
                              tw_motion_time_at(NULL, 0),
                              tw_motion_time_at(motion, NAN),
                              tw_motion_time_at(motion, INFINITY),
                              tw_morph_duration(NULL),
                              tw_morph_bounds(NULL).max.y,
                              tw_map_project(NULL, points[0]).x,
                              tw_map_project(map, (tw_vec){0, 91}).x,
                              tw_map_unproject(NULL, points[0]).x,
                              tw_map_unproject(map, with_infinity[2]).x,
                              tw_map_bearing(NULL, points[0], 0),
                              tw_map_bearing(map, points[0], NAN)};
    for (size_t i = 0; i < COUNT(answers); i++) {
        ck_assert_msg(isnan(answers[i]), "answer %zu is %g", i, answers[i]);
    }
    ck_assert(!tw_path_closed(NULL) && tw_path_keypoint_count(NULL) == 0);
    tw_map_free(map);
    tw_easing_free(steps);
}
END_TEST

START_TEST(a_batch_checks_its_arguments) {
    double inputs[300] = {[299] = NAN};
    tw_sample samples[300];
    tw_vec positions[1];
    tw_pose poses[300];
    INVALID("path", tw_path_samples(NULL, inputs, 1, samples, NULL, &error));
    INVALID("distances", tw_path_samples(path, NULL, 1, samples, NULL, &error));
    INVALID("out", tw_path_positions(path, inputs, 1, NULL, NULL, &error));
    INVALID("distances/299", tw_path_samples(path, inputs, 300, samples, NULL, &error));
    INVALID("distances/0",
            tw_path_positions(path, &(double){-INFINITY}, 1, positions, NULL, &error));
    TOO_LARGE("distances", tw_path_samples(path, inputs, SIZE_MAX, samples, NULL, &error));
    INVALID("motion", tw_motion_poses(NULL, inputs, 1, poses, NULL, &error));
    INVALID("times/299", tw_motion_poses(motion, inputs, 300, poses, NULL, &error));
    INVALID("cancel/requested", tw_motion_poses(motion, inputs, 1, poses, &(tw_cancel){0}, &error));
    ck_assert(tw_motion_poses(motion, NULL, 0, NULL, NULL, NULL));
}
END_TEST

START_TEST(a_path_spec_is_checked) {
    INVALID("spec", tw_path_create(NULL, NULL, &error));
    INVALID("size", tw_path_create(&(tw_path_spec){.points = points, .count = 3}, NULL, &error));
    INVALID("size", tw_path_create(&(tw_path_spec){.size = SIZE_MAX - 7}, NULL, &error));
    INVALID("type", PATH(.points = points, .count = 3, .type = 7));
    INVALID("type", PATH(.points = points, .count = 3, .type = -1));
    INVALID("svg", PATH(.svg = "M0 0X"));
    INVALID("closed", PATH(.svg = "M0 0H9", .closed = true));
    INVALID("closed", CURVE(BEZIER, .closed = true));
    INVALID("open", CURVE(TRACK, .closed = true, .open = true));
    INVALID("smooth", CURVE(NATURAL, .smooth = &(double){1}));
    INVALID("smooth", CURVE(TRACK, .smooth = &(double){-1}));
    INVALID("smooth", CURVE(TRACK, .smooth = &(double){NAN}));
    INVALID("tension", CURVE(CARDINAL, .tension = &(double){2}));
    INVALID("headings", CURVE(BSPLINE, .headings = (double[6]){0}));
    INVALID("headings/4", CURVE(NATURAL, .headings = (double[6]){[4] = INFINITY}));
    INVALID("breaks", CURVE(TRACK, .break_count = 1));
    INVALID("breaks", CURVE(TRACK, .breaks = &(size_t){3}));
    INVALID("breaks/0", CURVE(TRACK, .breaks = &(size_t){5}, .break_count = 1));
    INVALID("breaks/0", CURVE(TRACK, .breaks = &(size_t){SIZE_MAX}, .break_count = 1));
    INVALID("breaks/1", CURVE(TRACK, .breaks = (size_t[]){4, 2}, .break_count = 2));
    tw_path_spec spec = {sizeof spec, .points = points, .count = 2};
    INVALID("spec", tw_times_mend(NULL, (double[]){0, 1}, NULL, &error));
    INVALID("times", tw_times_mend(&spec, NULL, NULL, &error));
    INVALID("times", tw_times_mend(&spec, (double[]){NAN, NAN}, NULL, &error));
    INVALID("times", tw_times_mend(&spec, (double[]){7, 7}, NULL, &error));
    INVALID("times/1", tw_times_mend(&spec, (double[]){0, INFINITY}, NULL, &error));
    tw_map *map = tw_map_create(points, 1, NULL);
    INVALID("points/1", PATH(.points = (tw_vec[]){{0, 0}, {0, 91}}, .count = 2, .map = map));
    tw_map_free(map);
}
END_TEST

START_TEST(a_motion_spec_is_checked) {
    const double times[] = {0, 1, 2};
    INVALID("spec", tw_motion_create(NULL, NULL, &error));
    INVALID("path", MOTION(.duration = 1));
    INVALID("path", FASTEST(NULL, .jerk = 1));
    INVALID("drive", MOTION(path, .drive = 4));
    INVALID("duration", MOTION(.path = path));
    INVALID("speed", MOTION(path, .speed = 1));
    INVALID("jerk", MOTION(path, TW_DRIVE_STEADY, .speed = 1, .jerk = 1));
    INVALID("reverse", MOTION(path, .duration = 1, .reverse_count = 1));
    INVALID("times", TIMED(.time_count = 3, .max_pause = &(double){1}));
    INVALID("times", TIMED(.times = times, .time_count = 2));
    INVALID("max_pause", TIMED(.times = times, .time_count = 3, .max_pause = &(double){NAN}));
    INVALID("braking", FASTEST(path, .braking = -1));
    INVALID("lateral", FASTEST(path, .lateral = NAN));
    INVALID("jerk", FASTEST(path, .jerk = INFINITY));
    INVALID("flying", FASTEST(path, .flying = true));
    INVALID("start_speed", FASTEST(path, .start_speed = 99));
    INVALID("zones", FASTEST(path, .zone_count = 1));
    INVALID("zones", FASTEST(path, .zones = &(tw_speed_zone){0, 1, 1}));
    TOO_LARGE("zones", FASTEST(path, .zones = &(tw_speed_zone){0, 1, 1}, .zone_count = SIZE_MAX));
    INVALID("zones/0/to", FASTEST(loop, .zones = &(tw_speed_zone){5, -1, 1}, .zone_count = 1));
    INVALID("zones/0/to", FASTEST(loop, .zones = &(tw_speed_zone){5, NAN, 1}, .zone_count = 1));
    INVALID("stops/0/at", FASTEST(path, .stops = &(tw_planned_stop){71, 0}, .stop_count = 1));
    INVALID("stops/0/wait", FASTEST(path, .stops = &(tw_planned_stop){1, NAN}, .stop_count = 1));
}
END_TEST

START_TEST(a_morph_spec_is_checked) {
    const tw_anchor anchor = {{0, 0}, {NAN, 0}};
    INVALID("spec", tw_morph_create(NULL, NULL, &error));
    INVALID("keyframes", MORPH(.count = 2));
    INVALID("keyframes", MORPH(&(tw_keyframe_spec){0}, .count = 1));
    TOO_LARGE("keyframes", MORPH(&(tw_keyframe_spec){0}, .count = SIZE_MAX));
    INVALID("keyframe_size", MORPH((tw_keyframe_spec[2]){{0}}, .count = 2));
    INVALID("method", MORPH(PAIR(.svg = shapes[0]), .method = 4));
    INVALID("turn", MORPH(PAIR(.svg = shapes[0]), .turn = -1));
    INVALID("match", MORPH(PAIR(.svg = shapes[0]), .match = 3));
    INVALID("tolerance", MORPH(PAIR(.svg = shapes[0]), .tolerance = NAN));
    TOO_LARGE("keyframes/0", MORPH(PAIR(.svg = shapes[0]), .tolerance = 1e-300));
    TOO_LARGE("keyframes/1", MORPH(PAIR(.svg = shapes[0]), .tolerance = 9, .max_vertices = 4));
    INVALID("times/1", MORPH(PAIR(.svg = shapes[0]), .times = (double[]){2, 1}));
    INVALID("times/0", MORPH(PAIR(.svg = shapes[0]), .times = (double[]){NAN, 1}));
    INVALID("times/1", MORPH(PAIR(.svg = shapes[0]), .times = (double[]){0, INFINITY}));
    INVALID("keyframes/1/svg", MORPH(PAIR(.svg = "<svg/>")));
    INVALID("keyframes/1/points", MORPH(PAIR(0)));
    INVALID("keyframes/1/points", MORPH(PAIR(.count = 3)));
    INVALID("keyframes/1/points", MORPH(PAIR(.points = with_nan, .count = 3)));
    INVALID("keyframes/1/points", MORPH(PAIR(shapes[0], .points = points)));
    INVALID("keyframes/1/open", MORPH(PAIR(.points = points, 3, .closed = true, .open = true)));
    INVALID("keyframes/1/breaks/0", MORPH(PAIR(.points = points, 6, &(size_t){4}, 1)));
    INVALID("keyframes/1/fill_rule", MORPH(PAIR(shapes[0], .fill_rule = 3)));
    INVALID("keyframes/1/anchors",
            MORPH(PAIR(shapes[0], .anchors = &(tw_anchor){.to = {1, 1}}, 1)));
    INVALID("keyframes/1/anchors/0", MORPH(PAIR(shapes[0], .anchors = &anchor, 1)));
}
END_TEST

/* Just `size` bytes, so that ASan sees a read beyond them. Any past `whole_size` are zero. */
static void *resized(const void *whole, size_t whole_size, size_t size) {
    size_t *copy = calloc(1, size);
    ck_assert_ptr_nonnull(copy);
    memcpy(copy, whole, size < whole_size ? size : whole_size);
    *copy = size;
    return copy;
}

static double length_with_size(size_t size, char last_byte) {
    tw_path_spec spec = {0, .points = points, 3, TW_CURVE_POLYLINE, .radius = 10};
    char *copy = resized(&spec, sizeof spec, size);
    copy[size - 1] |= last_byte;
    tw_path *made = tw_path_create((void *)copy, NULL, &error);
    double length = tw_path_length(made);
    tw_path_free(made);
    free(copy);
    return length;
}

START_TEST(a_path_spec_may_be_older_or_newer) {
    assert_near(length_with_size(offsetof(tw_path_spec, radius), 0), 70, 1e-12);
    assert_near(length_with_size(sizeof(tw_path_spec) + 16, 0), 50 + 5 * M_PI, 1e-12);
    INVALID("size", !isnan(length_with_size(sizeof(tw_path_spec) + 16, 1)));
}
END_TEST

static double duration_with_size(size_t size, char last_byte) {
    tw_motion_spec spec = {
        0, path, TW_DRIVE_FASTEST, .speed = 5, .acceleration = 1, .end_speed = 5};
    char *copy = resized(&spec, sizeof spec, size);
    copy[size - 1] |= last_byte;
    tw_motion *made = tw_motion_create((void *)copy, NULL, &error);
    double duration = tw_motion_duration(made);
    tw_motion_free(made);
    free(copy);
    return duration;
}

/* 14 s at full speed, and 2.5 s more for each end that is at rest. */
START_TEST(a_motion_spec_may_be_older_or_newer) {
    assert_near(duration_with_size(offsetof(tw_motion_spec, zones), 0), 19, 1e-12);
    assert_near(duration_with_size(sizeof(tw_motion_spec) + 8, 0), 16.5, 1e-12);
    INVALID("size", !isnan(duration_with_size(sizeof(tw_motion_spec) + 8, 1)));
}
END_TEST

static double width_with_sizes(size_t size, size_t keyframe_size, char last_byte) {
    char *keyframes = calloc(2, keyframe_size);
    ck_assert_ptr_nonnull(keyframes);
    for (size_t i = 0; i < 2; i++) {
        tw_keyframe_spec keyframe = {.points = points + 2 * i, .count = 3};
        memcpy(keyframes + i * keyframe_size, &keyframe, offsetof(tw_keyframe_spec, breaks));
    }
    keyframes[2 * keyframe_size - 1] |= last_byte;
    tw_morph_spec spec = {0, (void *)keyframes, 2, keyframe_size, .method = TW_MORPH_LINEAR};
    void *copy = resized(&spec, sizeof spec, size);
    tw_morph *made = tw_morph_create(copy, NULL, &error);
    tw_box box = tw_morph_bounds(made);
    tw_morph_free(made);
    free(copy);
    free(keyframes);
    return box.max.x - box.min.x;
}

START_TEST(a_morph_spec_and_its_keyframes_may_be_older_or_newer) {
    size_t newer = sizeof(tw_keyframe_spec) + 8;
    assert_near(width_with_sizes(offsetof(tw_morph_spec, max_vertices), newer, 0), 39, 1e-9);
    assert_near(width_with_sizes(sizeof(tw_morph_spec) + 8, offsetof(tw_keyframe_spec, breaks), 0),
                39, 1e-9);
    INVALID("keyframe_size", !isnan(width_with_sizes(sizeof(tw_morph_spec), newer, 1)));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, every_curve_checks_its_points, 0, 4 + TW_CURVE_NATURAL + 1);
    tcase_add_test(tests, the_short_forms_check_their_arguments);
    tcase_add_test(tests, a_function_with_no_error_answers_nan);
    tcase_add_test(tests, a_batch_checks_its_arguments);
    tcase_add_test(tests, a_path_spec_is_checked);
    tcase_add_test(tests, a_motion_spec_is_checked);
    tcase_add_test(tests, a_morph_spec_is_checked);
    tcase_add_test(tests, a_path_spec_may_be_older_or_newer);
    tcase_add_test(tests, a_motion_spec_may_be_older_or_newer);
    tcase_add_test(tests, a_morph_spec_and_its_keyframes_may_be_older_or_newer);
}
