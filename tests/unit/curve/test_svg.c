#include "curve/svg_parse.h"
#include "curve/svg_write.h"

#include "curve/oracle.h"

#include <stdio.h>
#include <string.h>

static void write_path(const tw_path *path, int digits, tw_buffer *out) {
    tw_svg_write(tw_path_outline(path), digits, 1e-7, out);
    tw_buffer_add(out, "", 1);
}

START_TEST(shorthand_reads_as_its_long_form) {
    static const char *const cases[][2] = {
        {"m1 2 3 4 5 6", "M1 2L4 6L9 12"},
        {" \t\r\nM1,2,3 , 4 ", "M1 2L3 4"},
        {"M0 0h5 5v-1-1", "M0 0L5 0L10 0L10 -1L10 -2"},
        {"M.5.5l1e1-1E-1+2.5.5", "M0.5 0.5L10.5 0.4L13 0.9"},
        {"M0 0S50 50 100 0 150-50 200 0", "M0 0C0 0 50 50 100 0C150 -50 150 -50 200 0"},
        {"M0 0q5 5 10 0t10 0 10 0", "M0 0Q5 5 10 0Q15 -5 20 0Q25 5 30 0"},
        {"M0 0Q5 5 10 0S20 5 30 0T40 0", "M0 0Q5 5 10 0C10 0 20 5 30 0Q30 0 40 0"},
        {"M1 1h4v4zl0 9", "M1 1L5 1L5 5ZM1 1L1 10"},
        {"M1 1h4v4zm1 1h1", "M1 1L5 1L5 5ZM2 2L3 2"},
        {"M9 9M0 0a5 5 0 015 5", "M0 0A5 5 0 0 1 5 5"},
        {"M3 4", "M3 4L3 4"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_path *path = svg_path(cases[i][0]);
        tw_buffer text = {0};
        write_path(path, 10, &text);
        ck_assert_str_eq(text.data, cases[i][1]);
        tw_buffer_free(&text);
        tw_path_free(path);
    }
}
END_TEST

START_TEST(errors_give_the_offset) {
    static const struct {
        const char *data;
        int offset;
    } cases[] = {
        {"", 0},
        {"L1 1", 0},
        {"M1", 2},
        {"M0 0X1 1", 4},
        {"M0 0L1 1,2", 10},
        {"M0 0L1,,1", 7},
        {"M0 0Z1", 5},
        {"M0 0A1 1 0 2 0 1 1", 11},
        {"M0 0L1 nan", 7},
        {"M0 0L1 1e999", 7},
        {"M,0 0", 1},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_error error = {0};
        char expected[32];
        snprintf(expected, sizeof expected, "offset %d", cases[i].offset);
        ck_assert_ptr_null(tw_path_svg(cases[i].data, &error));
        ck_assert_msg(strstr(error.message, expected), "%s: %s", cases[i].data, error.message);
    }
}
END_TEST

START_TEST(limits_hold_for_relative_commands) {
    static const char *const cases[][2] = {{"M0 0h60h60", "coordinate"},
                                           {"M0 0h1 1 1 1", "points"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_outline outline;
        tw_error error = {0};
        ck_assert(!tw_svg_parse(cases[i][0], strlen(cases[i][0]), (tw_svg_limits){4, 100}, &outline,
                                NULL, &error));
        ck_assert_int_eq(error.status, TW_TOO_LARGE);
        ck_assert_str_eq(error.field, cases[i][1]);
        tw_outline_free(&outline);
    }
}
END_TEST

START_TEST(a_path_that_closes_by_rounding_gains_no_line) {
    tw_path *path = svg_path("M0 0l.1 0 .2 .3-.3-.3z");
    ck_assert_uint_eq(tw_path_outline(path)->segment_count, 3);
    ck_assert(tw_path_closed(path));
    tw_path_free(path);
}
END_TEST

START_TEST(what_is_written_reads_back_as_the_same_curve) {
    rng random = {10};
    for (int trial = 0; trial < 41; trial++) {
        tw_vec points[8];
        random_points(&random, points, COUNT(points));
        tw_path *path = trial < 40 ? path_of_kind(trial, points, COUNT(points), trial % 2)
                                   : svg_path("M0 0A30 70 20 1 0 1 0A1 2 33 0 1 300.7 51.3");
        tw_buffer text = {0};
        write_path(path, 10, &text);
        tw_path *again = svg_path(text.data);
        double s = 0.77 * tw_path_length(path);
        tw_sample expected = tw_path_at(path, s);
        assert_near(tw_path_length(again), tw_path_length(path), 1e-5);
        assert_at(place_of(tw_path_at(again, s)), expected.x, expected.y, 1e-5);
        ck_assert(tw_path_closed(again) == tw_path_closed(path));
        tw_buffer_free(&text);
        tw_path_free(path);
        tw_path_free(again);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, shorthand_reads_as_its_long_form);
    tcase_add_test(tests, errors_give_the_offset);
    tcase_add_test(tests, limits_hold_for_relative_commands);
    tcase_add_test(tests, a_path_that_closes_by_rounding_gains_no_line);
    tcase_add_test(tests, what_is_written_reads_back_as_the_same_curve);
}
