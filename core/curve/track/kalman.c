/* The third derivative of each coordinate is white noise, so the result is a quintic smoothing
 * spline (Wahba, 1978). The usual cubic one penalises curvature itself, and leaves curvature too
 * rough to drive by. A measurement's error has a white part and a first-order autoregressive one.
 *
 * A forward filter is followed by the disturbance smoother of Durbin and Koopman ("Time Series
 * Analysis by State Space Methods", 2001), whose r and N also give the score of each variance. x
 * and y share their covariances. Positions are kept relative to the current measurement, so
 * precision does not depend on the length of the track. Legs should be within a few decades of 1.
 */
#include "curve/track/kalman.h"

/* From one point to the next. Errors that last much longer shift the track without bending it. */
#define DRIFT_CORRELATION 0.88
#define DRIFT_RENEWAL (1 - DRIFT_CORRELATION * DRIFT_CORRELATION)
/* Of the noise's variance: vague enough to be no prior, yet it leaves the filter eight digits. */
#define INITIAL_VARIANCE 1e8

enum {
    POSITION,
    SLOPE,
    BEND,
    DRIFT
};

/* A vector of states and a symmetric matrix: the mean and covariance going forward, r and N going
 * back. */
typedef struct moments {
    tw_vec vector[TW_KALMAN_STATES];
    double matrix[TW_KALMAN_STATES][TW_KALMAN_STATES];
} moments;

/* Adds `factor` times state `from` to state `to`. Three of these make a transition. */
static inline void shear(moments *self, int to, int from, double factor) {
    self->vector[to] = tw_vec_mul_add(self->vector[to], self->vector[from], factor);
    double cross = self->matrix[to][from];
#pragma GCC unroll 4
    for (int k = 0; k < TW_KALMAN_STATES; k++) {
        if (k != to) {
            self->matrix[k][to] = self->matrix[to][k] += factor * self->matrix[from][k];
        }
    }
    self->matrix[to][to] += factor * (cross + self->matrix[to][from]);
}

static inline void decay_drift(moments *self) {
    self->vector[DRIFT] = tw_vec_scale(self->vector[DRIFT], DRIFT_CORRELATION);
#pragma GCC unroll 4
    for (int k = 0; k < DRIFT; k++) {
        self->matrix[k][DRIFT] = self->matrix[DRIFT][k] *= DRIFT_CORRELATION;
    }
    self->matrix[DRIFT][DRIFT] *= DRIFT_CORRELATION * DRIFT_CORRELATION;
}

/* The covariance that a leg adds to the position and its derivatives. */
static inline void process_noise(const tw_kalman_step *step, double out[DRIFT][DRIFT]) {
    double h = step->length;
    double q = step->roughness * h;
    out[BEND][BEND] = q;
    out[SLOPE][BEND] = out[BEND][SLOPE] = q * h / 2;
    out[SLOPE][SLOPE] = q * h * h * (1.0 / 3);
    out[POSITION][BEND] = out[BEND][POSITION] = out[SLOPE][SLOPE] / 2;
    out[POSITION][SLOPE] = out[SLOPE][POSITION] = q * h * h * h / 8;
    out[POSITION][POSITION] = out[POSITION][SLOPE] * h * 0.4;
}

static inline double white_variance(const tw_kalman_step *step, const tw_kalman_noise *noise) {
    return noise->white / step->weight + step->blur;
}

static void filter(tw_kalman_step *steps, size_t count, const tw_kalman_noise *noise) {
    moments state = {.vector[SLOPE] = tw_vec_scale(steps[0].leg, 1 / steps[0].length)};
    for (int k = 0; k < DRIFT; k++) {
        state.matrix[k][k] = INITIAL_VARIANCE * (noise->white + noise->drift);
    }
    state.matrix[DRIFT][DRIFT] = noise->drift;
    for (tw_kalman_step *step = steps; step < steps + count; step++) {
        double shared[TW_KALMAN_STATES]; /* each state's covariance with the measurement */
#pragma GCC unroll 4
        for (int k = 0; k < TW_KALMAN_STATES; k++) {
            shared[k] = state.matrix[k][POSITION] + state.matrix[k][DRIFT];
        }
        step->precision = 1 / (shared[POSITION] + shared[DRIFT] + white_variance(step, noise));
        step->innovation =
            tw_vec_scale(tw_vec_add(state.vector[POSITION], state.vector[DRIFT]), -1);
#pragma GCC unroll 4
        for (int k = 0; k < TW_KALMAN_STATES; k++) {
            step->gain[k] = shared[k] * step->precision;
            state.vector[k] = tw_vec_mul_add(state.vector[k], step->innovation, step->gain[k]);
#pragma GCC unroll 4
            for (int j = 0; j <= k; j++) {
                state.matrix[j][k] = state.matrix[k][j] -= step->gain[k] * shared[j];
            }
        }
        shear(&state, POSITION, SLOPE, step->length);
        shear(&state, POSITION, BEND, step->length * step->length / 2);
        shear(&state, SLOPE, BEND, step->length);
        decay_drift(&state);
        state.vector[POSITION] = tw_vec_sub(state.vector[POSITION], step->leg);
        double added[DRIFT][DRIFT];
        process_noise(step, added);
#pragma GCC unroll 9
        for (int k = 0; k < DRIFT * DRIFT; k++) {
            state.matrix[k / DRIFT][k % DRIFT] += added[k / DRIFT][k % DRIFT];
        }
        state.matrix[DRIFT][DRIFT] += DRIFT_RENEWAL * noise->drift;
    }
}

