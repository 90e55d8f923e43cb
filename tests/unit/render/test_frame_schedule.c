#include "render/frame_schedule.h"

#include "support/unit.h"

static const tw_format_timing paces[] = {{100, 50, UINT16_MAX}, {1000, 1000, UINT16_MAX}};

static double log_between(rng *random, double low, double high) {
    return exp(rng_between(random, log(low), log(high)));
}

/* Checks what holds for every reel, and returns how long it plays. */
static double playing_time(const tw_timeline *timeline, tw_format_timing timing, double step,
                           double *last_t) {
    tw_frame_schedule schedule;
    ck_assert(tw_frame_schedule_init(timeline, timing, &schedule, NULL));
    ck_assert_double_le((double)schedule.count, tw_frame_schedule_count(timeline, timing));
    double ticks = 0;
    uint32_t shortest = UINT32_MAX;
    uint32_t longest = 0;
    for (size_t i = 0; i < schedule.count; i++) {
        uint32_t delay = schedule.frames[i].delay;
        ticks += delay;
        shortest = delay < shortest ? delay : shortest;
        longest = delay > longest ? delay : longest;
    }
    ck_assert_double_gt(shortest / timing.ticks_per_second, step >= 0.011 ? 0.01 : 0);
    ck_assert_uint_le(longest, timing.longest_delay);
    *last_t = schedule.frames[schedule.count - 1].t;
    tw_frame_schedule_free(&schedule);
    return ticks / timing.ticks_per_second;
}

START_TEST(plays_for_the_duration_within_a_frame_and_ends_on_the_end) {
    rng random = {7};
    tw_format_timing timing = paces[_i];
    for (int round = 0; round < 3000; round++) {
        double duration = round % 50 == 0 ? 0 : log_between(&random, 1e-3, 3000);
        tw_timeline timeline = {.duration = duration, .to = duration};
        timeline.fps = log_between(&random, 1e-3, fmin(5000, 1000 / duration));
        double step = 1 / timeline.fps;
        if (round % 3 == 1) {
            timeline.kind = TW_TIMELINE_STEPS;
            timeline.count = (size_t)log_between(&random, 1, 1000);
            step = duration > 0 ? duration / (double)timeline.count : 1.0 / 30;
        }
        step = fmax(step, 1 / timing.max_fps);
        double last_t = 0;
        assert_near(playing_time(&timeline, timing, step, &last_t), duration, step + 1e-9);
        ck_assert_double_eq(last_t, duration);
    }
}
END_TEST

START_TEST(crowded_and_shuffled_times_still_fill_the_duration) {
    rng random = {8};
    tw_format_timing timing = paces[_i];
    for (int round = 0; round < 500; round++) {
        double at[200];
        size_t count = (size_t)log_between(&random, 1, 200);
        double duration = log_between(&random, 0.1, 100);
        for (size_t i = 0; i < count; i++) {
            at[i] = duration * (round % 2 ? rng_between(&random, 0, 1)
                                          : pow((double)(i + 1) / (double)count, 8));
        }
        tw_timeline timeline = {TW_TIMELINE_AT, 0, count, at, .duration = duration, .to = duration};
        double step = fmax(duration / (double)count, 1 / timing.max_fps);
        double last_t = 0;
        assert_near(playing_time(&timeline, timing, step, &last_t), duration, step + 1e-9);
        ck_assert_double_eq(last_t, at[count - 1]);
    }
}
END_TEST

START_TEST(rounding_does_not_add_up) {
    tw_timeline timeline = {.fps = 30, .duration = 100, .to = 100};
    tw_frame_schedule schedule;
    ck_assert(tw_frame_schedule_init(&timeline, paces[0], &schedule, NULL));
    ck_assert_uint_eq(schedule.count, 3001);
    double centiseconds = 0;
    for (size_t i = 0; i < schedule.count; i++) {
        assert_near(centiseconds / 100, i / 30.0, 0.005);
        centiseconds += schedule.frames[i].delay;
    }
    tw_frame_schedule_free(&schedule);
}
END_TEST

START_TEST(a_short_range_of_a_slow_film_is_counted_in_full) {
    tw_timeline timeline = {.fps = 1e-5, .duration = 1e5, .to = 1};
    double last_t = 0;
    assert_near(playing_time(&timeline, paces[0], 1e5, &last_t), 1e5, 0.01);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, plays_for_the_duration_within_a_frame_and_ends_on_the_end, 0, 2);
    tcase_add_loop_test(tests, crowded_and_shuffled_times_still_fill_the_duration, 0, 2);
    tcase_add_test(tests, rounding_does_not_add_up);
    tcase_add_test(tests, a_short_range_of_a_slow_film_is_counted_in_full);
}
