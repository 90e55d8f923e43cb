#include "curve/flatten.h"

#include "curve/oracle.h"

typedef struct polyline {
    tw_vec points[20000];
    size_t count;
} polyline;

static bool add_point(void *context, tw_vec to) {
    polyline *line = context;
    line->points[line->count++] = to;
    return line->count < COUNT(line->points);
}

static bool add_cubic(void *context, tw_vec first, tw_vec second, tw_vec to) {
    polyline *line = context;
    tw_vec controls[] = {line->points[line->count - 1], first, second, to};
    bool capacity = true;
    for (int i = 1; capacity && i <= 200; i++) {
        capacity = add_point(line, de_casteljau(controls, 4, i / 200.0));
    }
    return capacity;
}

START_TEST(lines_and_cubics_stay_within_the_tolerance) {
    rng random = {12};
    static polyline line;
    for (int trial = 0; trial < 22; trial++) {
        tw_vec points[9];
        random_points(&random, points, COUNT(points));
        tw_path *path = trial < 20 ? path_of_kind(trial, points, COUNT(points), false)
                                   : svg_path("M0 0A300 70 20 1 0 90 0Q0 200 7 7");
        tw_path_sink sink = {add_point, add_point, trial % 2 ? add_cubic : NULL, NULL, &line};
        line.count = 0;
        ck_assert(tw_outline_flatten(tw_path_outline(path), 0.05, &sink));
        for (int i = 0; i <= 50; i++) {
            tw_vec on = place_of(tw_path_at(path, tw_path_length(path) * i / 50));
            double nearest = INFINITY;
            for (size_t j = 1; j < line.count; j++) {
                nearest = fmin(nearest, distance_to_chord(on, line.points[j - 1], line.points[j]));
            }
            ck_assert_double_le(nearest, 0.05);
        }
        tw_path_free(path);
    }
}
END_TEST

START_TEST(bounds_touch_the_curve_not_its_handles) {
    tw_path *path = svg_path("M0 0C0 100 100 100 100 0");
    tw_box box = tw_outline_bounds(tw_path_outline(path));
    assert_at(box.min, 0, 0, 0);
    assert_at(box.max, 100, 75, 1e-13);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, lines_and_cubics_stay_within_the_tolerance);
    tcase_add_test(tests, bounds_touch_the_curve_not_its_handles);
}
