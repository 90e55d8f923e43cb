#include "timing/playback.h"
#include "timing/timeline.h"

#include "support/unit.h"

START_TEST(frames_end_exactly_at_the_duration) {
    const struct {
        double duration, fps, count;
    } cases[] = {{1, 30, 31},    {1.01, 30, 32}, {0.1 + 0.2, 10, 4},
                 {1e-12, 30, 2}, {0, 30, 1},     {1, 0.1, 2}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        double duration = cases[i].duration;
        tw_timeline timeline = {TW_TIMELINE_FPS, cases[i].fps, .duration = duration,
                                .to = duration};
        assert_near(tw_timeline_count(&timeline), cases[i].count, 0);
        size_t last = (size_t)cases[i].count - 1;
        for (size_t k = 0; k <= last; k++) {
            assert_near(tw_timeline_at(&timeline, k),
                        k == last ? duration : (double)k / cases[i].fps, 0);
        }
    }
}
END_TEST

START_TEST(neighbouring_ranges_add_up_to_the_whole) {
    rng random = {1};
    for (int trial = 0; trial < 500; trial++) {
        double duration = trial % 3 ? rng_between(&random, 1, 4) : 3;
        tw_timeline whole = {trial % 2 ? TW_TIMELINE_FPS : TW_TIMELINE_STEPS, 30, 60,
                             .duration = duration, .to = duration};
        tw_timeline parts[] = {whole, whole};
        parts[0].to = parts[1].from = (double)(1 + rng_next(&random) % 9) / 10;
        size_t frame = 0;
        for (size_t p = 0; p < 2; p++) {
            for (size_t i = 0; i < (size_t)tw_timeline_count(&parts[p]); i++) {
                assert_near(tw_timeline_at(&parts[p], i), tw_timeline_at(&whole, frame++), 0);
            }
        }
        assert_near((double)frame, tw_timeline_count(&whole), 0);
    }
}
END_TEST

START_TEST(a_schedule_waits_repeats_and_turns_back) {
    static const double times[] = {0, 1, 2.5, 3, 3.5, 5, 6, 99};
    static const double repeated[] = {0, 0, 1.5, 2, 0.5, 2, 1, 2};
    static const double alternating[] = {0, 0, 1.5, 2, 1.5, 0, 0, 0};
    for (size_t i = 0; i < COUNT(times); i++) {
        assert_near(tw_playback_local_time(&(tw_playback){1, 3, false, 0}, 2, times[i]),
                    repeated[i], 0);
        assert_near(tw_playback_local_time(&(tw_playback){1, 2, true, 0}, 2, times[i]),
                    alternating[i], 0);
    }
    assert_near(tw_playback_end(&(tw_playback){1, 3, false, 0}, 2), 7, 0);
    assert_near(tw_playback_end(&(tw_playback){1, INFINITY, true, 0}, 2), 5, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, frames_end_exactly_at_the_duration);
    tcase_add_test(tests, neighbouring_ranges_add_up_to_the_whole);
    tcase_add_test(tests, a_schedule_waits_repeats_and_turns_back);
}
