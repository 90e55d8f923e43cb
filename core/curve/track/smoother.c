/* Estimates the smoother's variances by restricted maximum likelihood, with the multiplicative
 * updates of Fellner and Schall (see Wood and Fasiolo, 2017). The roughness is first estimated for
 * the whole track, and then for each leg from the legs around it, so that a straight is smoothed
 * over a longer distance than a chicane. The noise is taken to be the same throughout.
 *
 * Lengths are in units of the median leg. A closed track is smoothed as an open one that overlaps
 * itself. */
#include "curve/track/smoother.h"

/* Nodes that are added at each end of a closed track: several times the widest smoothing. */
#define MAX_OVERLAP 400
#define MAX_OVERLAP_LAPS 2
/* Legs are scaled into this range, which keeps the filter's covariances within its precision. */
#define MIN_LEG 1e-3
#define MAX_LEG 30
/* Of a leg. Less noise changes no curvature that matters. */
#define MIN_NOISE 1e-5
/* Noise is judged only among legs that are this alike. */
#define MAX_LEG_RATIO 5
/* The roughness over the noise's variance is the smoothing distance to the power of -6. */
#define MIN_ROUGHNESS 1e-16
#define MAX_ROUGHNESS 1e4
/* The rest were tuned on lap times, with tests/bench/track.js. Variances are in
 * units of the one that local_noise gives, which corners do not inflate. The passes stop short of
 * convergence, at which the roughness would gather in a few legs. */
#define INITIAL_ROUGHNESS 0.002
#define INITIAL_DRIFT 3
#define MAX_WHITE 1.5
#define MAX_DRIFT 30
#define GLOBAL_PASSES 4
#define LOCAL_PASSES 8
/* The degrees of freedom over which a leg's evidence fades to 1/e. */
#define WINDOW_FREEDOM 2.5
/* The likeliest roughness rounds tight bends off, which makes a lap up to 7% too fast. Drift that
 * is left in makes up for some of that. */
#define WHITE_ROUGHNESS_BIAS 8
#define DRIFT_ROUGHNESS_BIAS 2

static double curvature_at(const tw_track_nodes *nodes, ptrdiff_t i) {
    return 2 * tw_track_turn(nodes, i) /
           (tw_track_leg_length(nodes, i - 1) + tw_track_leg_length(nodes, i));
}

/* The change of curvature along leg i, as the error in each of its four nodes that would cause it.
 */
static double local_noise(const tw_track_nodes *nodes, ptrdiff_t i) {
    double a = tw_track_leg_length(nodes, i - 1);
    double b = tw_track_leg_length(nodes, i);
    double c = tw_track_leg_length(nodes, i + 1);
    if (tw_max(a, tw_max(b, c)) > MAX_LEG_RATIO * tw_min(a, tw_min(b, c))) {
        return NAN; /* at an end, or where a straight meets a bend */
    }
    double effects[] = {1 / (a * (a + b)), 1 / (a * b) + 1 / (b * (b + c)),
                        1 / (b * c) + 1 / (b * (a + b)), 1 / (c * (b + c))};
    double variance = 0;
    for (ptrdiff_t k = 0; k < 4; k++) {
        variance += 4 * effects[k] * effects[k] / tw_track_at(nodes, i - 1 + k)->weight;
    }
    return fabs(curvature_at(nodes, i + 1) - curvature_at(nodes, i)) / sqrt(variance);
}

/* Rounded coordinates turn a line into straight runs with jogs between them, which may be too rare
 * for local_noise to see. If leg i is such a jog, this is the error of rounding to its width. */
static double rounding_noise(const tw_track_nodes *nodes, ptrdiff_t i) {
    double turn = tw_track_turn(nodes, i);
    double rest = fabs(turn + tw_track_turn(nodes, i + 1)) + fabs(tw_track_turn(nodes, i - 1)) +
                  fabs(tw_track_turn(nodes, i + 2));
    bool jog = rest < 0.01 * fabs(turn) && !isnan(local_noise(nodes, i));
    return jog ? tw_track_leg_length(nodes, i) * fabs(tw_sin(turn)) / sqrt(12) : NAN;
}

static ptrdiff_t overlap_of(const tw_track_nodes *nodes) {
    ptrdiff_t laps = nodes->closed ? MAX_OVERLAP_LAPS * nodes->count : 0;
    return laps < MAX_OVERLAP ? laps : MAX_OVERLAP;
}

size_t tw_smoother_step_count(const tw_track_nodes *nodes) {
    return (size_t)(nodes->count + 2 * overlap_of(nodes));
}

static void fill_steps(tw_smoother *self) {
    const tw_track_nodes *nodes = self->nodes;
    double bend = curvature_at(nodes, -self->overlap);
    for (ptrdiff_t k = 0; k < self->count; k++) {
        ptrdiff_t i = k - self->overlap;
        const tw_track_node *node = tw_track_at(nodes, i);
        tw_vec leg = tw_track_leg(nodes, i);
        double chord = tw_vec_length(leg);
        double scaled = tw_clamp(chord / self->unit, MIN_LEG, MAX_LEG);
        /* An arc is longer than its chord. It bends at least as much as its straighter end. */
        double next_bend = tw_track_has(nodes, i + 1) ? curvature_at(nodes, i + 1) : 0;
        double arc = bend * next_bend > 0 ? chord * tw_min(fabs(bend), fabs(next_bend)) : 0;
        bend = next_bend;
        self->steps[k] = (tw_kalman_step){
            .leg = tw_vec_scale(leg, chord > 0 ? scaled / chord : 0),
            .length = scaled * (1 + arc * arc / 24),
            .roughness = INITIAL_ROUGHNESS * self->noise.white,
            .weight = node->stop ? 1 : node->weight,
            .blur = node->stop && tw_track_has(nodes, i - 1) && tw_track_has(nodes, i + 1)
                        ? node->scatter / (node->weight * self->unit * self->unit)
                        : 0,
        };
    }
}

