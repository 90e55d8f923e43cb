/* A program for the first release of libtween, whose tween.h lies beside it, unchanged. It uses
 * every function and struct there, and must keep working with each later library. Neither file may
 * change. */
#include "tween.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PI 3.14159265358979323846

static int failures;

static void expect_at(double actual, double expected, int line) {
    if (!(actual == expected || fabs(actual - expected) <= 1e-7)) {
        printf("line %d: %.17g is not %.17g\n", line, actual, expected);
        failures++;
    }
}

#define EXPECT(actual, expected) expect_at(actual, expected, __LINE__)

static const tw_vec corner[] = {{0, 0}, {30, 0}, {30, 40}};

static void expect_place(tw_path *path, double fraction, double x, double y) {
    tw_sample sample = tw_path_at(path, fraction * tw_path_length(path));
    EXPECT(sample.x, x);
    EXPECT(sample.y, y);
    tw_path_free(path);
}

static void paths(void) {
    const tw_vec arch[] = {{0, 0}, {10, 12}, {20, 0}};
    expect_place(tw_path_cardinal(arch, 3, 0.3, false, NULL), 0.5, 10, 12);
    expect_place(tw_path_catmull_rom(arch, 3, 0.5, false, NULL), 0.5, 10, 12);
    expect_place(tw_path_bezier(arch, 3, NULL), 0.5, 10, 6);
    expect_place(tw_path_bspline(arch, 3, true, NULL), 0, (20.0 + 10) / 6, 12.0 / 6);

    tw_path *path = tw_path_polyline(corner, 3, 10, false, NULL);
    tw_sample sample = tw_path_at(path, 20 + 2.5 * PI);
    EXPECT(tw_path_length(path), 50 + 5 * PI);
    EXPECT(tw_path_closed(path), false);
    EXPECT(sample.x, 20 + sqrt(50));
    EXPECT(sample.y, 10 - sqrt(50));
    EXPECT(sample.s, 20 + 2.5 * PI);
    EXPECT(sample.heading, 45);
    EXPECT(sample.curvature, 0.1);
    tw_path_free(path);

    path = tw_path_svg("M0 0H30V40Z", NULL);
    EXPECT(tw_path_closed(path), true);
    EXPECT(tw_path_at(path, 30).curvature, INFINITY);
    EXPECT(tw_path_at(path, 130).heading, 360);
    tw_path_free(path);
}

static void expect_motion(tw_motion *motion, double duration, tw_pose expected) {
    tw_pose pose = tw_motion_at(motion, expected.t);
    EXPECT(tw_motion_duration(motion), duration);
    EXPECT(pose.t, expected.t);
    EXPECT(pose.at.x, expected.at.x);
    EXPECT(pose.speed, expected.speed);
    EXPECT(pose.acceleration, expected.acceleration);
    tw_motion_free(motion);
}

static void motions(void) {
    tw_path *path = tw_path_svg("M0 0H100", NULL);
    tw_easing *square = tw_easing_parse("ease-in-quad", NULL);
    const double times[] = {0, 4};
    const tw_drive_limits limits = {10, 2, 4, INFINITY, 6, 2};
    EXPECT(tw_easing_at(square, 0.5), 0.25);
    EXPECT(tw_easing_at(NULL, 0.3), 0.3);
    expect_motion(tw_motion_steady(path, 15, 2, NULL), 5, (tw_pose){2, {.x = 34}, 19, 2});
    expect_motion(tw_motion_eased(path, 10, square, NULL), 10, (tw_pose){3, {.x = 9}, 6, 2});
    expect_motion(tw_motion_timed(path, times, 2, NULL), 4, (tw_pose){1, {.x = 25}, 25, 0});
    expect_motion(tw_motion_fastest(path, limits, NULL), 2 + 7.2 + 2, (tw_pose){1, {.x = 7}, 8, 2});
    tw_easing_free(square);
    tw_path_free(path);
}

static void add_area(void *area, const tw_vec *points, size_t count, bool closed) {
    for (size_t i = 0; closed && i < count; i++) {
        tw_vec next = points[(i + 1) % count];
        *(double *)area += (points[i].x * next.y - points[i].y * next.x) / 2;
    }
}

static void morphs(void) {
    const char *const shapes[] = {"M0 0H2V2H0Z", "M0 0H6V6H0Z", "M0 0H2V2H0Z"};
    tw_morph *morph = tw_morph_svg(shapes, 3, NULL);
    tw_ring_sink *sink = add_area;
    double area = 0;
    EXPECT(tw_morph_at(morph, 1.5, sink, &area, NULL), true);
    EXPECT(fabs(area), 16);
    tw_morph_free(morph);
}

static void errors(void) {
    const tw_status statuses[] = {TW_OK, TW_INVALID, TW_TOO_LARGE, TW_NO_MEMORY, TW_STOPPED};
    for (int i = 0; i < 5; i++) {
        EXPECT(statuses[i], i);
    }
    tw_error error;
    tw_path *path = tw_path_polyline(corner, 3, 0, false, &error);
    EXPECT(!tw_motion_timed(path, (const double[]){0, 2, 1}, 3, &error), true);
    EXPECT(error.status, TW_INVALID);
    EXPECT(strcmp(error.field, "times/2") == 0, true);
    EXPECT(strncmp(error.message, "times[2] is 1;", 14) == 0, true);
    EXPECT(!tw_morph_svg((const char *[]){"M0 0H1V1Z", "M0 0X"}, 2, &error), true);
    EXPECT(strcmp(error.field, "shapes/1") == 0, true);
    EXPECT(!tw_path_svg("M0 0H1e99", &error), true);
    EXPECT(error.status, TW_TOO_LARGE);
    tw_path_free(path);
    tw_path_free(NULL);
    tw_easing_free(NULL);
    tw_motion_free(NULL);
    tw_morph_free(NULL);
}

int main(void) {
    paths();
    motions();
    morphs();
    errors();
    printf("%d failures\n", failures);
    return 0;
}
