#include "support/unit.h"

#include <stdlib.h>

void assert_near_at(double actual, double expected, double tolerance, const char *text,
                    const char *file, int line) {
    if (!(fabs(actual - expected) <= tolerance)) {
        ck_abort_msg("%s:%d: %s is %.17g, not %.17g within %g", file, line, text, actual, expected,
                     tolerance);
    }
}

int main(int argc, char **argv) {
    TCase *tests = tcase_create("unit");
    tcase_set_timeout(tests, 120);
    add_tests(tests);

    Suite *suite = suite_create(argc > 0 ? argv[0] : "unit");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
