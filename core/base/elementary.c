/* Each argument is reduced to a short range, with its constant split into parts whose multiples
 * are exact (Cody and Waite, 1980). A Taylor series then reaches the precision of a double. */
#include "base/elementary.h"

#include "base/array.h"

#include <float.h>

#define HALF_PI_HIGH 0x1.921fb544p+0
#define HALF_PI_MIDDLE 0x1.0b4611a6p-34
#define HALF_PI_LOW 0x1.3198a2e037073p-69
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33

/* Up to here, the multiples of the first two parts of π/2 are exact. */
#define MAX_EXACT_ANGLE 1e6
/* Beyond this, a power of e or of 2 is 0 or infinite. */
#define MAX_EXPONENT 1100.0
/* Of exponents that are applied by multiplication. */
#define MAX_WHOLE_EXPONENT 64

/* 1/n!, for n from 2 to 17. */
static const double inverse_factorials[] = {
    1.0 / 2,
    1.0 / 6,
    1.0 / 24,
    1.0 / 120,
    1.0 / 720,
    1.0 / 5040,
    1.0 / 40320,
    1.0 / 362880,
    1.0 / 3628800,
    1.0 / 39916800,
    1.0 / 479001600,
    1.0 / 6227020800,
    1.0 / 87178291200,
    1.0 / 1307674368000,
    1.0 / 20922789888000,
    1.0 / 355687428096000,
};

/* The sums of z^k/(2k + 2)! and of z^k/(2k + 3)!, for |z| up to 0.7. */
static inline tw_vec taylor_tails(double z) {
    const double *last = inverse_factorials + TW_COUNT(inverse_factorials) - 2;
    tw_vec sums = {last[0], last[1]};
#pragma GCC unroll 8
    for (size_t i = TW_COUNT(inverse_factorials) - 2; i > 0; i -= 2) {
        sums = (tw_vec){sums.x * z + inverse_factorials[i - 2],
                        sums.y * z + inverse_factorials[i - 1]};
    }
    return sums;
}

tw_vec tw_vec_from_angle(double radians) {
    double x = fabs(radians) <= MAX_EXACT_ANGLE ? radians : fmod(radians, 2 * TW_PI);
    if (isnan(x) || x == 0) {
        return (tw_vec){1 + x, x};
    }
    double quarters = tw_round_even(x * (2 / TW_PI));
    x = x - quarters * HALF_PI_HIGH - quarters * HALF_PI_MIDDLE - quarters * HALF_PI_LOW;
    tw_vec tails = taylor_tails(-x * x);
    double cosine = 1 - x * x * tails.x;
    double sine = x - x * x * x * tails.y;
    double cycle[] = {sine, cosine, -sine, -cosine, sine};
    unsigned quadrant = (unsigned)(int)quarters % 4;
    return (tw_vec){cycle[quadrant + 1], cycle[quadrant]};
}

/* For |x| up to 0.8. */
static double expm1_reduced(double x) {
    tw_vec tails = taylor_tails(x * x);
    return x + x * x * (tails.x + x * tails.y);
}

double tw_exp(double x) {
    if (!(fabs(x) < MAX_EXPONENT)) {
        return x < 0 ? 0 : x * INFINITY;
    }
    double doublings = tw_round_even(x * M_LOG2E);
    return ldexp(1 + expm1_reduced(x - doublings * LN2_HIGH - doublings * LN2_LOW), (int)doublings);
}

double tw_exp2(double x) {
    if (!(fabs(x) < MAX_EXPONENT)) {
        return tw_exp(x);
    }
    double doublings = tw_round_even(x);
    return ldexp(1 + expm1_reduced((x - doublings) * M_LN2), (int)doublings);
}

double tw_expm1(double x) {
    return fabs(x) < M_LN2 ? expm1_reduced(x) : tw_exp(x) - 1;
}

/* With f = m − 1 and s = f/(2 + f), log(m) is 2·atanh(s), and 2s is f − s·f. */
double tw_log(double x) {
    if (!(x > 0 && x < INFINITY)) {
        return x == 0 ? -INFINITY : x > 0 ? x : NAN;
    }
    int doublings;
    double mantissa = frexp(x, &doublings);
    if (mantissa < M_SQRT1_2) {
        mantissa *= 2;
        doublings--;
    }
    double f = mantissa - 1;
    double s = f / (2 + f);
    double tail = 0;
#pragma GCC unroll 10
    for (int power = 21; power > 1; power -= 2) {
        tail = (tail + 2.0 / power) * (s * s);
    }
    return doublings * LN2_HIGH + (f - (s * (f - tail) - doublings * LN2_LOW));
}

/* log(1 + x), with the rounding of that sum made up for. */
static double log_of_one_plus(double x) {
    double sum = 1 + x;
    return tw_log(sum) + (isfinite(sum) ? (x - (sum - 1)) / sum : 0);
}

double tw_sinh(double x) {
    double grown = tw_expm1(fabs(x));
    return copysign(isfinite(grown) ? (grown + grown / (grown + 1)) / 2 : grown, x);
}

double tw_asinh(double x) {
    double size = fabs(x);
    return copysign(size > 1 / DBL_EPSILON ? tw_log(size) + M_LN2
                                           : log_of_one_plus(size + x * x / (1 + sqrt(1 + x * x))),
                    x);
}

double tw_atanh(double x) {
    return copysign(log_of_one_plus(2 * fabs(x) / (1 - fabs(x))) / 2, x);
}

/* The scale is a power of two, which keeps the squares in range and rounds nothing. */
double tw_hypot(double x, double y) {
    double size = fabs(x) + fabs(y);
    double scale = size > 0x1p500 ? 0x1p-600 : size < 0x1p-500 ? 0x1p600 : 1;
    return sqrt(x * scale * (x * scale) + y * scale * (y * scale)) / scale;
}

double tw_cbrt(double x) {
    if (x == 0 || !isfinite(x)) {
        return x;
    }
    double root = copysign(tw_exp(tw_log(fabs(x)) / 3), x);
    return root - (root - x / (root * root)) / 3; /* a step of Newton's method */
}

double tw_pow(double base, double exponent) {
    if (exponent == 0.5) {
        return sqrt(base);
    }
    if (!(fabs(exponent) <= MAX_WHOLE_EXPONENT) || exponent != tw_round_even(exponent)) {
        return tw_exp(exponent * tw_log(base));
    }
    double power = 1;
    for (unsigned bits = (unsigned)fabs(exponent); bits > 0; bits /= 2) {
        power *= bits % 2 ? base : 1;
        base *= base;
    }
    return exponent < 0 ? 1 / power : power;
}

double tw_decade(double x) {
    double nearest = rint(tw_log(x) * M_LOG10E);
    return x < tw_pow(10, nearest) ? nearest - 1 : nearest;
}