static bool run(tw_smoother *self) {
    tw_kalman_smooth(self->steps, (size_t)self->count, &self->noise);
    return tw_cancel_check(self->cancel, self->error);
}

static double update_factor(tw_evidence evidence) {
    return (evidence.energy + 1e-9) / (evidence.freedom + 1e-9);
}

static void update_noise(tw_smoother *self) {
    tw_kalman_noise *noise = &self->noise;
    noise->drift = tw_min(noise->drift * update_factor(noise->drift_evidence), self->max_drift);
    noise->white = tw_clamp(noise->white * update_factor(noise->white_evidence),
                            tw_max(MIN_NOISE * MIN_NOISE, 1e-3 * noise->drift), self->max_white);
}

static void scale_roughness(const tw_smoother *self, tw_kalman_step *step, double factor) {
    step->roughness = tw_clamp(step->roughness * factor, MIN_ROUGHNESS * self->noise.white,
                               MAX_ROUGHNESS * self->noise.white);
}

bool tw_smoother_rescale(tw_smoother *self, double factor) {
    for (ptrdiff_t k = 0; k < self->count; k++) {
        self->steps[k].roughness *= factor;
    }
    return run(self);
}

/* Returns the degrees of freedom for each node. */
static double update_global_roughness(tw_smoother *self) {
    tw_evidence sum = {0, 0};
    for (ptrdiff_t k = 0; k < self->count; k++) {
        sum.energy += self->steps[k].evidence.energy;
        sum.freedom += self->steps[k].evidence.freedom;
    }
    for (ptrdiff_t k = 0; k < self->count; k++) {
        scale_roughness(self, &self->steps[k], update_factor(sum));
    }
    return sum.freedom / (double)self->count;
}

static tw_evidence fade_in(tw_evidence sum, tw_evidence next) {
    double kept = WINDOW_FREEDOM / (WINDOW_FREEDOM + next.freedom);
    return (tw_evidence){(sum.energy + next.energy) * kept, (sum.freedom + next.freedom) * kept};
}

/* The evidence from before each leg waits in its `innovation` for that from after it. */
static void update_local_roughness(tw_smoother *self) {
    tw_evidence sum = {0, 0};
    for (tw_kalman_step *step = self->steps; step < self->steps + self->count; step++) {
        step->innovation = (tw_vec){sum.energy, sum.freedom};
        sum = fade_in(sum, step->evidence);
    }
    sum = (tw_evidence){0, 0};
    for (ptrdiff_t k = self->count; k-- > 0;) {
        tw_kalman_step *step = &self->steps[k];
        tw_evidence around = {step->innovation.x + step->evidence.energy + sum.energy,
                              step->innovation.y + step->evidence.freedom + sum.freedom};
        sum = fade_in(sum, step->evidence);
        scale_roughness(self, step, update_factor(around));
    }
}

bool tw_smoother_estimate_globally(tw_smoother *self, double max_drift, double *freedom) {
    const tw_track_nodes *nodes = self->nodes;
    self->overlap = overlap_of(nodes);
    self->count = (ptrdiff_t)tw_smoother_step_count(nodes);
    self->unit = tw_track_quantile(nodes, tw_track_leg_length, 0.5);
    /* Three quarters of a normal distribution lie within 1.15 standard deviations. */
    double noise = tw_max(tw_track_quantile(nodes, local_noise, 0.75) / 1.15,
                          tw_track_quantile(nodes, rounding_noise, 0.5));
    self->local_noise = tw_max(noise / self->unit, MIN_NOISE);
    double variance = self->local_noise * self->local_noise;
    self->max_white = MAX_WHITE * variance;
    self->max_drift = tw_min((tw_track_is_even(nodes) ? MAX_DRIFT : 1) * variance,
                             tw_pow(max_drift / self->unit, 2));
    self->noise = (tw_kalman_noise){.white = variance,
                                    .drift = tw_min(INITIAL_DRIFT * variance, self->max_drift)};
    fill_steps(self);
    for (int pass = 0; pass < GLOBAL_PASSES; pass++) {
        if (!run(self)) {
            return false;
        }
        update_noise(self);
        *freedom = update_global_roughness(self);
    }
    return true;
}

bool tw_smoother_estimate_locally(tw_smoother *self) {
    for (int pass = 0; pass < LOCAL_PASSES; pass++) {
        if (!run(self)) {
            return false;
        }
        update_noise(self);
        update_local_roughness(self);
    }
    double whiteness = self->noise.white / (self->noise.white + self->noise.drift);
    return tw_smoother_rescale(self,
                               tw_lerp(DRIFT_ROUGHNESS_BIAS, WHITE_ROUGHNESS_BIAS, whiteness));
}

/* A closed track's first nodes are smoothed twice. Fading from the later result to the earlier one
 * leaves no seam. */
tw_vec tw_smoother_move(const tw_smoother *self, ptrdiff_t i) {
    const tw_kalman_step *step = &self->steps[self->overlap + i];
    ptrdiff_t lap = self->nodes->count;
    ptrdiff_t fade = self->overlap / 2 < lap ? self->overlap / 2 : lap;
    tw_vec error = step->error;
    if (i < fade) {
        double u = (double)i / (double)fade;
        error = tw_vec_lerp(step[lap].error, error, u * u * (3 - 2 * u));
    }
    return tw_vec_scale(error, -self->unit);
}
