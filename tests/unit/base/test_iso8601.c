#include "base/iso8601.h"

#include "support/unit.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static bool parse(const char *text, tw_instant *out) {
    return tw_iso8601_parse(text, strlen(text), out);
}

START_TEST(agrees_with_the_c_library_on_every_kind_of_day) {
    rng random = {1};
    for (int i = 0; i < 20000; i++) {
        time_t seconds = (time_t)rng_between(&random, -62167219200.0, 253402300799.0);
        struct tm day;
        gmtime_r(&seconds, &day);
        char text[80];
        snprintf(text, sizeof text, "%04d-%02d-%02dT%02d:%02d:%02dZ", day.tm_year + 1900,
                 day.tm_mon + 1, day.tm_mday, day.tm_hour, day.tm_min, day.tm_sec);
        tw_instant instant;
        ck_assert_msg(parse(text, &instant) && instant.seconds == (double)seconds, "%s", text);
    }
}
END_TEST

START_TEST(reads_the_forms_that_files_have) {
    static const struct {
        const char *text;
        double after_noon;
    } cases[] = {
        {"1901-12-13 12:00:00", 0},         {"\n  1901-12-13t12:00:07.25z\r\n", 7.25},
        {"1901-12-13T12:00:00,001", 0.001}, {"1901-12-13T12:00:00.50000000000000000000000001", 0.5},
        {"1901-12-13T17:30:00+05:30", 0},   {"1901-12-13 04:00:00 -0800", 0},
        {"1901-12-14T01:00+13", 0},         {"1901/12/13 9:00:00 UTC", -10800},
        {"19011213T120100Z", 60},           {"1901-12-13", -43200},
        {"1901-12-13T24:00:00", 43200},     {"1901-12-13T23:59:60Z", 43200},
    };
    tw_instant noon;
    ck_assert(parse("1901-12-13T12:00:00Z", &noon));
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_instant instant;
        ck_assert_msg(parse(cases[i].text, &instant), "%s", cases[i].text);
        assert_near(tw_instant_since(instant, noon), cases[i].after_noon, 0);
    }
}
END_TEST

START_TEST(refuses_what_is_no_date) {
    static const char *const cases[] = {
        "",
        "20240517",
        "1715938205",
        "12:00:00",
        "17/05/2024",
        "2024-05",
        "1900-02-29",
        "2024-04-31",
        "2024-12-32",
        "2024-13-01",
        "2024-05-1712:00",
        "2024-05-17T",
        "2024-05-17T12",
        "2024-05-17T24:00:01",
        "2024-05-17T12:60",
        "2024-05-17T12:00:00.",
        "2024-05-17T12:00:00+2",
        "2024-05-17 03:00:00 PM",
        "2024-05-17 12:00:00 CEST",
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_instant instant;
        ck_assert_msg(!parse(cases[i], &instant), "%s", cases[i]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, agrees_with_the_c_library_on_every_kind_of_day);
    tcase_add_test(tests, reads_the_forms_that_files_have);
    tcase_add_test(tests, refuses_what_is_no_date);
}
