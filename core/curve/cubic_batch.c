/* Arc length is inverted in a fixed sequence of steps with no branches, so that each loop
 * vectorises:
 *
 * 1. A cubic Hermite model of distance against parameter gives a guess.
 * 2. One Gauss-Legendre quadrature measures to the guess from the nearest of the span's start,
 * middle and end. Five points over that quarter are as accurate as the table's eight over the
 * whole.
 * 3. The Taylor series of distance at the guess is reverted, to fifth order, to remove the rest.
 *
 * Nothing is carried from one sample to the next, so a sample is the same in any batch. */
#include "curve/cubic_batch.h"

#include "curve/cubic.h"
#include "curve/gauss_legendre.h"
#include "curve/tangent.h"

#include <assert.h>

/* Of the span's range of t: the estimate of the first term that the series leaves out. */
#define PARAMETER_TOLERANCE 1e-12
/* Of the speed at the guess. An accurate step does not halve that speed. */
#define MAX_STANDSTILL 0.5

/* Spans are copied a whole register at a time, which may run past the last sample. The rest
 * keeps each array to whole cache lines. */
#define LANES (TW_BATCH_SIZE + WIDEST)

/* A run of this many samples is quicker alone, with its span's terms worked out once. */
#define MIN_LONG_RUN 16
/* The doubles in an AVX-512 register. */
#define WIDEST ((size_t)2 * TW_SIMD_WIDTH)

/* For each sample, a copy of what it needs of its span. */
typedef struct lanes {
    _Alignas(64) double s0[LANES];
    double length[LANES], first_half[LANES];
    double t0[LANES], t1[LANES];
    double speed0[LANES], speed1[LANES];
    double middle_heading[LANES], standstill[LANES];
    double x[4][LANES], y[4][LANES]; /* the three deltas, and the start */
} lanes;

/* Successive samples of a batch. Sample i has its span in lane i·stride. */
typedef struct slice {
    size_t first, count, stride;
} slice;

static inline void fill(double *lane, double value) {
    for (size_t i = 0; i < TW_SIMD_WIDTH; i++) {
        lane[i] = value;
    }
}

static inline void copy_span(lanes *restrict on, size_t i, const tw_span *span) {
    assert(span->segment->kind == TW_SEGMENT_CUBIC);
    fill(on->s0 + i, span->s0);
    fill(on->length + i, span->length);
    fill(on->first_half + i, span->first_half);
    fill(on->t0 + i, span->t0);
    fill(on->t1 + i, span->t1);
    fill(on->speed0 + i, span->speed0);
    fill(on->speed1 + i, span->speed1);
    fill(on->middle_heading + i, (span->heading0 + span->heading1) / 2);
    fill(on->standstill + i, span->standstill);
#pragma GCC unroll 4
    for (size_t k = 0; k < 4; k++) {
        tw_vec vector = k < 3 ? span->segment->deltas[k] : span->segment->from;
        fill(on->x[k] + i, vector.x);
        fill(on->y[k] + i, vector.y);
    }
}

typedef struct cubic {
    tw_vec deltas[3];
} cubic;

static inline cubic cubic_of(const lanes *on, size_t i) {
    return (cubic){
        {{on->x[0][i], on->y[0][i]}, {on->x[1][i], on->y[1][i]}, {on->x[2][i], on->y[2][i]}}};
}

/* One step of Newton's method on the model, from fraction `u` of the span's range of t. */
static inline double guess(const lanes *on, size_t i, double distance, double u) {
    double width = on->t1[i] - on->t0[i];
    double length = on->length[i];
    double v0 = on->speed0[i] * width;
    double v1 = on->speed1[i] * width;
    double square = 3 * length - 2 * v0 - v1;
    double cube = v0 + v1 - 2 * length;
    u -= (u * (v0 + u * (square + u * cube)) - distance) / (v0 + u * (2 * square + 3 * u * cube));
    return on->t0[i] + tw_clamp(u, 0, 1) * width;
}

