/* Specs of odd numbers: each gives a clear error, or an object whose samples are finite. */
#include "support/unit.h"
#include "tween.h"

#include <float.h>

#define ROUNDS 300
#define MAX_POINTS 9

static const size_t one_break = 3;

static bool chance(rng *random, double fraction) {
    return rng_between(random, 0, 1) < fraction;
}

/* Mostly from 0 to `usual`. */
static double number(rng *random, double usual) {
    static const double odd[] = {0,   -0.0, -1,   DBL_TRUE_MIN, 1e-300,  1e-15,    1e-9,      1e-4,
                                 1e5, 1e9,  1e15, -1e15,        DBL_MAX, INFINITY, -INFINITY, NAN};
    return chance(random, 0.1) ? odd[rng_next(random) % COUNT(odd)] : rng_between(random, 0, usual);
}

static double maybe(rng *random, double usual) {
    return chance(random, 0.5) ? number(random, usual) : 0;
}

static size_t scatter(rng *random, tw_vec points[MAX_POINTS]) {
    static const double scales[] = {1, 1, 1, 1, 1e-320, 1e-160, 1e-9, 1e6, 1e13};
    double scale = scales[rng_next(random) % COUNT(scales)];
    for (size_t i = 0; i < MAX_POINTS; i++) {
        points[i] = i > 0 && chance(random, 0.15)
                        ? points[rng_next(random) % i]
                        : (tw_vec){scale * rng_between(random, 0, 90),
                                   scale * (chance(random, 0.3) ? number(random, 90) : 9)};
    }
    return 2 + rng_next(random) % (MAX_POINTS - 1);
}

static bool made(const void *object, const tw_error *error) {
    ck_assert(object || ((error->status == TW_INVALID || error->status == TW_TOO_LARGE) &&
                         error->message[0]));
    return object;
}

static tw_path *some_path(rng *random) {
    tw_vec points[MAX_POINTS];
    double headings[MAX_POINTS];
    for (size_t i = 0; i < MAX_POINTS; i++) {
        headings[i] = chance(random, 0.5) ? number(random, 360) : NAN;
    }
    tw_curve type = rng_next(random) % (TW_CURVE_NATURAL + 1);
    bool headed =
        type == TW_CURVE_CARDINAL || type == TW_CURVE_CATMULL_ROM || type == TW_CURVE_NATURAL;
    double setting = number(random, 1);
    tw_path_spec spec = {sizeof spec, .points = points, .type = type};
    spec.count = scatter(random, points);
    spec.closed = type != TW_CURVE_BEZIER && chance(random, 0.4);
    spec.metres = chance(random, 0.3);
    spec.headings = headed && chance(random, 0.3) ? headings : NULL;
    spec.tension = type == TW_CURVE_CARDINAL ? &setting : NULL;
    spec.alpha = type == TW_CURVE_CATMULL_ROM ? &setting : NULL;
    spec.smooth = type == TW_CURVE_TRACK && chance(random, 0.5) ? &setting : NULL;
    spec.radius = type == TW_CURVE_POLYLINE ? setting : 0;
    spec.break_count = chance(random, 0.1);
    spec.breaks = spec.break_count ? &one_break : NULL;
    tw_error error = {0};
    tw_path *path = tw_path_create(&spec, NULL, &error);
    return made(path, &error) ? path : NULL;
}

static void choose_limits(rng *random, tw_motion_spec *spec) {
    spec->braking = maybe(random, 9);
    spec->lateral = maybe(random, 9);
    spec->jerk = maybe(random, 9);
    spec->deviation = maybe(random, 1);
    spec->grip_ellipse = chance(random, 0.3);
    spec->flying = tw_path_closed(spec->path) && chance(random, 0.5);
    spec->start_speed = chance(random, 0.1) ? number(random, 2) : 0;
    spec->end_speed = chance(random, 0.1) ? number(random, 2) : 0;
}

