/* The C library's functions of long doubles are the independent implementation. */
#include "base/elementary.h"

#include "support/unit.h"

#include <float.h>

#define TRIALS 20000

static void assert_within(double units, const char *name, double x, double ours,
                          long double truth) {
    double rounded = (double)truth;
    double unit = nextafter(fabs(rounded), INFINITY) - fabs(rounded);
    if (ours != rounded && !(fabsl(ours - truth) <= units * unit) &&
        !(isnan(ours) && isnan(rounded))) {
        ck_abort_msg("%s(%a) is %a, not %a", name, x, ours, rounded);
    }
}

/* Of either sign: half of them evenly spread, and half spread over many magnitudes. */
static double argument(rng *random, double max) {
    double x = rng_between(random, -max, max);
    return rng_next(random) % 2 ? x : x * pow(10, rng_between(random, -log10(max) - 20, 0));
}

START_TEST(functions_of_one_argument) {
    static const struct {
        const char *name;
        double (*ours)(double);
        long double (*truth)(long double);
        double max;
    } cases[] = {
        {"sin", tw_sin, sinl, 10},       {"sin", tw_sin, sinl, 1e6},
        {"cos", tw_cos, cosl, 10},       {"cos", tw_cos, cosl, 1e6},
        {"tan", tw_tan, tanl, 10},       {"atan", tw_atan, atanl, 4},
        {"atan", tw_atan, atanl, 1e200}, {"asin", tw_asin, asinl, 1},
        {"exp", tw_exp, expl, 2000},     {"exp2", tw_exp2, exp2l, 2000},
        {"expm1", tw_expm1, expm1l, 5},  {"log", tw_log, logl, 3},
        {"log", tw_log, logl, 1e300},    {"sinh", tw_sinh, sinhl, 700},
        {"asinh", tw_asinh, asinhl, 3},  {"asinh", tw_asinh, asinhl, 1e300},
        {"atanh", tw_atanh, atanhl, 1},  {"cbrt", tw_cbrt, cbrtl, 1e300},
    };
    static const double special[] = {0, -0.0, 1, -1, 5e-324, INFINITY, -INFINITY, NAN};
    rng random = {1};
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (size_t trial = 0; trial < TRIALS; trial++) {
            double x = trial < COUNT(special) ? special[trial] : argument(&random, cases[i].max);
            assert_within(4, cases[i].name, x, cases[i].ours(x), cases[i].truth(x));
        }
    }
}
END_TEST

START_TEST(functions_of_two_arguments) {
    rng random = {2};
    for (int trial = 0; trial < TRIALS; trial++) {
        double scale = pow(10, rng_between(&random, -290, 290));
        double x = argument(&random, 1) * scale;
        double y = argument(&random, 1) * scale;
        assert_within(4, "atan2", y, tw_atan2(y, x), atan2l(y, x));
        assert_within(4, "hypot", x, tw_hypot(x, y), hypotl(x, y));
        double base = fabs(argument(&random, 1000));
        double exponent = trial % 2 ? rng_between(&random, -4, 4) : trial / 2 % 21 - 10;
        assert_within(4 + fabs(exponent) * (1 + 3 * fabs(log(base))), "pow", base,
                      tw_pow(base, exponent), powl(base, exponent));
    }
}
END_TEST

START_TEST(axes_and_diagonals_are_exact) {
    static const double sides[] = {-3, -0.0, 0, 3};
    for (size_t i = 0; i < COUNT(sides); i++) {
        for (size_t j = 0; j < COUNT(sides); j++) {
            double ours = tw_atan2(sides[i], sides[j]);
            ck_assert(ours == (double)atan2l(sides[i], sides[j]));
            ck_assert(!signbit(ours) == !signbit(sides[i]));
        }
    }
    ck_assert(tw_sin(TW_PI / 2) == 1 && tw_cos(TW_PI) == -1 && tw_cos(0) == 1);
    ck_assert(tw_exp(0) == 1 && tw_log(1) == 0 && tw_exp2(-10) == 1.0 / 1024);
    ck_assert(tw_hypot(3, 4) == 5 && tw_cbrt(-27) == -3);
    ck_assert(tw_pow(0, 0) == 1 && tw_pow(0, 0.3) == 0 && tw_pow(1, 0.3) == 1);
}
END_TEST

START_TEST(powers_of_ten) {
    for (int exponent = -22; exponent <= 22; exponent++) {
        double power = (double)powl(10, exponent);
        ck_assert(tw_pow(10, exponent) == power);
        ck_assert(tw_decade(power) == exponent && tw_decade(9.99 * power) == exponent);
        ck_assert(tw_decade(nextafter(power, 0)) == exponent - 1);
    }
    ck_assert(tw_decade(2e-300) == -300 && tw_decade(DBL_MAX) == 308);
}
END_TEST

START_TEST(a_huge_angle_still_gives_a_direction) {
    for (int exponent = 6; exponent <= 308; exponent++) {
        double angle = 1.7 * pow(10, exponent);
        tw_vec direction = tw_vec_from_angle(angle);
        assert_near(hypot(direction.x, direction.y), 1, 1e-15);
        assert_near(direction.y, (double)sinl(angle), angle * DBL_EPSILON / 2);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, functions_of_one_argument);
    tcase_add_test(tests, functions_of_two_arguments);
    tcase_add_test(tests, axes_and_diagonals_are_exact);
    tcase_add_test(tests, powers_of_ten);
    tcase_add_test(tests, a_huge_angle_still_gives_a_direction);
}