static inline double length_to(const lanes *on, size_t i, double t) {
    cubic curve = cubic_of(on, i);
    tw_cubic_powers powers = tw_cubic_powers_of(curve.deltas);
    double t0 = on->t0[i];
    double t1 = on->t1[i];
    bool early = t < t0 + (t1 - t0) / 4;
    bool late = t > t1 - (t1 - t0) / 4;
    double from = early ? t0 : (t0 + t1) / 2;
    double known = early ? 0 : on->first_half[i];
    from = late ? t1 : from;
    known = late ? on->length[i] : known;
    double half = (t - from) / 2;
    double middle = from + half;
    double sum = tw_gauss_weights_5[2] * tw_cubic_speed(powers, middle);
#pragma GCC unroll 2
    for (size_t k = 0; k < 2; k++) {
        double offset = half * tw_gauss_nodes_5[k];
        sum += tw_gauss_weights_5[k] *
               (tw_cubic_speed(powers, middle + offset) + tw_cubic_speed(powers, middle - offset));
    }
    return known + sum * half;
}

/* The parameter that lies `shortfall` further than `t`, or NAN if the series is not accurate
 * or the segment all but stands still.
 *
 * With e = shortfall/speed, the velocity at t + e·z is speed·(direction + a·z + b·z²). Its length
 * is speed·(1 + c1·z + c2·z² + …), whose integral must come to the shortfall. */
static inline double correct(const lanes *on, size_t i, double t, double shortfall,
                             double slowness) {
    cubic curve = cubic_of(on, i);
    tw_cubic_powers powers = tw_cubic_powers_of(curve.deltas);
    tw_vec half_rate = tw_vec_mul_add(powers.linear, powers.square, t);
    tw_vec velocity = tw_vec_mul_add(powers.constant, half_rate, t);
    double e = shortfall * slowness;
    tw_vec direction = tw_vec_scale(velocity, slowness);
    tw_vec a = tw_vec_scale(tw_vec_mul_add(half_rate, powers.square, t), e * slowness);
    tw_vec b = tw_vec_scale(powers.square, e * e * slowness);
    double aa = tw_vec_dot(a, a);
    double bb = tw_vec_dot(b, b);
    double c1 = tw_vec_dot(direction, a);
    double c11 = c1 * c1;
    double c2 = (aa - c11) / 2 + tw_vec_dot(direction, b);
    double c3 = tw_vec_dot(a, b) - c1 * c2;
    double c4 = (bb - c2 * c2) / 2 - c1 * c3;
    double second = c11 / 2 - c2 * (1.0 / 3);
    double third = c1 * (c2 * (5.0 / 6) - c11 * (5.0 / 8)) - c3 / 4;
    double fourth =
        c11 * (c11 * 0.875 - c2 * 1.75) + c1 * c3 * 0.75 + c2 * c2 * (1.0 / 3) - c4 * 0.2;
    double next = t + e * (1 - c1 / 2 + second + third + fourth);
    double left_out = fabs(e) * (aa * aa + bb) * (fabs(a.x) + fabs(a.y) + fabs(e));
    bool accurate = left_out < PARAMETER_TOLERANCE * (on->t1[i] - on->t0[i]);
    bool inside = (next > on->t0[i]) & (next < on->t1[i]);
    return (accurate & inside & (on->standstill[i] * slowness < MAX_STANDSTILL)) ? next : NAN;
}

/* The loops are short so that the processor overlaps several turns of each, which makes them a
 * quarter quicker than one loop for each step. */
static inline void find_parameters(const lanes *on, slice part, const double *s,
                                   double *restrict t) {
    _Alignas(64) double shortfall[TW_BATCH_SIZE];
    _Alignas(64) double slowness[TW_BATCH_SIZE];
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        double fraction = (s[i] - on->s0[k]) * (1 / on->length[k]);
        t[i] = tw_linear_speed_parameter(on->speed0[k], on->speed1[k], fraction);
    }
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        t[i] = guess(on, k, s[i] - on->s0[k], t[i]);
    }
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        shortfall[i] = s[i] - on->s0[k] - length_to(on, k, t[i]);
    }
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        cubic curve = cubic_of(on, k);
        slowness[i] = 1 / tw_cubic_speed(tw_cubic_powers_of(curve.deltas), t[i]);
    }
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        t[i] = correct(on, k, t[i], shortfall[i], slowness[i]);
    }
}

