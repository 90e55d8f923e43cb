/* Whichever allocation fails, a function of tween.h gives TW_NO_MEMORY or its usual result. Each
 * row makes its objects, and returns a number that depends on them, or NaN. */
#include "failing_malloc.h"
#include "support/unit.h"
#include "tween.h"

static const tw_vec points[] = {{0, 0}, {50, 9}, {20, 40}, {20, 40}, {-9, 30}, {5, 70}};

static double probe_path(tw_path *path) {
    double found = path ? tw_path_length(path) + tw_path_at(path, 30).heading : NAN;
    tw_path_free(path);
    return found;
}

static double cardinal(tw_error *error) {
    return probe_path(tw_path_cardinal(points, COUNT(points), 0.3, true, error));
}

static double catmull_rom(tw_error *error) {
    return probe_path(tw_path_catmull_rom(points, COUNT(points), 0.5, false, error));
}

static double bspline(tw_error *error) {
    return probe_path(tw_path_bspline(points, COUNT(points), false, error));
}

static double bezier(tw_error *error) {
    return probe_path(tw_path_bezier(points, COUNT(points), error));
}

static double polyline(tw_error *error) {
    return probe_path(tw_path_polyline(points, COUNT(points), 4, true, error));
}

static double svg_path(tw_error *error) {
    return probe_path(tw_path_svg("M0 0H9Q20 0 20 9A5 9 30 1 1 7 2zm40 0c9 9 0 9 9 0", error));
}

static double easings(tw_error *error) {
    static const char *const texts[] = {"ease-out-bounce", "cubic-bezier(.6,-.5,.3,1.5)",
                                        "steps(3)", "linear(0,1 20% 60%,0)", "spring(1,100,10,0)"};
    double sum = 0;
    for (size_t i = 0; i < COUNT(texts) && !isnan(sum); i++) {
        tw_easing *easing = tw_easing_parse(texts[i], error);
        sum += easing ? tw_easing_at(easing, 0.4) : NAN;
        tw_easing_free(easing);
    }
    return sum;
}

static tw_path *road(tw_error *error) {
    return tw_path_catmull_rom(points, COUNT(points), 0.5, false, error);
}

static double probe_motion(tw_path *path, tw_motion *motion) {
    double found = motion ? tw_motion_duration(motion) + tw_motion_at(motion, 1).at.x : NAN;
    tw_motion_free(motion);
    tw_path_free(path);
    return found;
}

static double steady(tw_error *error) {
    tw_path *path = road(error);
    return probe_motion(path, path ? tw_motion_steady(path, 9, 1, error) : NULL);
}

static double eased(tw_error *error) {
    tw_path *path = road(error);
    return probe_motion(path, path ? tw_motion_eased(path, 2, NULL, error) : NULL);
}

static double timed(tw_error *error) {
    static const double times[COUNT(points)] = {0, 2, 3, 4, 7, 8};
    tw_path *path = road(error);
    return probe_motion(path, path ? tw_motion_timed(path, times, COUNT(times), error) : NULL);
}

static double fastest(tw_error *error) {
    const tw_drive_limits limits = {.speed = 40, .acceleration = 5, .braking = 7, .lateral = 8};
    tw_path *path = road(error);
    return probe_motion(path, path ? tw_motion_fastest(path, limits, error) : NULL);
}

static void add_ring(void *sum, const tw_vec *ring, size_t count, bool closed) {
    for (size_t i = 0; i < count; i++) {
        *(double *)sum += ring[i].x + 2 * ring[i].y + closed;
    }
}

static double probe_morph(const char *from, const char *to, tw_error *error) {
    tw_morph *morph = tw_morph_svg((const char *const[]){from, to}, 2, error);
    double sum = 0;
    bool found = morph && tw_morph_at(morph, 0.4, add_ring, &sum, error);
    tw_morph_free(morph);
    return found ? sum : NAN;
}

static double morph_with_a_hole(tw_error *error) {
    return probe_morph("M0 0H100V20H20V60H0Z", "M0 0H90V90H0ZM30 30V70H70V30Z", error);
}

static double morph_of_strokes(tw_error *error) {
    return probe_morph("M4 6H20M4 12H20M4 18H20", "M18 6 6 18M6 6Q9 15 18 18", error);
}

static double morph_that_must_unwind(tw_error *error) {
    return probe_morph("M0 0H50V50H10V20H30V30H20V40H40V10H0Z",
                       "M50 0H0V50H40V20H20V30H30V40H10V10H50Z", error);
}

static double path_from(tw_path_spec spec, tw_error *error) {
    spec.size = sizeof spec;
    spec.points = points;
    spec.count = COUNT(points);
    return probe_path(tw_path_create(&spec, NULL, error));
}

static double natural(tw_error *error) {
    static const double headings[COUNT(points)] = {0, 90, NAN, NAN, 180, NAN};
    return path_from((tw_path_spec){.type = TW_CURVE_NATURAL, .headings = headings}, error);
}