static inline tw_evidence roughness_evidence(const tw_kalman_step *step, const moments *later) {
    double added[DRIFT][DRIFT];
    process_noise(step, added);
    tw_evidence sum = {0, 0};
#pragma GCC unroll 3
    for (int k = 0; k < DRIFT; k++) {
#pragma GCC unroll 3
        for (int j = 0; j <= k; j++) {
            double variance = j < k ? 2 * added[k][j] : added[k][j];
            sum.energy += variance * tw_vec_dot(later->vector[k], later->vector[j]);
            sum.freedom += variance * later->matrix[k][j];
        }
    }
    return (tw_evidence){tw_max(sum.energy, 0), tw_max(sum.freedom, 0)};
}

static inline void add_evidence(tw_evidence *sum, double variance, tw_vec score,
                                double information) {
    sum->energy += variance * tw_vec_dot(score, score);
    sum->freedom += variance * information;
}

/* Leaves the white error in `error`, and the drift's new part in `innovation`. */
static void smooth_backward(tw_kalman_step *steps, size_t count, tw_kalman_noise *noise) {
    moments later = {0};
    tw_evidence white = {0, 0};
    tw_evidence drift = {0, 0};
    for (size_t i = count; i-- > 0;) {
        tw_kalman_step *step = &steps[i];
        step->evidence = roughness_evidence(step, &later);
        shear(&later, BEND, SLOPE, step->length);
        shear(&later, BEND, POSITION, step->length * step->length / 2);
        shear(&later, SLOPE, POSITION, step->length);
        decay_drift(&later);

        tw_vec score = tw_vec_scale(step->innovation, step->precision);
        double information = step->precision;
        double spread[TW_KALMAN_STATES] = {0}; /* N times the gain */
#pragma GCC unroll 4
        for (int k = 0; k < TW_KALMAN_STATES; k++) {
#pragma GCC unroll 4
            for (int j = 0; j < TW_KALMAN_STATES; j++) {
                spread[k] += later.matrix[k][j] * step->gain[j];
            }
            score = tw_vec_mul_add(score, later.vector[k], -step->gain[k]);
            information += step->gain[k] * spread[k];
        }
#pragma GCC unroll 2
        for (int seen = POSITION; seen <= DRIFT; seen += DRIFT) {
            later.vector[seen] = tw_vec_add(later.vector[seen], score);
#pragma GCC unroll 4
            for (int k = 0; k < TW_KALMAN_STATES; k++) {
                double change = (k == POSITION || k == DRIFT ? information / 2 : 0) - spread[k];
                later.matrix[seen][k] += change;
                later.matrix[k][seen] += change;
            }
        }
        double renewal = i > 0 ? DRIFT_RENEWAL * noise->drift : noise->drift;
        add_evidence(&white, noise->white / step->weight, score, information);
        add_evidence(&drift, renewal, later.vector[DRIFT], later.matrix[DRIFT][DRIFT]);
        step->error = tw_vec_scale(score, white_variance(step, noise));
        step->innovation = tw_vec_scale(later.vector[DRIFT], renewal);
    }
    noise->white_evidence = white;
    noise->drift_evidence = drift;
}

void tw_kalman_smooth(tw_kalman_step *steps, size_t count, tw_kalman_noise *noise) {
    filter(steps, count, noise);
    smooth_backward(steps, count, noise);
    tw_vec drift = {0, 0};
    for (size_t i = 0; i < count; i++) {
        drift = tw_vec_mul_add(steps[i].innovation, drift, DRIFT_CORRELATION);
        steps[i].error = tw_vec_add(steps[i].error, drift);
    }
}