/* As tw_span_sample has them inside a bent span. */
static inline void orient(const lanes *on, slice part, const double *t, double *restrict headings,
                          double *restrict curvatures) {
    _Alignas(64) double velocity_x[TW_BATCH_SIZE];
    _Alignas(64) double velocity_y[TW_BATCH_SIZE];
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        cubic curve = cubic_of(on, k);
        tw_vec velocity = tw_cubic_velocity(curve.deltas, t[i]);
        curvatures[i] = tw_curvature(velocity, tw_cubic_acceleration(curve.deltas, t[i]),
                                     tw_vec_length(velocity));
        velocity_x[i] = velocity.x;
        velocity_y[i] = velocity.y;
    }
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        headings[i] =
            tw_heading_near((tw_vec){velocity_x[i], velocity_y[i]}, on->middle_heading[k]);
    }
}

static inline void sample_slice(const lanes *on, slice part, bool oriented,
                                tw_sample_batch *restrict batch) {
    assert(part.first + part.count <= batch->count);
    _Alignas(64) double t[TW_BATCH_SIZE];
    find_parameters(on, part, batch->s + part.first, t);
    for (size_t i = 0, k = 0; i < part.count; i++, k += part.stride) {
        cubic curve = cubic_of(on, k);
        tw_vec offset = tw_cubic_offset(curve.deltas, t[i]);
        batch->x[part.first + i] = on->x[3][k] + offset.x;
        batch->y[part.first + i] = on->y[3][k] + offset.y;
    }
    if (oriented) {
        orient(on, part, t, batch->heading + part.first, batch->curvature + part.first);
    }
}

static inline void straighten(const tw_cubic_runs *runs, tw_sample_batch *restrict batch) {
    size_t first = runs->first;
    for (const tw_cubic_run *run = runs->items; run < runs->items + runs->count; run++) {
        for (size_t i = first; run->span->straight && i < first + run->count; i++) {
            batch->heading[i] = run->span->heading0;
            batch->curvature[i] = 0;
        }
        first += run->count;
    }
}

/* Flattened, so that each call of sample_slice is compiled for its own stride. */
__attribute__((flatten)) static bool sample_runs(const tw_cubic_runs *runs,
                                                 tw_sample_batch *restrict batch) {
    lanes on;
    size_t first = runs->first;
    const tw_cubic_run *end = runs->items + runs->count;
    for (const tw_cubic_run *run = runs->items; run < end;) {
        size_t count = 0;
        if (run->count >= MIN_LONG_RUN) {
            /* Filling the last register is quicker than a scalar remainder. */
            count = run->count;
            size_t padded = (count + WIDEST - 1) / WIDEST * WIDEST;
            copy_span(&on, 0, run++->span);
            sample_slice(&on, (slice){first, first + padded <= batch->count ? padded : count, 0},
                         runs->oriented, batch);
        } else {
            for (; run < end && run->count < MIN_LONG_RUN; count += run++->count) {
                for (size_t i = 0; i < run->count; i += TW_SIMD_WIDTH) {
                    copy_span(&on, count + i, run->span);
                }
            }
            sample_slice(&on, (slice){first, count, 1}, runs->oriented, batch);
        }
        first += count;
    }
    if (runs->oriented) {
        straighten(runs, batch);
    }
    size_t failures = 0;
    for (size_t i = runs->first; i < first; i++) {
        failures += isnan(batch->x[i]) ? 1 : 0;
    }
    return failures == 0;
}

TW_AVX2 static bool sample_runs_with_avx2(const tw_cubic_runs *runs, tw_sample_batch *batch) {
    return sample_runs(runs, batch);
}

TW_AVX512 static bool sample_runs_with_avx512(const tw_cubic_runs *runs, tw_sample_batch *batch) {
    return sample_runs(runs, batch);
}

bool tw_cubic_batch_sample(const tw_cubic_runs *runs, tw_sample_batch *batch) {
    if (batch->count < TW_SIMD_WIDTH || !TW_HAS_AVX2()) {
        return sample_runs(runs, batch);
    }
    return (TW_HAS_AVX512() ? sample_runs_with_avx512 : sample_runs_with_avx2)(runs, batch);
}