static tw_motion *some_motion(rng *random, const tw_path *path) {
    double length = tw_path_length(path);
    double times[MAX_POINTS + 2];
    for (size_t i = 0; i < COUNT(times); i++) {
        times[i] = (i > 0 ? times[i - 1] : 0) + (chance(random, 0.3) ? number(random, 9) : 1);
    }
    double max_pause = number(random, 2);
    tw_speed_zone zone = {.from = number(random, length / 2)};
    zone.to = zone.from + number(random, length);
    zone.speed = number(random, 9);
    tw_planned_stop stop = {.at = number(random, length)};
    stop.wait = number(random, 2);
    tw_motion_spec spec = {sizeof spec, path, .reverse = (const bool[]){true, false},
                           .reverse_count = 2};
    spec.drive = chance(random, 0.5) ? TW_DRIVE_FASTEST : rng_next(random) % TW_DRIVE_FASTEST;
    if (spec.drive == TW_DRIVE_EASED) {
        spec.duration = number(random, 9);
    } else if (spec.drive == TW_DRIVE_TIMED) {
        spec.times = times;
        spec.time_count = tw_path_keypoint_count(path);
        spec.max_pause = &max_pause;
    } else {
        spec.speed = number(random, 30);
        spec.acceleration = number(random, 9);
    }
    if (spec.drive == TW_DRIVE_FASTEST) {
        choose_limits(random, &spec);
        spec.zone_count = chance(random, 0.3);
        spec.zones = spec.zone_count ? &zone : NULL;
        spec.stop_count = chance(random, 0.3);
        spec.stops = spec.stop_count ? &stop : NULL;
    }
    tw_error error = {0};
    tw_motion *motion = tw_motion_create(&spec, NULL, &error);
    return made(motion, &error) ? motion : NULL;
}

static void try_driving(rng *random) {
    tw_path *path = some_path(random);
    tw_motion *motion = path ? some_motion(random, path) : NULL;
    for (int i = 0; motion && i <= 8; i++) {
        tw_pose pose = tw_motion_at(motion, tw_motion_duration(motion) * i / 8);
        ck_assert(isfinite(pose.at.x + pose.at.y + pose.at.heading + pose.speed));
        /* These have no right answer, but must return. */
        tw_path_at(path, number(random, 1) * DBL_MAX);
        tw_motion_time_at(motion, number(random, tw_path_length(path)));
    }
    tw_motion_free(motion);
    tw_path_free(path);
}

static void assert_finite(void *context, const tw_vec *points, size_t count, bool closed) {
    (void)context, (void)closed;
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += points[i].x + points[i].y;
    }
    ck_assert(isfinite(sum));
}

static void try_morphing(rng *random) {
    tw_vec points[2][MAX_POINTS];
    tw_keyframe_spec keyframes[2] = {{.points = points[0]}, {.points = points[1]}};
    for (size_t i = 0; i < 2; i++) {
        keyframes[i].count = scatter(random, points[i]);
        keyframes[i].open = chance(random, 0.2);
        keyframes[i].unfilled = chance(random, 0.2);
        keyframes[i].break_count = keyframes[i].count > 5 && chance(random, 0.3);
        keyframes[i].breaks = keyframes[i].break_count ? &one_break : NULL;
    }
    tw_anchor anchor = {points[0][8], points[1][8]};
    keyframes[0].anchor_count = chance(random, 0.2);
    keyframes[0].anchors = keyframes[0].anchor_count ? &anchor : NULL;
    tw_morph_spec spec = {sizeof spec, keyframes, 2, .keyframe_size = sizeof *keyframes};
    spec.method = chance(random, 0.5) ? TW_MORPH_AUTO : rng_next(random) % (TW_MORPH_INTRINSIC + 1);
    spec.turn = rng_next(random) % (TW_TURN_CCW + 1);
    spec.match = rng_next(random) % (TW_MATCH_INDEX + 1);
    tw_error error = {0};
    tw_morph *morph = tw_morph_create(&spec, NULL, &error);
    if (made(morph, &error)) {
        ck_assert(tw_morph_at(morph, rng_between(random, 0, 1), assert_finite, NULL, NULL));
    }
    tw_morph_free(morph);
}

START_TEST(odd_paths_and_motions_are_made_or_refused) {
    for (uint64_t seed = 0; seed < ROUNDS; seed++) {
        try_driving(&(rng){seed});
    }
}
END_TEST

START_TEST(odd_morphs_are_made_or_refused) {
    for (uint64_t seed = 0; seed < ROUNDS / 3; seed++) {
        try_morphing(&(rng){seed});
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, odd_paths_and_motions_are_made_or_refused);
    tcase_add_test(tests, odd_morphs_are_made_or_refused);
}
