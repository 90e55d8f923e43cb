/* Each call that takes a tw_cancel asks it as it works, and stops, without a leak, when told to. */
#include "support/unit.h"
#include "tween.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#define POINTS 400
#define SAMPLES 10000
/* Of the times that a call asks, it is stopped at this many, from the first to the last. */
#define TRIALS 6

static tw_vec ring[POINTS];
static tw_path *road;
static tw_motion *drive;

static void set_up(void) {
    for (size_t i = 0; i < POINTS; i++) {
        double angle = 2 * M_PI * (double)i / POINTS;
        double radius = 9 + sin(5 * angle);
        ring[i] = (tw_vec){radius * cos(angle), radius * sin(angle)};
    }
    road = tw_path_cardinal(ring, POINTS, 0.5, true, NULL);
    drive = tw_motion_steady(road, 1, 0, NULL);
}

static void tear_down(void) {
    tw_motion_free(drive);
    tw_path_free(road);
}

static bool make_path(tw_path_spec spec, const tw_cancel *cancel, tw_error *error) {
    tw_path *path = tw_path_create(&spec, cancel, error);
    tw_path_free(path);
    return path;
}

static bool make_svg_path(const tw_cancel *cancel, tw_error *error) {
    char data[8 * POINTS + 5] = "M0 0";
    for (size_t i = 0; i < POINTS; i++) {
        memcpy(data + 4 + 8 * i, "q1 2 3 0", 9);
    }
    return make_path((tw_path_spec){sizeof(tw_path_spec), .svg = data}, cancel, error);
}

static bool make_mapped_subpaths(const tw_cancel *cancel, tw_error *error) {
    tw_map *map = tw_map_create(ring, POINTS, NULL);
    tw_path_spec spec = {sizeof spec, .points = ring, POINTS, .map = map, &(size_t){POINTS / 2}, 1};
    bool made = make_path(spec, cancel, error);
    tw_map_free(map);
    return made;
}

static bool make_motion(const tw_cancel *cancel, tw_error *error) {
    tw_motion_spec spec = {sizeof spec,       road,         TW_DRIVE_FASTEST, .speed = 9,
                           .acceleration = 2, .lateral = 1, .jerk = 3};
    tw_motion *motion = tw_motion_create(&spec, cancel, error);
    tw_motion_free(motion);
    return motion;
}

static bool make_morph(const tw_cancel *cancel, tw_error *error) {
    tw_keyframe_spec keyframes[] = {{.svg = "M0 0H9V9H0ZM3 3V6H6V3Z"},
                                    {.points = ring, .count = POINTS}};
    tw_morph_spec spec = {sizeof spec, keyframes, 2, .keyframe_size = sizeof *keyframes};
    tw_morph *morph = tw_morph_create(&spec, cancel, error);
    bool crossing;
    bool made = morph && tw_morph_crossing_at(morph, 0.5, &crossing, cancel, error);
    tw_morph_free(morph);
    return made;
}

static const double inputs[SAMPLES];

static bool take_samples(const tw_cancel *cancel, tw_error *error) {
    static tw_sample out[SAMPLES];
    return tw_path_samples(road, inputs, SAMPLES, out, cancel, error);
}

static bool take_positions(const tw_cancel *cancel, tw_error *error) {
    static tw_vec out[SAMPLES];
    return tw_path_positions(road, inputs, SAMPLES, out, cancel, error);
}

static bool take_poses(const tw_cancel *cancel, tw_error *error) {
    static tw_pose out[SAMPLES];
    return tw_motion_poses(drive, inputs, SAMPLES, out, cancel, error);
}

static const tw_curve curves[] = {TW_CURVE_CARDINAL, TW_CURVE_CATMULL_ROM, TW_CURVE_BSPLINE,
                                  TW_CURVE_POLYLINE, TW_CURVE_TRACK,       TW_CURVE_NATURAL};

static bool (*const calls[])(const tw_cancel *cancel, tw_error *error) = {
    make_svg_path, make_mapped_subpaths, make_motion, make_morph,
    take_samples,  take_positions,       take_poses};

static bool call(size_t row, const tw_cancel *cancel, tw_error *error) {
    if (row >= COUNT(curves)) {
        return calls[row - COUNT(curves)](cancel, error);
    }
    return make_path((tw_path_spec){sizeof(tw_path_spec), .points = ring, POINTS, curves[row]},
                     cancel, error);
}

typedef struct counter {
    size_t asked, allowed;
} counter;

static bool count(void *context) {
    counter *self = context;
    return ++self->asked > self->allowed;
}

START_TEST(a_call_stops_whenever_it_is_told_to) {
    counter whole = {0, SIZE_MAX};
    ck_assert(call(_i, &(tw_cancel){count, &whole}, NULL));
    ck_assert_uint_ge(whole.asked, 3);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        counter part = {0, (whole.asked - 1) * trial / (TRIALS - 1)};
        tw_error error = {0};
        ck_assert(!call(_i, &(tw_cancel){count, &part}, &error));
        ck_assert_int_eq(error.status, TW_STOPPED);
    }
}
END_TEST

typedef struct job {
    atomic_bool begun, stop;
    tw_error error;
} job;

static bool is_stopped(void *context) {
    job *self = context;
    self->begun = true;
    return self->stop;
}

static void *work_until_stopped(void *context) {
    job *self = context;
    while (make_motion(&(tw_cancel){is_stopped, self}, &self->error)) {
    }
    return NULL;
}

START_TEST(another_thread_can_stop_it) {
    job shared = {0};
    pthread_t worker;
    ck_assert_int_eq(pthread_create(&worker, NULL, work_until_stopped, &shared), 0);
    while (!shared.begun) {
        sched_yield();
    }
    shared.stop = true;
    pthread_join(worker, NULL);
    ck_assert_int_eq(shared.error.status, TW_STOPPED);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, a_call_stops_whenever_it_is_told_to, 0,
                        COUNT(curves) + COUNT(calls));
    tcase_add_test(tests, another_thread_can_stop_it);
}
