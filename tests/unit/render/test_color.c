#include "render/color/color_parse.h"

#include "render/color/color_names.h"
#include "support/unit.h"

static const struct {
    const char *text;
    tw_color color;
} colors[] = {
    {"RebeccaPurple", {0x66, 0x33, 0x99, 255}},
    {"transparent", {0, 0, 0, 0}},
    {"#1aF8", {0x11, 0xaa, 0xff, 0x88}},
    {" #0a84ff ", {0x0a, 0x84, 0xff, 255}},
    {"rgb(300, -5, 127.5)", {255, 0, 128, 255}},
    {"rgba(100% 20% none / 40%)", {255, 51, 0, 102}},
    {"rgb(1e999 0 0)", {255, 0, 0, 255}},
    {"hsl(-240, 100%, 25%)", {0, 128, 0, 255}},
    {"hsl(.5turn 100 50)", {0, 255, 255, 255}},
    {"hwb(0 60% 90%)", {102, 102, 102, 255}},
    {"lab(100 0 0)", {255, 255, 255, 255}},
    /* A lightness of 50 is a luminance of 0.1842, which sRGB encodes as 0.4663. */
    {"lch(50% 0 0)", {119, 119, 119, 255}},
    /* A lightness of 0.5 is a luminance of 0.125, which sRGB encodes as 0.3886. */
    {"oklab(0.5 0 0)", {99, 99, 99, 255}},
    {"color(srgb-linear 0.125 1 0)", {99, 255, 0, 255}},
    {"color(display-p3-linear 0.125 0.125 0.125)", {99, 99, 99, 255}},
    /* Chromium's reading; older versions of it lack the space. */
    {"color(display-p3-linear .5 .2 .1)", {198, 120, 82, 255}},
    /* Lightness 0.4 and saturation 1.5 span the levels from -0.2 to 1. */
    {"hsl(30 150 40)", {255, 102, 0, 255}},
    {"hsl(30, 150%, 40%)", {204, 102, 0, 255}},
    {"/* a */ rgb(1/**/2 3 /* b *//**/ / 1) /* c", {1, 2, 3, 255}},
    {"color(rec2020 1 1 1)", {255, 255, 255, 255}},
};

static const char *const not_colors[] = {
    "",        "re",     "redd",        "#",           "#12345",       "#1234567890",
    "rgb",     "rgb(",   "rgb(1 2 3",   "rgb(1,2,3,)", "rgb(1 2 3) x", "hwb(1, 2%, 3%)",
    "color()", "color(", "srgb(1 1 1)", "(1 2 3)",     "currentcolor", "rgb(1deg 2 3)",
};

START_TEST(reads_each_form) {
    tw_color color;
    ck_assert_msg(tw_color_parse(colors[_i].text, &color), "%s", colors[_i].text);
    ck_assert_mem_eq(&color, &colors[_i].color, sizeof color);
}
END_TEST

START_TEST(refuses_what_is_not_a_colour) {
    tw_color color;
    ck_assert_msg(!tw_color_parse(not_colors[_i], &color), "%s", not_colors[_i]);
}
END_TEST

START_TEST(suggests_the_name_that_was_meant) {
    ck_assert_str_eq(tw_color_nearest_name("turqoise"), "turquoise");
    ck_assert_str_eq(tw_color_nearest_name("transparant"), "transparent");
}
END_TEST

START_TEST(the_speed_ramp_grows_lighter_all_the_way) {
    double last = 0;
    for (int i = 0; i <= 20; i++) {
        tw_color color = tw_color_ramp(i / 20.0);
        double luma = 0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b;
        ck_assert_double_gt(luma, last);
        last = luma;
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, reads_each_form, 0, COUNT(colors));
    tcase_add_loop_test(tests, refuses_what_is_not_a_colour, 0, COUNT(not_colors));
    tcase_add_test(tests, suggests_the_name_that_was_meant);
    tcase_add_test(tests, the_speed_ramp_grows_lighter_all_the_way);
}
