/* Polynomials on 0…1 in Bernstein form, with at most TW_BEZIER_MAX_POINTS coefficients. */
#ifndef TW_CURVE_BERNSTEIN_H
#define TW_CURVE_BERNSTEIN_H

#include "curve/segment.h"

tw_vec tw_bernstein_at(const tw_vec *coefficients, size_t count, double t);

/* The coefficients of the part from t0 to t1, where t0 < t1. */
void tw_bernstein_subdivide(const tw_vec *coefficients, size_t count, double t0, double t1,
                            tw_vec *out);

/* The greatest length among the coefficients' differences of this order. Overwrites them. */
double tw_bernstein_max_difference(tw_vec *coefficients, size_t count, size_t order);

/* Where the x component changes sign inside 0…1, in no order. There are fewer than `count`. */
size_t tw_bernstein_roots(const tw_vec *coefficients, size_t count, double *roots);

#endif
