#include "timing/easing.h"

#include "support/unit.h"
#include "timing/easings/kind.h"

#include <stdio.h>

static tw_easing *parsed(const char *text) {
    tw_error error = {0};
    tw_easing *easing = tw_easing_parse(text, &error);
    ck_assert_msg(easing, "%s: %s", text, error.message);
    return easing;
}

/* Every family member, and then the hardest of the other smooth kinds. NULL past the last. */
static const char *smooth_easing(size_t index) {
    static const char *const others[] = {
        "cubic-bezier(1,0,0,1)",
        "cubic-bezier(0,1,1,0)",
        "cubic-bezier(.6,-2,.3,3)",
        "ease-out",
        "spring()",
        "spring(1,100,20,0)",
        "spring(1,100,60,-30)",
        "spring(2,300,1,50)",
    };
    return index < 30                   ? tw_family_name(index)
           : index - 30 < COUNT(others) ? others[index - 30]
                                        : NULL;
}

START_TEST(values_that_follow_from_the_definitions) {
    const struct {
        const char *text;
        double x, y;
    } cases[] = {
        {"cubic-bezier(1,0,0,1)", 0.5, 0.5},
        {"cubic-bezier(1,0,0,1)", 0.5 - 4 * pow(0.25, 3), 0.15625}, /* t = 1/4 */
        {"cubic-bezier(0,0,0,1)", 0.125, 0.5},
        {"cubic-bezier(.5,-1,.5,2)", -1, 2},
        {"cubic-bezier(.5,-1,.5,2)", 2, -1},
        {"cubic-bezier(0,0,.5,2)", -1, -4},
        {"cubic-bezier(0,3,.5,2)", -1, 0},
        {"cubic-bezier(0,1,0,1)", -1, 0},
        {" EASE /* note */ ", 1, 1},
        {"steps(4)", 0.49, 0.25},
        {"steps(4)", -0.1, -0.25},
        {"steps(4, jump-start)", 0, 0.25},
        {"steps(4, start)", 1, 1},
        {"steps(4, start)", 1.1, 1.25},
        {"steps(4, jump-none)", 0.5, 2.0 / 3},
        {"steps(4, jump-both)", 0.99, 0.8},
        {"steps(100)", 0.29, 0.29},
        {"linear(0, 0.25 75%, 1)", 0.875, 0.625},
        {"linear(0, 25% 75% 0.5, 1)", 0.6, 0.5},
        {"linear(0, 0.2 50%, 0.8 20%, 1)", 0.5, 0.8},
        {"linear(0, 0.1, 0.2, 1 60%)", 0.3, 0.15},
        {"linear(0.5 50%, 1)", -1, -1},
        {"ease-in-quad", 0.3, 0.09},
        {"ease-out-cubic", 0.5, 0.875},
        {"ease-in-out-quint", 0.25, 1.0 / 64},
        {"ease-in-out-sine", 1.0 / 3, 0.25},
        {"ease-out-expo", 0.3, 0.875},
        {"ease-in-circ", 0.6, 0.2},
        {"ease-in-back", 1.70158 / 2.70158, 0},
        {"ease-out-elastic", 0.15, 1 + sqrt(0.125)},
        {"ease-out-bounce", 1.5 / 2.75, 0.75},
        {"ease-out-bounce", 2.25 / 2.75, 0.9375},
        {"ease-out-bounce", 2.625 / 2.75, 0.984375},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_easing *easing = parsed(cases[i].text);
        double y = tw_easing_at(easing, cases[i].x);
        ck_assert_msg(fabs(y - cases[i].y) < 1e-13, "%s at %g is %.17g", cases[i].text, cases[i].x,
                      y);
        tw_easing_free(easing);
    }
}
END_TEST

