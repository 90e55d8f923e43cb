#include "base/suggest.h"

#include "support/unit.h"

#include <string.h>

START_TEST(finds_what_was_meant) {
    static const char *const names[] = {"at", "path", "speed", "steps", "acceleration", "y_up"};
    static const char *const cases[][2] = {
        {"sped", "speed"},      {"pahT", "path"},  {"accel", "acceleration"},
        {"max_speed", "speed"}, {"step", "steps"}, {"yUp", "y_up"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        tw_suggestion suggestion = tw_suggestion_for(cases[i][0], strlen(cases[i][0]));
        for (size_t j = 0; j < COUNT(names); j++) {
            tw_suggestion_offer(&suggestion, names[j]);
        }
        ck_assert_str_eq(suggestion.nearest, cases[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, finds_what_was_meant);
}
