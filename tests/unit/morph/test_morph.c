#include "morph/shapes.h"
#include "timing/easing.h"

#include <string.h>

typedef struct rig {
    tw_keyframe keyframes[3];
    tw_easing *easing;
    tw_error error;
} rig;

/* A square at x = 0, 100 and 400, at times 1, 2 and 4. The second interval goes in four jumps. */
static rig make_rig(void) {
    rig self = {.easing = tw_easing_parse("steps(4, jump-start)", NULL)};
    self.keyframes[0] =
        (tw_keyframe){.shape = svg_shape(SQUARE), .point_list = true, .time = 1, .easing = NULL};
    self.keyframes[1] = (tw_keyframe){.shape = svg_shape("M100 0h100v100h-100Z"),
                                      .point_list = true,
                                      .time = 2,
                                      .easing = self.easing};
    self.keyframes[2] = (tw_keyframe){.shape = svg_shape("M400 0h50h50v100h-100Z"),
                                      .point_list = true,
                                      .time = 4,
                                      .easing = NULL};
    return self;
}

static void free_rig(rig *self) {
    for (size_t i = 0; i < COUNT(self->keyframes); i++) {
        tw_shape_free(&self->keyframes[i].shape);
    }
    tw_easing_free(self->easing);
}

START_TEST(follows_times_and_easings) {
    static const struct {
        double t, x;
        size_t interval;
    } cases[] = {{0, 0, 0},     {1, 0, 0},     {1.25, 25, 0}, {2, 100, 1},
                 {2.1, 175, 1}, {3.1, 325, 1}, {4, 400, 1},   {9, 400, 1}};
    rig self = make_rig();
    tw_morph *morph = tw_morph_from_keyframes(self.keyframes, 3, METHOD(AUTO), NULL, NULL);
    tw_frame frame = {0};
    for (size_t i = 0; i < COUNT(cases); i++) {
        assert_near(shape_at(morph, cases[i].t, &frame)->rings[0].points[0].x, cases[i].x, 1e-9);
        assert_near(tw_morph_centre(morph, cases[i].t).x, cases[i].x + 50, 1e-9);
        ck_assert_uint_eq(frame.interval, cases[i].interval);
    }
    assert_near(tw_morph_duration(morph), 4, 0);
    ck_assert_uint_eq(tw_morph_interval_count(morph), 2);
    ck_assert_str_eq(tw_morph_interval(morph, 0).match, "index");
    ck_assert_str_eq(tw_morph_interval(morph, 1).match, "auto");
    ck_assert_str_eq(tw_morph_interval(morph, 1).method, "aligned");
    assert_near(tw_morph_bounds(morph).max.x, 500, 1e-6);
    tw_frame_free(&frame);
    tw_morph_free(morph);
    free_rig(&self);
}
END_TEST

static void assert_refused(rig *self, size_t count, tw_morph_options options, const char *field,
                           const char *words) {
    ck_assert_ptr_null(
        tw_morph_from_keyframes(self->keyframes, count, options, NULL, &self->error));
    ck_assert_int_eq(self->error.status, TW_INVALID);
    ck_assert_str_eq(self->error.field, field);
    ck_assert_msg(strstr(self->error.message, words), "%s", self->error.message);
}

START_TEST(names_what_is_wrong) {
    rig self = make_rig();
    assert_refused(&self, 1, METHOD(AUTO), "keyframes", "at least 2");
    assert_refused(&self, 3, INDEXED(LINEAR), "match", "4 and 5 vertices");
    self.keyframes[2].time = 2;
    assert_refused(&self, 3, METHOD(AUTO), "keyframes/2/time", "later");
    tw_shape_free(&self.keyframes[1].shape);
    assert_refused(&self, 2, METHOD(AUTO), "keyframes/1", "no points");
    self.keyframes[1].shape = svg_shape(SQUARE "M10 10h5v5Z");
    assert_refused(&self, 2, INDEXED(AUTO), "match", "1 and 2 rings");
    free_rig(&self);
}
END_TEST

static bool count_down(void *checks_left) {
    return (*(int *)checks_left)-- <= 0;
}

START_TEST(stops_cleanly_wherever_its_budget_ends) {
    rng random = {1};
    tw_keyframe keyframes[2] = {{.shape = random_outline(&random, OUTLINE_SPIRAL), .time = 0},
                                {.shape = random_outline(&random, OUTLINE_COMB), .time = 1}};
    tw_morph *morph = NULL;
    int stops = 0;
    for (int checks = 0; !morph; checks += 1 + checks / 3, stops++) {
        int left = checks;
        tw_error error = {0};
        morph = tw_morph_from_keyframes(keyframes, 2, METHOD(AUTO), &(tw_cancel){count_down, &left},
                                        &error);
        ck_assert(morph ? left >= 0 : error.status == TW_STOPPED);
    }
    ck_assert_int_gt(stops, 8);
    tw_morph_free(morph);
    tw_shape_free(&keyframes[0].shape);
    tw_shape_free(&keyframes[1].shape);
}
END_TEST

START_TEST(estimates_before_the_work) {
    rig self = make_rig();
    ck_assert_uint_eq(tw_morph_vertex_estimate(self.keyframes, 2, METHOD(AUTO)), 4);
    ck_assert_uint_eq(tw_morph_vertex_estimate(self.keyframes, 3, METHOD(AUTO)), 9);
    double linear = tw_morph_cost(self.keyframes, 2, METHOD(LINEAR)).seconds;
    double automatic = tw_morph_cost(self.keyframes, 2, METHOD(AUTO)).seconds;
    ck_assert(0 < linear && linear < automatic);
    ck_assert(automatic < tw_morph_cost(self.keyframes, 2, MATCHED(AUTO)).seconds);
    free_rig(&self);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, follows_times_and_easings);
    tcase_add_test(tests, names_what_is_wrong);
    tcase_add_test(tests, stops_cleanly_wherever_its_budget_ends);
    tcase_add_test(tests, estimates_before_the_work);
}
