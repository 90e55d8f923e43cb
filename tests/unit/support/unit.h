/* What every unit test program shares. A program defines add_tests; main.c runs them. */
#ifndef TW_TESTS_UNIT_H
#define TW_TESTS_UNIT_H

#include <check.h>
#include <math.h>
#include <stdint.h>

void add_tests(TCase *tests);

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Fails on NaN too, and prints every digit. */
#define assert_near(actual, expected, tolerance)                                                   \
    assert_near_at(actual, expected, tolerance, #actual, __FILE__, __LINE__)
void assert_near_at(double actual, double expected, double tolerance, const char *text,
                    const char *file, int line);

/* A seeded generator: the same numbers on every machine. Any state is a good seed. */
typedef struct rng {
    uint64_t state;
} rng;

uint64_t rng_next(rng *random);
double rng_between(rng *random, double low, double high);

#endif
