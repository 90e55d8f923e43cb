/* The C library's printf and strtod are the independent implementation. */
#include "base/number.h"

#include "support/unit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *written(char *room, double value, int digits) {
    *tw_number_write(room, value, digits) = '\0';
    return room;
}

static void assert_rounds_like_printf(double value, int digits) {
    char ours[TW_NUMBER_CAPACITY];
    char theirs[TW_NUMBER_CAPACITY];
    snprintf(theirs, sizeof theirs, "%.*e", digits - 1, value);
    if (strtold(written(ours, value, digits), NULL) != strtold(theirs, NULL)) {
        ck_abort_msg("%a at %d digits is %s, not %s", value, digits, ours, theirs);
    }
}

START_TEST(spells_numbers_plainly) {
    static const struct {
        double value;
        int digits;
        const char *text;
    } cases[] = {
        {0, 10, "0"},          {-0.0, 10, "0"},          {100, 10, "100"},
        {-1.5, 10, "-1.5"},    {1234, 2, "1200"},        {0.000001, 10, "0.000001"},
        {1e-7, 10, "1e-7"},    {9.9999, 3, "10"},        {2.5, 1, "2"},
        {3.5, 1, "4"},         {1.5e300, 10, "1.5e300"}, {123456789.125, 17, "123456789.125"},
        {5e-324, 1, "5e-324"}, {1e17, 5, "1e17"},        {0.1, 17, "0.10000000000000001"},
    };
    char room[TW_NUMBER_CAPACITY];
    for (size_t i = 0; i < COUNT(cases); i++) {
        ck_assert_str_eq(written(room, cases[i].value, cases[i].digits), cases[i].text);
    }
}
END_TEST

START_TEST(rounds_like_printf) {
    rng random = {1};
    for (int i = 0; i < 100000; i++) {
        int digits = 1 + (int)(rng_next(&random) % 17);
        double value = rng_between(&random, -1, 1) * pow(10, rng_between(&random, -32, 22));
        assert_rounds_like_printf(value, digits);
        assert_rounds_like_printf((double)(rng_next(&random) % 100000) / 64, digits);
    }
}
END_TEST

START_TEST(rounds_beside_powers_of_ten) {
    for (int exponent = -30; exponent <= 20; exponent++) {
        for (int digits = 1; digits <= 17; digits++) {
            double power = pow(10, exponent);
            assert_rounds_like_printf(power, digits);
            assert_rounds_like_printf(nextafter(power, 0), digits);
            assert_rounds_like_printf(nextafter(power, INFINITY), digits);
        }
    }
}
END_TEST

START_TEST(any_double_round_trips_at_17_digits) {
    rng random = {2};
    char room[TW_NUMBER_CAPACITY];
    for (int i = 0; i < 50000; i++) {
        double value = ldexp(rng_between(&random, -1, 1), (int)rng_between(&random, -1070, 1023));
        double back = 0;
        size_t length = strlen(written(room, value, 17));
        if (tw_number_scan(room, length, &back) != length || back != value) {
            ck_abort_msg("%a came back from %s as %a", value, room, back);
        }
    }
}
END_TEST

START_TEST(scans_like_strtod) {
    rng random = {3};
    for (int i = 0; i < 100000; i++) {
        char text[64];
        double value = rng_between(&random, -1, 1) * pow(10, rng_between(&random, -14, 20));
        long double tie = ((long double)value + nextafter(value, 0)) / 2;
        int length = snprintf(text, sizeof text, "%.*Lg", 12 + i / 2 % 10, i % 2 ? tie : value);
        tw_number_scan(text, (size_t)length, &value);
        if (value != strtod(text, NULL)) {
            ck_abort_msg("%s is read as %a", text, value);
        }
    }
}
END_TEST

START_TEST(scans_only_the_number) {
    static const struct {
        const char *text;
        size_t length;
        double value;
    } cases[] = {
        {"1.5.5", 3, 1.5}, {"-.5-1", 3, -0.5}, {"+2e3x", 4, 2000},
        {"1em", 1, 1},     {"1e+", 1, 1},      {"7.", 1, 7},
        {".", 0, 0},       {"-", 0, 0},        {"", 0, 0},
        {"0x10", 1, 0},    {"nan", 0, 0},      {"1e99999999999999999999", 22, INFINITY},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        double value = 0;
        ck_assert_uint_eq(tw_number_scan(cases[i].text, strlen(cases[i].text), &value),
                          cases[i].length);
        ck_assert(value == cases[i].value);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, spells_numbers_plainly);
    tcase_add_test(tests, rounds_like_printf);
    tcase_add_test(tests, rounds_beside_powers_of_ten);
    tcase_add_test(tests, any_double_round_trips_at_17_digits);
    tcase_add_test(tests, scans_like_strtod);
    tcase_add_test(tests, scans_only_the_number);
}
