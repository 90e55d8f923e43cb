/* Random roads under random limits, measured from the poses alone at 1,000 frames a second. */
#include "curve/oracle.h"
#include "curve/splines/waypoints.h"
#include "timing/motion.h"

#include <stdlib.h>
#include <string.h>

#ifndef TRIALS
#define TRIALS 28
#endif
#define FRAME 1e-3
/* What differences of poses add by rounding, and by taking chords for arcs. */
#define TOLERANCE 1.002

typedef struct trial {
    tw_path *path;
    tw_vehicle_limits limits;
    tw_speed_zone zones[3];
    tw_planned_stop stops[2];
} trial;

static bool chance(rng *random, double probability) {
    return rng_between(random, 0, 1) < probability;
}

static tw_path *random_road(rng *random, int kind, bool closed) {
    tw_vec points[6];
    double headings[COUNT(points)];
    random_points(random, points, COUNT(points));
    for (size_t i = 0; i < COUNT(points); i++) {
        points[i] = tw_vec_scale(points[i], 0.1);
        headings[i] = chance(random, 0.4) ? rng_between(random, -180, 180) : NAN;
    }
    tw_waypoints waypoints = {points, COUNT(points), closed, .headings = headings};
    return kind % 7 == 5   ? tw_spline_natural(waypoints, NULL)
           : kind % 7 == 6 ? tw_path_polyline(points, COUNT(points), 0, closed, NULL)
                           : path_of_kind(kind % 7, points, COUNT(points), closed);
}

static void make_trial(int seed, trial *out) {
    rng *random = &(rng){(uint64_t)seed};
    out->path = random_road(random, seed, chance(random, 0.5));
    double length = tw_path_length(out->path);
    tw_vehicle_limits *limits = &out->limits;
    *limits = (tw_vehicle_limits){.zones = out->zones, .stops = out->stops};
    limits->speed = pow(10, rng_between(random, 1, 1.8));
    limits->acceleration = pow(10, rng_between(random, 0.3, 1.6));
    limits->braking = pow(10, rng_between(random, 0.3, 1.6));
    limits->lateral = pow(10, rng_between(random, 0.6, 1.6));
    limits->jerk = chance(random, 0.7) ? pow(10, rng_between(random, 0, 3)) : 0;
    limits->ellipse = chance(random, 0.5);
    limits->flying = tw_path_closed(out->path) && chance(random, 0.6);
    limits->start_speed = !limits->flying && chance(random, 0.3) ? rng_between(random, 0, 20) : 0;
    limits->end_speed = !limits->flying && chance(random, 0.3) ? rng_between(random, 0, 20) : 0;
    limits->zone_count = rng_next(random) % 4;
    limits->stop_count = rng_next(random) % 3;
    for (size_t i = 0; i < limits->zone_count; i++) {
        double from = rng_between(random, 0, length);
        out->zones[i] = (tw_speed_zone){from, from + rng_between(random, 0, length / 4), 0};
        out->zones[i].speed = rng_between(random, 2, limits->speed);
    }
    for (size_t i = 0; i < limits->stop_count; i++) {
        out->stops[i].at = rng_between(random, 0, length);
        out->stops[i].wait = chance(random, 0.5) ? rng_between(random, 0, 1) : 0;
    }
}

/* A start or end speed that is refused is replaced by the one that the error offers. */
static tw_motion *drive_as_offered(trial *on) {
    tw_error error = {0};
    tw_motion *motion = NULL;
    for (int i = 0; i < 5 && !motion; i++) {
        motion = tw_motion_time_optimal(on->path, &on->limits,
                                        (tw_planner_budget){.max_pieces = SIZE_MAX}, NULL, &error);
        const char *offer = motion ? NULL : strstr(error.message, "at most ");
        if (offer) {
            *(error.field[0] == 's' ? &on->limits.start_speed : &on->limits.end_speed) =
                strtod(offer + strlen("at most "), NULL);
        }
    }
    ck_assert_msg(motion, "%s", error.message);
    return motion;
}

typedef struct usage {
    double speed, acceleration, lateral, grip, jerk; /* the greatest fractions of the limits */
    double mismatch; /* between the speed that a pose gives and the one that its neighbours show */
} usage;

static double speed_limit_over(const tw_vehicle_limits *limits, double from, double to) {
    double limit = limits->speed;
    for (size_t i = 0; i < limits->zone_count; i++) {
        if (from >= limits->zones[i].from && to <= limits->zones[i].to) {
            limit = fmin(limit, limits->zones[i].speed);
        }
    }
    return limit;
}

