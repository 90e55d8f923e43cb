/* Subdivision is de Casteljau's. Evaluation is a nested sum that takes n steps where de Casteljau
 * takes n²/2, and is as accurate since every weight is positive. Roots are isolated by halving
 * until the coefficients change sign once (Lane and Riesenfeld, 1981), and then bisected; a root
 * that touches zero without crossing may be missed. */
#include "curve/bernstein.h"

#include <assert.h>
#include <float.h>
#include <string.h>

/* Roots closer together than this are one. */
#define ROOT_WIDTH 1e-13

tw_vec tw_bernstein_at(const tw_vec *coefficients, size_t count, double t) {
    tw_vec sum = coefficients[0];
    double weight = 1;
    for (size_t i = 1; i < count; i++) {
        weight *= t * ((double)(count - i) / (double)i);
        sum = tw_vec_mul_add(tw_vec_scale(sum, 1 - t), coefficients[i], weight);
    }
    return sum;
}

void tw_bernstein_subdivide(const tw_vec *coefficients, size_t count, double t0, double t1,
                            tw_vec *out) {
    assert(count <= TW_BEZIER_MAX_POINTS);
    memcpy(out, coefficients, count * sizeof *out);
    for (size_t level = 1; level < count && t1 < 1; level++) {
        for (size_t i = count - 1; i >= level; i--) {
            out[i] = tw_vec_lerp(out[i - 1], out[i], t1);
        }
    }
    for (size_t level = 1; level < count && t0 > 0; level++) {
        for (size_t i = 0; i + level < count; i++) {
            out[i] = tw_vec_lerp(out[i], out[i + 1], t0 / t1);
        }
    }
}

double tw_bernstein_max_difference(tw_vec *coefficients, size_t count, size_t order) {
    for (size_t level = 1; level <= order; level++) {
        for (size_t i = 0; i + level < count; i++) {
            coefficients[i] = tw_vec_sub(coefficients[i + 1], coefficients[i]);
        }
    }
    double greatest = 0;
    for (size_t i = 0; i + order < count; i++) {
        greatest = tw_max(greatest, tw_vec_length(coefficients[i]));
    }
    return greatest;
}

/* Also gives the last coefficient that is not zero. */
static size_t count_sign_changes(const tw_vec *coefficients, size_t count, double *last) {
    size_t changes = 0;
    *last = 0;
    for (size_t i = 0; i < count; i++) {
        if (coefficients[i].x != 0) {
            changes += *last != 0 && (*last < 0) != (coefficients[i].x < 0);
            *last = coefficients[i].x;
        }
    }
    return changes;
}

static double bisect(const tw_vec *coefficients, size_t count, bool ends_negative) {
    tw_range bracket = {0, 1};
    for (int i = 0; i < DBL_MANT_DIG; i++) {
        double middle = (bracket.min + bracket.max) / 2;
        if ((tw_bernstein_at(coefficients, count, middle).x < 0) == ends_negative) {
            bracket.max = middle;
        } else {
            bracket.min = middle;
        }
    }
    return (bracket.min + bracket.max) / 2;
}

/* `part` is the polynomial on t0…t1. Finds at most `capacity` roots. */
static size_t isolate(const tw_vec *part, size_t count, double t0, double t1, double *roots,
                      size_t capacity) {
    double last;
    size_t changes = count_sign_changes(part, count, &last);
    if (changes == 0 || capacity == 0) {
        return 0;
    }
    if (changes == 1 || t1 - t0 < ROOT_WIDTH) {
        roots[0] = tw_lerp(t0, t1, bisect(part, count, last < 0));
        return 1;
    }
    double middle = (t0 + t1) / 2;
    tw_vec half[TW_BEZIER_MAX_POINTS];
    tw_bernstein_subdivide(part, count, 0, 0.5, half);
    size_t found = isolate(half, count, t0, middle, roots, capacity);
    tw_bernstein_subdivide(part, count, 0.5, 1, half);
    if (half[0].x == 0 && found < capacity) {
        roots[found++] = middle;
    }
    return found + isolate(half, count, middle, t1, roots + found, capacity - found);
}

/* The form of the quadratic formula that avoids cancellation. */
static size_t quadratic_roots(double c0, double c1, double c2, double *roots) {
    double discriminant = c1 * c1 - c0 * c2;
    if (discriminant < 0) {
        return 0;
    }
    double half_slope = c1 - c0;
    double q = -(half_slope + copysign(sqrt(discriminant), half_slope));
    double numerators[] = {q, c0};
    double denominators[] = {c0 - 2 * c1 + c2, q};
    size_t found = 0;
    for (size_t i = 0; i < 2; i++) {
        double t = denominators[i] != 0 ? numerators[i] / denominators[i] : 0;
        if (t > 0 && t < 1) {
            roots[found++] = t;
        }
    }
    return found;
}

size_t tw_bernstein_roots(const tw_vec *coefficients, size_t count, double *roots) {
    double first = coefficients[0].x;
    double last = coefficients[count - 1].x;
    if (count == 3) {
        return quadratic_roots(first, coefficients[1].x, last, roots);
    }
    if (count > 3) {
        return isolate(coefficients, count, 0, 1, roots, count - 1);
    }
    if ((first < 0 && last > 0) || (first > 0 && last < 0)) {
        roots[0] = first / (first - last);
        return 1;
    }
    return 0;
}
