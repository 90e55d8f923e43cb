/* Slow, plain ways to get the same answers, and shorthand for the curve tests. */
#ifndef TW_TESTS_CURVE_ORACLE_H
#define TW_TESTS_CURVE_ORACLE_H

#include "curve/sampling.h"
#include "support/unit.h"

tw_vec de_casteljau(const tw_vec *points, size_t count, double t);

/* A Bézier's length up to `t`, by Simpson's rule on many panels. */
double simpson_length(const tw_vec *points, size_t count, double t, int panels);

double distance_to_chord(tw_vec point, tw_vec from, tw_vec to);

void random_points(rng *random, tw_vec *points, size_t count);

/* One of each kind in turn, as `kind` counts up. */
tw_path *path_of_kind(int kind, const tw_vec *points, size_t count, bool closed);

/* Fails the test if the data does not parse. */
tw_path *svg_path(const char *data);

typedef struct samples {
    size_t count;
    tw_sample at[4096];
    size_t subpath[4096];
} samples;

void sample_path(const tw_path *path, tw_sampling sampling, samples *out);

static inline tw_vec place_of(tw_sample sample) {
    return (tw_vec){sample.x, sample.y};
}

#define assert_at(point, at_x, at_y, tolerance)                                                    \
    assert_near(tw_vec_distance(point, (tw_vec){at_x, at_y}), 0, tolerance)

#endif