/* From four poses in a row. */
static void measure(const tw_vehicle_limits *limits, const tw_pose *poses, usage *used) {
    double speeds[3];
    for (size_t i = 0; i < 3; i++) {
        speeds[i] = (poses[i + 1].at.s - poses[i].at.s) / FRAME;
    }
    tw_vec in = tw_vec_scale(tw_vec_sub(place_of(poses[2].at), place_of(poses[1].at)), 1 / FRAME);
    tw_vec out = tw_vec_scale(tw_vec_sub(place_of(poses[3].at), place_of(poses[2].at)), 1 / FRAME);
    double change = (speeds[2] - speeds[1]) / FRAME;
    double along = fmax(change / limits->acceleration, -change / limits->braking);
    double turn = fabs(poses[3].at.heading - poses[1].at.heading);
    bool kink = poses[1].at.curvature == 0 && poses[3].at.curvature == 0;
    double across = turn < 5 && !kink && speeds[1] * speeds[2] > 0
                        ? fabs(tw_vec_cross(in, out)) / FRAME /
                              tw_vec_length(tw_vec_lerp(in, out, 0.5)) / limits->lateral
                        : 0; /* the chords cut a corner or a hairpin */
    used->speed = fmax(used->speed,
                       tw_vec_length(out) / speed_limit_over(limits, poses[2].at.s, poses[3].at.s));
    used->acceleration = fmax(used->acceleration, along);
    used->lateral = fmax(used->lateral, across);
    used->grip = fmax(used->grip, limits->ellipse ? hypot(along, across) : 0);
    double jerk = (speeds[2] - 2 * speeds[1] + speeds[0]) / (FRAME * FRAME);
    used->jerk = fmax(used->jerk, limits->jerk > 0 ? fabs(jerk) / limits->jerk : 0);
    used->mismatch = fmax(used->mismatch, fabs((speeds[1] + speeds[2]) / 2 - poses[2].speed) /
                                              FRAME / (limits->acceleration + limits->braking));
}

static void assert_ends_and_stops(const tw_motion *motion, const tw_vehicle_limits *limits) {
    tw_pose first = tw_motion_at(motion, 0);
    tw_pose last = tw_motion_at(motion, tw_motion_duration(motion));
    tw_pose nearly = tw_motion_at(motion, tw_motion_duration(motion) - 1e-9);
    assert_near(first.speed, limits->flying ? nearly.speed : limits->start_speed, 1e-6);
    assert_near(nearly.speed, limits->flying ? last.speed : limits->end_speed, 1e-6);
    assert_near(nearly.at.s, tw_path_length(tw_motion_path(motion)), 1e-6);
    if (limits->jerk > 0) {
        assert_near(fabs(first.acceleration) + fabs(last.acceleration), 0, 0);
        assert_near(nearly.acceleration, 0, 1e-5);
    }
    for (size_t i = 0; i < limits->stop_count; i++) {
        double arrival = tw_motion_time_at(motion, limits->stops[i].at);
        for (int part = 0; part <= 2; part++) {
            tw_pose pose = tw_motion_at(motion, arrival + limits->stops[i].wait * part / 2);
            assert_near(pose.at.s, limits->stops[i].at, 1e-9);
            assert_near(pose.speed, 0, 1e-6);
        }
    }
}

START_TEST(limits_hold_when_measured_from_the_poses) {
    trial on;
    make_trial(_i, &on);
    tw_motion *motion = drive_as_offered(&on);
    usage used = {0};
    tw_pose poses[4] = {0};
    tw_cursor cursor = {0};
    for (int frame = 0; frame * FRAME <= tw_motion_duration(motion); frame++) {
        memmove(poses, poses + 1, 3 * sizeof *poses);
        poses[3] = tw_motion_seek(motion, frame * FRAME, &cursor);
        if (frame >= 3) {
            measure(&on.limits, poses, &used);
        }
    }
    ck_assert_double_le(used.speed, 1 + 1e-6);
    ck_assert_double_le(used.acceleration, 1 + 1e-6);
    ck_assert_double_le(used.lateral, TOLERANCE);
    ck_assert_double_le(used.grip, TOLERANCE);
    ck_assert_double_le(used.jerk, TOLERANCE);
    ck_assert_double_le(used.mismatch, 0.26);
    assert_ends_and_stops(motion, &on.limits);
    ck_assert_double_le(tw_motion_min_duration(on.path, &on.limits), tw_motion_duration(motion));
    tw_motion_free(motion);
    tw_path_free(on.path);
}
END_TEST

