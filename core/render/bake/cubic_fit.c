/* Least squares from a chord-length parameterisation, alternating with Newton steps that move each
 * parameter toward its point's foot on the curve, as in Schneider (Graphics Gems, 1990). Both
 * control points are free, since the stretches need no common tangent. The distance is measured
 * from the vertices, and from points along the longer edges. */
#include "render/bake/cubic_fit.h"

#include "curve/cubic.h"

#include <assert.h>

/* An edge is subdivided into pieces of at most one part in this many of the whole length. */
#define MIN_PIECES 8
/* A fit that comes within tolerance does so in a few rounds, and each at best halves the
 * error. */
#define MAX_ROUNDS 6
#define BEST_CONVERGENCE 2.0

typedef struct targets {
    tw_vec offsets[TW_CUBIC_FIT_MAX_POINTS + MIN_PIECES]; /* from the start; the last is the end */
    double parameters[TW_CUBIC_FIT_MAX_POINTS + MIN_PIECES];
    size_t count;
    tw_vec end; /* from the start */
} targets;

bool tw_polyline_is_straight(const tw_vec *points, size_t count, double tolerance) {
    for (size_t i = 1; i + 1 < count; i++) {
        if (tw_distance_to_segment(points[i], points[0], points[count - 1]) > tolerance) {
            return false;
        }
    }
    return true;
}

static void find_targets(const tw_vec *points, size_t count, targets *out) {
    assert(count >= 2 && count <= TW_CUBIC_FIT_MAX_POINTS);
    double edges[TW_CUBIC_FIT_MAX_POINTS];
    double length = 1e-300; /* not 0, for a polyline that is one point */
    for (size_t i = 1; i < count; i++) {
        length += edges[i] = tw_vec_distance(points[i - 1], points[i]);
    }
    out->count = 0;
    out->end = tw_vec_sub(points[count - 1], points[0]);
    double before = 0;
    for (size_t i = 1; i < count; i++) {
        int pieces = 1 + (int)(MIN_PIECES * edges[i] / length);
        for (int k = 1; k <= pieces; k++) {
            double u = (double)k / pieces;
            out->offsets[out->count] =
                tw_vec_sub(tw_vec_lerp(points[i - 1], points[i], u), points[0]);
            out->parameters[out->count++] = (before + u * edges[i]) / length;
        }
        before += edges[i];
    }
}

/* Takes one Gauss-Newton step for each parameter, and returns the greatest distance after it. */
static double reparameterise(targets *to, const tw_vec controls[2]) {
    tw_vec end = to->end;
    const tw_vec deltas[] = {controls[0], tw_vec_sub(controls[1], controls[0]),
                             tw_vec_sub(end, controls[1])};
    double worst = 0;
    for (size_t i = 0; i + 1 < to->count; i++) {
        double t = to->parameters[i];
        tw_vec velocity = tw_cubic_velocity(deltas, t);
        double square = tw_vec_dot(velocity, velocity);
        double step = tw_vec_dot(tw_vec_sub(to->offsets[i], tw_cubic_offset(deltas, t)), velocity);
        /* A step is kept short, so that the curve cannot hide a loop between two targets. */
        t = tw_clamp(t + (square > 0 ? tw_clamp(step / square, -0.1, 0.1) : 0), 0, 1);
        to->parameters[i] = t;
        tw_vec error = tw_vec_sub(to->offsets[i], tw_cubic_offset(deltas, t));
        worst = tw_max(worst, tw_vec_dot(error, error));
    }
    return sqrt(worst);
}

static bool solve(const targets *to, tw_vec controls[2]) {
    tw_vec end = to->end;
    double first_first = 0, first_second = 0, second_second = 0;
    tw_vec right[2] = {{0, 0}, {0, 0}};
    for (size_t i = 0; i + 1 < to->count; i++) {
        double t = to->parameters[i];
        double first = 3 * t * (1 - t) * (1 - t);
        double second = 3 * t * t * (1 - t);
        tw_vec rest = tw_vec_mul_add(to->offsets[i], end, -t * t * t);
        first_first += first * first;
        first_second += first * second;
        second_second += second * second;
        right[0] = tw_vec_mul_add(right[0], rest, first);
        right[1] = tw_vec_mul_add(right[1], rest, second);
    }
    double determinant = first_first * second_second - first_second * first_second;
    if (!(determinant > 1e-9)) {
        return false;
    }
    controls[0] = tw_vec_mul_add(tw_vec_scale(right[0], second_second / determinant), right[1],
                                 -first_second / determinant);
    controls[1] = tw_vec_mul_add(tw_vec_scale(right[1], first_first / determinant), right[0],
                                 -first_second / determinant);
    return true;
}

bool tw_cubic_fit(const tw_vec *points, size_t count, double tolerance, tw_vec controls[2]) {
    targets to;
    find_targets(points, count, &to);
    double hopeless = tolerance * tw_pow(BEST_CONVERGENCE, MAX_ROUNDS - 1);
    for (int round = 0; round < MAX_ROUNDS && solve(&to, controls); round++) {
        double distance = reparameterise(&to, controls);
        if (distance <= tolerance) {
            controls[0] = tw_vec_add(controls[0], points[0]);
            controls[1] = tw_vec_add(controls[1], points[0]);
            return true;
        }
        if (distance > hopeless) {
            break;
        }
        hopeless /= BEST_CONVERGENCE;
    }
    return false;
}

bool tw_cubic_follows(const tw_vec *points, size_t count, double tolerance,
                      const tw_vec controls[2]) {
    targets to;
    find_targets(points, count, &to);
    const tw_vec offsets[] = {tw_vec_sub(controls[0], points[0]),
                              tw_vec_sub(controls[1], points[0])};
    for (int round = 0; round < MAX_ROUNDS / 2; round++) {
        if (reparameterise(&to, offsets) <= tolerance) {
            return true;
        }
    }
    return false;
}
