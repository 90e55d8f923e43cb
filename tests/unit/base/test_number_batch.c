/* test_number.c holds tw_number_write to printf. This holds batches to tw_number_write. */
#include "base/number_batch.h"

#include "support/unit.h"

#include <float.h>
#include <string.h>

static void assert_same_text(const double *values, size_t count, int digits) {
    tw_number_batch batch;
    tw_number_write_batch(&batch, values, count, digits, "null");
    for (size_t i = 0; i < count; i++) {
        char text[TW_NUMBER_CAPACITY] = "null";
        if (isfinite(values[i])) {
            *tw_number_write(text, values[i], digits) = '\0';
        }
        if (batch.lengths[i] != strlen(text) || memcmp(batch.texts[i], text, strlen(text)) != 0) {
            ck_abort_msg("%a at %d digits is %.*s, not %s", values[i], digits, batch.lengths[i],
                         batch.texts[i], text);
        }
    }
}

static void assert_same_around(double value, int digits) {
    double below = nextafter(value, 0);
    double above = nextafter(value, INFINITY);
    double values[] = {below, value, above, value * (1 - 1e-11), -below, -value, -above, 0};
    assert_same_text(values, COUNT(values), digits);
}

START_TEST(any_magnitude_and_count) {
    rng random = {1};
    double values[TW_BATCH_SIZE];
    for (int trial = 0; trial < 4000; trial++) {
        size_t count = rng_next(&random) % (TW_BATCH_SIZE + 1);
        for (size_t i = 0; i < count; i++) {
            double whole = rint(rng_between(&random, -1, 1) * pow(10, trial % 12));
            values[i] = whole * pow(10, rint(rng_between(&random, -9, 12)) - trial % 12);
        }
        assert_same_text(values, count, trial % 2 ? 10 : 1 + trial / 2 % 17);
    }
}
END_TEST

START_TEST(ties_and_carries) {
    rng random = {2};
    for (int digits = 1; digits <= 11; digits++) {
        for (int exponent = -24; exponent <= 24; exponent++) {
            double unit = pow(10, exponent - digits);
            assert_same_around(pow(10, exponent), digits);
            assert_same_around(pow(10, exponent) - unit / 2, digits);
            assert_same_around(ldexp(1, 2 * exponent + digits % 2), digits);
            for (int i = 0; i < 30; i++) {
                double whole = floor(rng_between(&random, 0.1, 1) * pow(10, digits));
                assert_same_around((whole + 0.5) * unit, digits);
            }
        }
    }
}
END_TEST

START_TEST(zeros_extremes_and_repeats) {
    double values[] = {0,       -0.0,    NAN,    INFINITY, -INFINITY, DBL_MAX, -DBL_MAX,
                       DBL_MIN, DBL_MIN, 5e-324, 7.5,      7.5,       7.5,     NAN,
                       NAN,     1e16,    1e-16,  -1.23e-5, 0};
    for (int digits = 1; digits <= 17; digits++) {
        for (size_t first = 0; first < COUNT(values); first++) {
            assert_same_text(values + first, COUNT(values) - first, digits);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, any_magnitude_and_count);
    tcase_add_test(tests, ties_and_carries);
    tcase_add_test(tests, zeros_extremes_and_repeats);
}