/* The greatest squared speed one step on, by the midpoint rule. */
static double step_on(const tw_vehicle_limits *limits, double acceleration, double square,
                      double curvature, double step) {
    double next = square;
    for (int i = 0; i < 2; i++) {
        double grip = limits->ellipse ? (square + next) / 2 * curvature / limits->lateral : 0;
        next = square + 2 * acceleration * step * sqrt(fmax(0, 1 - grip * grip));
    }
    return next;
}

/* Two sweeps over a fine, even grid; twice round, for a flying lap. */
static double grid_duration(const tw_path *path, const tw_vehicle_limits *limits) {
    enum {
        STEPS = 30000
    };
    static double square[STEPS + 1];
    static double curvature[STEPS + 1];
    double step = tw_path_length(path) / STEPS;
    double duration = 0;
    tw_cursor cursor = {0};
    for (int i = 0; i <= STEPS; i++) {
        curvature[i] = fabs(tw_path_seek(path, i * step, &cursor).curvature);
        square[i] = fmin(pow(speed_limit_over(limits, i * step, i * step), 2),
                         limits->lateral / curvature[i]);
    }
    for (size_t i = 0; i < limits->stop_count; i++) {
        square[lround(limits->stops[i].at / step)] = 0;
        duration += limits->stops[i].wait;
    }
    square[0] = limits->flying ? square[0] : pow(limits->start_speed, 2);
    square[STEPS] = limits->flying ? square[STEPS] : pow(limits->end_speed, 2);
    for (int lap = 0; lap <= limits->flying; lap++) {
        for (int i = 0; i < STEPS; i++) {
            square[i + 1] =
                fmin(square[i + 1], step_on(limits, limits->acceleration, square[i],
                                            (curvature[i] + curvature[i + 1]) / 2, step));
        }
        for (int i = STEPS; i-- > 0;) {
            square[i] = fmin(square[i], step_on(limits, limits->braking, square[i + 1],
                                                (curvature[i] + curvature[i + 1]) / 2, step));
        }
        if (limits->flying) {
            square[0] = square[STEPS] = fmin(square[0], square[STEPS]);
        }
    }
    for (int i = 0; i < STEPS; i++) {
        duration += 2 * step / (sqrt(square[i]) + sqrt(square[i + 1]));
    }
    return duration;
}

/* A road of gentle bends, which an even grid can resolve. */
static tw_path *random_circuit(int seed, bool closed) {
    rng random = {(uint64_t)seed};
    tw_vec points[7];
    size_t count = COUNT(points);
    for (size_t i = 0; i < count; i++) {
        double angle = 2 * TW_PI * ((double)i + rng_between(&random, -0.2, 0.2)) / (double)count;
        points[i] = tw_vec_scale(tw_vec_from_angle(angle), rng_between(&random, 30, 70));
    }
    return path_of_kind(seed % 5 == 3 ? 2 : seed, points, COUNT(points), closed);
}

START_TEST(near_a_fine_grid_and_a_generous_jerk_costs_little) {
    trial on;
    make_trial(_i, &on);
    tw_path *circuit = random_circuit(_i, tw_path_closed(on.path));
    double scale = tw_path_length(circuit) / tw_path_length(on.path);
    for (size_t i = 0; i < on.limits.zone_count; i++) {
        on.zones[i] =
            (tw_speed_zone){on.zones[i].from * scale, on.zones[i].to * scale, on.zones[i].speed};
    }
    for (size_t i = 0; i < on.limits.stop_count; i++) {
        on.stops[i].at *= scale;
    }
    tw_path_free(on.path);
    on.path = circuit;
    on.limits.jerk = 0;
    tw_motion *sharp = drive_as_offered(&on);
    assert_near(tw_motion_duration(sharp) / grid_duration(on.path, &on.limits), 1.002, 0.003);
    on.limits.jerk = 1e4;
    tw_motion *smooth = drive_as_offered(&on);
    assert_near(tw_motion_duration(smooth) / tw_motion_duration(sharp), 1.01, 0.01);
    tw_motion_free(smooth);
    tw_motion_free(sharp);
    tw_path_free(on.path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, limits_hold_when_measured_from_the_poses, 0, TRIALS);
    tcase_add_loop_test(tests, near_a_fine_grid_and_a_generous_jerk_costs_little, 0, TRIALS / 2);
}
