/* Elementary functions that give the same bits on every processor.
 *
 * libm's do not: glibc picks other code where it can fuse a multiply and an add, and about one
 * result in 1,500 then differs in its last bit. These use only operations that IEEE 754 defines
 * exactly. Each is within 4 units in the last place, unless it says otherwise. */
#ifndef TW_BASE_ELEMENTARY_H
#define TW_BASE_ELEMENTARY_H

#include "tween.h"

#include <math.h>

#define TW_PI 3.14159265358979323846

/* rint, for |x| below 2^51, in a form that every processor can vectorise. */
static inline double tw_round_even(double x) {
    double shifted = x + 0x1.8p52;
    return shifted - 0x1.8p52;
}

/* For |z| up to tan(π/8): a Chebyshev fit to (atan(z)/z − 1)/z², by Estrin's scheme. */
static inline double tw_atan_reduced(double z) {
    double z2 = z * z;
    double z4 = z2 * z2;
    double z8 = z4 * z4;
    double low = (-0.3333333333333333 + 0.19999999999995516 * z2) +
                 (-0.14285714284665682 + 0.11111111015187018 * z2) * z4;
    double middle = (-0.0909090457530649 + 0.07692183125376892 * z2) +
                    (-0.06664510525508936 + 0.05858140904866328 * z2) * z4;
    double high = (-0.050854078345894844 + 0.03923044778479309 * z2) - 0.019175404711104935 * z4;
    return z + z * z2 * (low + z8 * (middle + z8 * high));
}

/* Has no branches, so that a loop over it vectorises. At most one argument may be infinite. */
static inline double tw_atan2(double y, double x) {
    bool steep = fabs(y) > fabs(x);
    double small = steep ? fabs(x) : fabs(y);
    double large = steep ? fabs(y) : fabs(x);
    bool diagonal = small > 0.41421356237309503 * large; /* then measured from π/4 */
    double above = diagonal ? small - large : small;
    double below = diagonal ? small + large : large;
    double angle = tw_atan_reduced(above / (below == 0 ? 1 : below)) + (diagonal ? TW_PI / 4 : 0);
    angle = steep ? TW_PI / 2 - angle : angle;
    return copysign(copysign(1, x) < 0 ? TW_PI - angle : angle, y);
}

static inline double tw_atan(double x) {
    return tw_atan2(x, 1);
}

static inline double tw_asin(double x) {
    return tw_atan2(x, sqrt((1 - x) * (1 + x)));
}

/* The cosine and the sine. Beyond a million, the angle may be off by half of its last place. */
tw_vec tw_vec_from_angle(double radians);

static inline double tw_cos(double x) {
    return tw_vec_from_angle(x).x;
}

static inline double tw_sin(double x) {
    return tw_vec_from_angle(x).y;
}

static inline double tw_tan(double x) {
    tw_vec direction = tw_vec_from_angle(x);
    return direction.y / direction.x;
}

double tw_exp(double x);
double tw_exp2(double x);
double tw_expm1(double x);
double tw_log(double x);
double tw_sinh(double x);
double tw_asinh(double x);
double tw_atanh(double x);
double tw_hypot(double x, double y);
double tw_cbrt(double x);

/* Its error grows with the exponent, and with the logarithm of the result. A whole exponent is
 * applied by multiplication, so powers of ten from 1e-22 to 1e22 are correctly rounded. */
double tw_pow(double base, double exponent);

/* The exponent of the greatest power of ten that is at most `x`, for finite x > 0. */
double tw_decade(double x);

#endif