static double tracks_on_a_map(tw_error *error) {
    tw_map *map = tw_map_create(points, COUNT(points), error);
    tw_path_spec spec = {
        .type = TW_CURVE_TRACK, .map = map, .breaks = &(size_t){3}, .break_count = 1};
    double found = map ? path_from(spec, error) : NAN;
    tw_map_free(map);
    return found;
}

static double motion_from(tw_motion_spec spec, tw_error *error) {
    tw_path *path = road(error);
    spec.size = sizeof spec;
    spec.path = path;
    spec.reverse = (const bool[]){true, false};
    spec.reverse_count = 2;
    return probe_motion(path, path ? tw_motion_create(&spec, NULL, error) : NULL);
}

static double shortened_pauses(tw_error *error) {
    static const double times[COUNT(points)] = {0, NAN, 3, 40, 47, 48};
    return motion_from(
        (tw_motion_spec){.drive = TW_DRIVE_TIMED, .times = times, COUNT(times), &(double){1}},
        error);
}

static double mended_times(tw_error *error) {
    double times[COUNT(points)] = {50, 52, 52, 51, 57, NAN};
    tw_path_spec spec = {sizeof spec, .points = points, .count = COUNT(points)};
    return tw_times_mend(&spec, times, NULL, error) ? times[COUNT(times) - 1] : NAN;
}

static double every_limit(tw_error *error) {
    tw_motion_spec spec = {.drive = TW_DRIVE_FASTEST,
                           .speed = 40,
                           .acceleration = 5,
                           .zones = &(tw_speed_zone){9, 30, 4},
                           .zone_count = 1,
                           .stops = &(tw_planned_stop){70, 1},
                           .stop_count = 1,
                           .grip_ellipse = true,
                           .lateral = 8,
                           .jerk = 9};
    return motion_from(spec, error);
}

static double batches(tw_error *error) {
    tw_path *path = road(error);
    tw_motion *motion = path ? tw_motion_steady(path, 9, 1, error) : NULL;
    const double at = 3;
    tw_sample sample;
    tw_vec position;
    tw_pose pose;
    bool found = motion && tw_path_samples(path, &at, 1, &sample, NULL, error) &&
                 tw_path_positions(path, &at, 1, &position, NULL, error) &&
                 tw_motion_poses(motion, &at, 1, &pose, NULL, error);
    return probe_motion(path, motion) + (found ? sample.x + position.y + pose.speed : NAN);
}

static void add_stroke(void *sum, const tw_vec *ring, size_t count, bool closed, double width) {
    add_ring(sum, ring, count, closed);
    *(double *)sum += width;
}

static double morph_of_points_and_data(tw_error *error) {
    tw_keyframe_spec keyframes[] = {
        {.points = points, COUNT(points), &(size_t){3}, 1},
        {"M0 0H40V40H0", .closed = true, .anchors = &(tw_anchor){{0, 0}, {20, 40}}, 1},
        {.points = points, 3}};
    tw_morph_spec spec = {sizeof spec, keyframes, COUNT(keyframes),
                          .keyframe_size = sizeof *keyframes};
    tw_morph *morph = tw_morph_create(&spec, NULL, error);
    double sum = 0;
    bool crossing;
    bool found = morph && tw_morph_strokes_at(morph, 0.4, add_stroke, &sum, error) &&
                 tw_morph_crossing_at(morph, 1.4, &crossing, NULL, error);
    tw_morph_free(morph);
    return found ? sum + crossing : NAN;
}

#define ROW(function)                                                                              \
    { #function, function }

static const struct {
    const char *name;
    double (*probe)(tw_error *error);
} rows[] = {
    ROW(cardinal),
    ROW(catmull_rom),
    ROW(bspline),
    ROW(bezier),
    ROW(polyline),
    ROW(svg_path),
    ROW(easings),
    ROW(steady),
    ROW(eased),
    ROW(timed),
    ROW(fastest),
    ROW(morph_with_a_hole),
    ROW(morph_of_strokes),
    ROW(morph_that_must_unwind),
    ROW(natural),
    ROW(tracks_on_a_map),
    ROW(shortened_pauses),
    ROW(mended_times),
    ROW(every_limit),
    ROW(batches),
    ROW(morph_of_points_and_data),
};

typedef struct trial {
    double (*probe)(tw_error *error);
    double expected;
} trial;

static outcome probe_again(void *context) {
    const trial *row = context;
    tw_error error = {0};
    double found = row->probe(&error);
    return found == row->expected                         ? SUCCEEDED
           : isnan(found) && error.status == TW_NO_MEMORY ? OUT_OF_MEMORY
                                                          : WRONG;
}

START_TEST(a_function_gives_its_result_or_runs_out_of_memory) {
    trial row = {rows[_i].probe, rows[_i].probe(NULL)};
    fail_each_allocation(rows[_i].name, probe_again, &row);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_function_gives_its_result_or_runs_out_of_memory, 0, COUNT(rows));
}
