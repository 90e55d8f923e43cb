/* A sample alone takes scalar instructions, and a batch takes vector ones: the widest that the
 * processor has, and narrower ones when this program is run again. All must give the same bits. */
#include "timing/motion.h"

#include "curve/oracle.h"

static void assert_same_sample(tw_sample a, tw_sample b) {
    double first[] = {a.x, a.y, a.s, a.heading, a.curvature};
    double second[] = {b.x, b.y, b.s, b.heading, b.curvature};
    for (size_t i = 0; i < COUNT(first); i++) {
        if (first[i] != second[i] || !signbit(first[i]) != !signbit(second[i])) {
            ck_abort_msg("field %zu at s = %a is %a, and %a alone", i, b.s, first[i], second[i]);
        }
    }
}

/* Dense, sparse, backward or shuffled, and at times beyond 0…`end`. */
static size_t choose(rng *random, double end, double *values) {
    size_t count = 1 + rng_next(random) % TW_BATCH_SIZE;
    double step = end * pow(10, rng_between(random, -6, -1.5)) * (rng_next(random) % 4 ? 1 : -1);
    bool shuffled = rng_next(random) % 4 == 0;
    values[0] = rng_next(random) % 4 ? rng_between(random, 0, end) : 0;
    for (size_t i = 1; i < count; i++) {
        values[i] = shuffled ? rng_between(random, -end, 2 * end) : values[i - 1] + step;
    }
    return count;
}

static void assert_batches_match(rng *random, const tw_path *path) {
    size_t span_count;
    const tw_span *spans = tw_path_spans(path, &span_count);
    tw_cursor cursor = {0};
    for (int trial = 0; trial < 12; trial++) {
        double asked[TW_BATCH_SIZE];
        tw_sample_batch batch = {.count = choose(random, tw_path_length(path), asked)};
        for (size_t i = 0; i < batch.count; i++) {
            if (span_count > 0 && rng_next(random) % 16 == 0) { /* at a join, or just beside it */
                asked[i] = spans[rng_next(random) % span_count].s0 *
                           (1 + rint(rng_between(random, -4, 4)) * 1e-13);
            }
            batch.s[i] = asked[i];
        }
        tw_sample_batch positions = batch;
        tw_path_sample_batch(path, &batch, &cursor);
        tw_path_position_batch(path, &positions, &cursor);
        for (size_t i = 0; i < batch.count; i++) {
            tw_cursor fresh = {0};
            assert_same_sample(tw_batch_sample(&batch, i), tw_path_seek(path, asked[i], &fresh));
            ck_assert(batch.span[i] == fresh.span && positions.x[i] == batch.x[i] &&
                      positions.y[i] == batch.y[i]);
        }
    }
}

START_TEST(a_sample_is_the_same_in_any_batch) {
    static const char *const data[] = {
        "M0 0C100 100 0 100 100 0",
        "M0 0C100 100 0.001 100 100 0",
        "M0 0C0 0 50 80 90 0S9 9 9 9C0 0 30 30 -5 -5",
        "M0 0H9C20 0 20 9 9 9Q0 9 0 20A9 4 30 1 1 5 5zM40 0c5 5 9 5 9 0",
        "M7 7C7 7 7 7 7 7",
    };
    rng random = {1};
    for (int trial = 0; trial < 100; trial++) {
        tw_vec points[9];
        random_points(&random, points, COUNT(points));
        tw_path *path = trial % 4 ? path_of_kind(trial, points, COUNT(points), trial % 8 > 4)
                                  : svg_path(data[trial / 4 % COUNT(data)]);
        assert_batches_match(&random, path);
        tw_path_free(path);
    }
}
END_TEST

/* The reference is the bracketed iteration, which takes none of the batch's shortcuts. */
START_TEST(batches_agree_with_iteration_on_tight_cubics) {
    rng random = {2};
    for (int trial = 0; trial < 300; trial++) {
        double nudge = pow(10, rng_between(&random, -10, 2));
        tw_vec points[] = {{0, 0}, {100, 100}, {nudge, 100}, {100, 0}};
        if (trial % 2) {
            random_points(&random, points, COUNT(points));
            points[1] = trial % 4 == 1 ? points[1] : (tw_vec){points[0].x + nudge, points[0].y};
        }
        tw_path *path = tw_path_bezier(points, COUNT(points), NULL);
        size_t count;
        const tw_span *spans = tw_path_spans(path, &count);
        double worst = 0;
        for (size_t i = 0; i < 20 * count; i++) {
            const tw_span *span = &spans[i / 20];
            double along = span->length * pow(rng_between(&random, 0, 1), i % 2 ? 1 : 9);
            along = i % 4 == 0 ? span->length - along : along;
            tw_vec expected = tw_segment_point(span->segment, tw_span_parameter(span, along));
            tw_vec found = place_of(tw_path_at(path, span->s0 + along));
            worst = fmax(worst, tw_vec_distance(found, expected));
        }
        assert_near(worst, 0, 1e-10 * tw_path_length(path));
        tw_path_free(path);
    }
}
END_TEST

START_TEST(a_pose_is_the_same_in_any_batch) {
    rng random = {3};
    tw_path *path = svg_path("M0 0C50 0 90 20 90 60C90 20 130 0 180 0L180 0S250 40 200 90");
    tw_easing *easing = tw_easing_parse("ease-in-out-back", NULL);
    tw_motion *motions[] = {
        tw_motion_steady(path, 30, -2, NULL),
        tw_motion_eased(path, 3, easing, NULL),
        tw_motion_timed(path, (double[]){1, 2, 4, 5, 5.5}, 5, NULL),
        tw_motion_fastest(path, (tw_drive_limits){40, 5, 8, 6, 0, 0}, NULL),
    };
    ck_assert(tw_motion_set_gears(motions[3], (bool[]){false, true}, 2, NULL));
    for (size_t m = 0; m < COUNT(motions); m++) {
        tw_cursor cursor = {0};
        for (int trial = 0; trial < 100; trial++) {
            tw_pose_batch batch;
            batch.at.count = choose(&random, tw_motion_duration(motions[m]), batch.t);
            tw_motion_sample_batch(motions[m], &batch, &cursor);
            for (size_t i = 0; i < batch.at.count; i++) {
                tw_pose pose = tw_batch_pose(&batch, i);
                tw_pose alone = tw_motion_at(motions[m], pose.t);
                assert_same_sample(pose.at, alone.at);
                ck_assert(pose.speed == alone.speed && pose.acceleration == alone.acceleration);
            }
        }
        tw_motion_free(motions[m]);
    }
    tw_easing_free(easing);
    tw_path_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_sample_is_the_same_in_any_batch);
    tcase_add_test(tests, batches_agree_with_iteration_on_tight_cubics);
    tcase_add_test(tests, a_pose_is_the_same_in_any_batch);
}