START_TEST(errors_say_what_is_wrong) {
    static const char *const cases[][2] = {
        {"", "offset 0"},
        {"ease-in-ot", "\"ease-in-out\""},
        {"easeOutBounce", "\"ease-out-bounce\""},
        {"spring", "is \"spring()\""},
        {"ease;", "offset 4"},
        {"bezier(0,0,1,1)", "cubic-bezier()"},
        {"cubic-bezier(0,0,1)", "four numbers"},
        {"cubic-bezier(1.5,0,1,1)", "x1 is 1.5"},
        {"cubic-bezier(0,0,1,1e999)", "y2"},
        {"steps(0)", "whole number"},
        {"steps(2.0)", "whole number"},
        {"steps(1, jump-none)", "2 steps"},
        {"steps(2, middle)", "jump-start"},
        {"linear(1)", "two stops"},
        {"linear(0, 10% 1 20%)", "offset 16"},
        {"linear(0, 1px)", "offset 10"},
        {"spring(1, 100, 0)", "from 0.1 "},
        {"spring(0)", "mass is 0"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_error error = {0};
        ck_assert_ptr_null(tw_easing_parse(cases[i][0], &error));
        ck_assert_msg(strstr(error.message, cases[i][1]), "%s: %s", cases[i][0], error.message);
    }
}
END_TEST

/* Integrates m·x″ = −k·(x − 1) − c·x′ in small steps, until it has settled. */
static size_t simulate(const double *spring, double step, double *positions, size_t room) {
    double x = 0;
    double v = spring[3];
    size_t count = 0;
    while (count < room && hypot(x - 1, v / sqrt(spring[1] / spring[0])) > 1e-3) {
        positions[count++] = x;
        double half = v - step / 2 * (spring[1] * (x - 1) + spring[2] * v) / spring[0];
        double next = x + step * half;
        v -= step * (spring[1] * ((x + next) / 2 - 1) + spring[2] * half) / spring[0];
        x = next;
    }
    return count;
}

START_TEST(springs_follow_newtons_law) {
    static const double springs[][4] = {
        {1, 100, 10, 0}, {1, 100, 20, 0}, {2, 50, 45, 12}, {1, 400, 8, -9}};
    static double positions[200000];
    for (size_t i = 0; i < COUNT(springs); i++) {
        char text[96];
        const double *s = springs[i];
        snprintf(text, sizeof text, "spring(%g, %g, %g, %g)", s[0], s[1], s[2], s[3]);
        tw_easing *easing = parsed(text);
        size_t count = simulate(s, 5e-5, positions, COUNT(positions));
        for (size_t j = 0; j < count; j += 97) {
            assert_near(tw_easing_at(easing, (double)j / (double)count), positions[j], 1.1e-3);
        }
        tw_easing_free(easing);
    }
}
END_TEST

START_TEST(smooth_easings_agree_with_themselves) {
    for (size_t i = 0; smooth_easing(i); i++) {
        tw_easing *easing = parsed(smooth_easing(i));
        assert_near(tw_easing_at(easing, 0), 0, 0);
        assert_near(tw_easing_at(easing, 1), 1, 0);
        tw_range seen = {0, 1};
        for (int step = 0; step < 5000; step++) {
            double x = (step + 0.37) / 5000;
            tw_eased here = tw_easing_state(easing, x);
            tw_eased ahead = tw_easing_state(easing, x + 1e-9);
            assert_near((ahead.y - here.y) / 1e-9, here.slope,
                        1e-5 * (1 + fabs(here.slope)) + 1e-9 * fabs(here.bend));
            assert_near((ahead.slope - here.slope) / 1e-9, here.bend,
                        1e-2 * (1 + fabs(here.bend)) + 1e-4 * fabs(here.slope));
            seen = (tw_range){fmin(seen.min, here.y), fmax(seen.max, here.y)};
        }
        assert_near(tw_easing_range(easing).min, seen.min, 5e-3);
        assert_near(tw_easing_range(easing).max, seen.max, 5e-3);
        tw_easing_free(easing);
    }
}
END_TEST

static void assert_css_within(const char *text, double tolerance, size_t longest) {
    tw_easing *easing = parsed(text);
    tw_buffer css = {0};
    tw_easing_write_css(easing, &css);
    tw_buffer_add(&css, "", 1);
    ck_assert_uint_le(css.size, longest);
    tw_easing *again = parsed(css.data);
    double worst = 0;
    for (int step = 0; step <= 20000; step++) {
        double x = (1 - cos(TW_PI * step / 20000)) / 2;
        worst = fmax(worst, fabs(tw_easing_at(again, x) - tw_easing_at(easing, x)));
    }
    ck_assert_msg(worst <= tolerance, "%s is %g from its CSS", text, worst);
    tw_buffer_free(&css);
    tw_easing_free(again);
    tw_easing_free(easing);
}

START_TEST(css_is_close_and_compact) {
    for (size_t i = 0; smooth_easing(i); i++) {
        assert_css_within(smooth_easing(i), 0.002, i < 37 ? 1000 : 30000);
    }
    assert_css_within("spring(1, 100, 0.1, 0)", 0.002, 60000);
    assert_css_within("spring(1, 1, 1000, 90)", 0.002, 2000);
    assert_css_within("linear(0, 0.2 50%, 0.8 20%, 0.9, 1 120%)", 1e-14, 50);
    assert_css_within("steps(3, jump-both)", 0, 20);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, values_that_follow_from_the_definitions);
    tcase_add_test(tests, errors_say_what_is_wrong);
    tcase_add_test(tests, springs_follow_newtons_law);
    tcase_add_test(tests, smooth_easings_agree_with_themselves);
    tcase_add_test(tests, css_is_close_and_compact);
}
