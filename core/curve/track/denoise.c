/* Estimates the smoother's variances by restricted maximum likelihood, with the multiplicative
 * updates of Fellner and Schall (see Wood and Fasiolo, 2017). The roughness is first estimated for
 * the whole track, and then for each leg from the legs around it, so that a straight is smoothed
 * over a longer distance than a chicane. The noise is taken to be the same throughout.
 *
 * Lengths are in units of the median leg. A closed track is smoothed as an open one that overlaps
 * itself. */
#include "curve/track/denoise.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/track/kalman.h"

#include <stdlib.h>

/* With fewer nodes, noise cannot be told from shape. */
#define MIN_NODES 8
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
/* The rest, down to COARSE, were tuned on lap times, with tests/bench/track.js. Variances are in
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
/* Nodes are crowded above this noise, in legs, and below these degrees of freedom for each. */
#define CROWDED_NOISE 0.22
#define CROWDED_FREEDOM 0.12
#define MAX_HALVINGS 6
/* The noise, in legs, times the degrees of freedom for each node. Real noise that is this large
 * leaves few degrees of freedom; a zigzag route needs many. */
#define COARSE 0.08
/* For a given distance: how near to it is near enough, and a bound on the search. */
#define SQUARES_TOLERANCE 0.01
#define MAX_SEARCH_PASSES 24

typedef struct smoother {
    tw_track_nodes *nodes;
    tw_kalman_step *steps; /* node i is step overlap + i */
    ptrdiff_t count, overlap;
    double unit;
    tw_kalman_noise noise;
    double local_noise, max_white, max_drift;
    const tw_cancel *cancel;
    tw_error *error;
} smoother;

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

static ptrdiff_t overlap_of(const tw_track_nodes *nodes) {
    ptrdiff_t laps = nodes->closed ? MAX_OVERLAP_LAPS * nodes->count : 0;
    return laps < MAX_OVERLAP ? laps : MAX_OVERLAP;
}

static void fill_steps(smoother *self) {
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

static bool run(smoother *self) {
    tw_kalman_smooth(self->steps, (size_t)self->count, &self->noise);
    return tw_cancel_check(self->cancel, self->error);
}

static double update_factor(tw_evidence evidence) {
    return (evidence.energy + 1e-9) / (evidence.freedom + 1e-9);
}

static void update_noise(smoother *self) {
    tw_kalman_noise *noise = &self->noise;
    noise->drift = tw_min(noise->drift * update_factor(noise->drift_evidence), self->max_drift);
    noise->white = tw_clamp(noise->white * update_factor(noise->white_evidence),
                            tw_max(MIN_NOISE * MIN_NOISE, 1e-3 * noise->drift), self->max_white);
}

static void scale_roughness(const smoother *self, tw_kalman_step *step, double factor) {
    step->roughness = tw_clamp(step->roughness * factor, MIN_ROUGHNESS * self->noise.white,
                               MAX_ROUGHNESS * self->noise.white);
}

static void scale_all_roughness(smoother *self, double factor) {
    for (ptrdiff_t k = 0; k < self->count; k++) {
        self->steps[k].roughness *= factor;
    }
}

/* Returns the degrees of freedom for each node. */
static double update_global_roughness(smoother *self) {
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
static void update_local_roughness(smoother *self) {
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

/* Starts afresh from the nodes, and estimates one roughness for all. `freedom` gets the degrees of
 * freedom for each node. */
static bool estimate_globally(smoother *self, double max_drift, double *freedom) {
    const tw_track_nodes *nodes = self->nodes;
    self->overlap = overlap_of(nodes);
    self->count = nodes->count + 2 * self->overlap;
    self->unit = tw_track_quantile(nodes, tw_track_leg_length, 0.5);
    /* Three quarters of a normal distribution lie within 1.15 standard deviations. */
    self->local_noise =
        tw_max(tw_track_quantile(nodes, local_noise, 0.75) / (1.15 * self->unit), MIN_NOISE);
    double variance = self->local_noise * self->local_noise;
    self->max_white = MAX_WHITE * variance;
    self->max_drift = tw_min((tw_track_is_even(nodes) ? MAX_DRIFT : 1) * variance,
                             pow(max_drift / self->unit, 2));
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

static bool estimate_locally(smoother *self) {
    for (int pass = 0; pass < LOCAL_PASSES; pass++) {
        if (!run(self)) {
            return false;
        }
        update_noise(self);
        update_local_roughness(self);
    }
    double whiteness = self->noise.white / (self->noise.white + self->noise.drift);
    scale_all_roughness(self, tw_lerp(DRIFT_ROUGHNESS_BIAS, WHITE_ROUGHNESS_BIAS, whiteness));
    return run(self);
}

/* A closed track's first nodes are smoothed twice. Fading from the later result to the earlier one
 * leaves no seam. */
static tw_vec move_of(const smoother *self, ptrdiff_t i) {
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

static tw_vec moved(const smoother *self, ptrdiff_t i) {
    return tw_vec_add(self->nodes->at[i].point, move_of(self, i));
}

/* Of the nodes' distances from the smoothed line. Where that runs nearly straight on, a move along
 * it does not count. */
static double sum_of_squares(const smoother *self) {
    const tw_track_nodes *nodes = self->nodes;
    double sum = 0;
    tw_vec in = {0, 0};
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_vec move = move_of(self, i);
        tw_vec out = tw_vec_sub(moved(self, i + (i + 1 < nodes->count)), moved(self, i));
        tw_vec chord = tw_vec_add(in, out);
        double across = tw_vec_cross(chord, move);
        bool straight = tw_vec_dot(in, out) > 2 * fabs(tw_vec_cross(in, out));
        sum += nodes->at[i].weight *
               (straight ? across * across / tw_vec_dot(chord, chord) : tw_vec_dot(move, move));
        in = out;
    }
    return sum;
}

/* Scales the roughness until the moves add up to just under `goal`: in growing strides until that
 * is bracketed, and then by false position on the logarithms. */
static bool meet_goal(smoother *self, double goal) {
    tw_vec rough = {NAN, NAN}; /* the log of the scale, and the log of the sum over the goal */
    tw_vec stiff = {NAN, NAN};
    double at = 0;
    double stride = 2;
    for (int pass = 0; pass <= MAX_SEARCH_PASSES; pass++) {
        double excess = log(sum_of_squares(self) / goal + 1e-300) + SQUARES_TOLERANCE / 2;
        if (fabs(excess) <= SQUARES_TOLERANCE / 2 || pass == MAX_SEARCH_PASSES) {
            break;
        }
        *(excess > 0 ? &stiff : &rough) = (tw_vec){at, excess};
        double next =
            tw_lerp(rough.x, stiff.x, tw_clamp(rough.y / (rough.y - stiff.y), 0.15, 0.85));
        if (isnan(rough.x) || isnan(stiff.x)) {
            next = at + copysign(stride, excess);
            stride *= 2;
        }
        if (fabs(next) > 64) {
            break;
        }
        scale_all_roughness(self, exp(next - at));
        at = next;
        if (!run(self)) {
            return false;
        }
    }
    return true;
}

static bool is_first_of_pair(const tw_track_nodes *nodes, ptrdiff_t i, double max_leg) {
    return i % 2 == 0 && i + 1 < nodes->count && !nodes->at[i].stop && !nodes->at[i + 1].stop &&
           tw_track_leg_length(nodes, i) < max_leg;
}

/* Where the noise is a large part of a leg, the legs' lengths say little about distance along the
 * curve. If the curve can spare them, the nodes are then merged in pairs. `spare` is the squared
 * distance that the goal still allows each point. */
static bool thin_out(smoother *self, double freedom, double spare) {
    double noise = self->local_noise * self->unit;
    if (self->local_noise < CROWDED_NOISE || freedom > CROWDED_FREEDOM ||
        self->nodes->count < 8 * MIN_NODES || spare < noise * noise ||
        !tw_track_merge(self->nodes, is_first_of_pair, 3 * self->unit)) {
        return false;
    }
    tw_track_merge_repeats(self->nodes);
    return true;
}

static bool denoise(smoother *self, tw_denoising *result) {
    tw_track_nodes *nodes = self->nodes;
    double goal = result->squares < 0 ? INFINITY : result->squares;
    double freedom = 1;
    int halvings = 0;
    do {
        result->squares = tw_track_merged_squares(nodes);
        if (nodes->count < MIN_NODES || result->squares >= goal) {
            return true;
        }
        if (!estimate_globally(self, result->max_drift, &freedom)) {
            return false;
        }
    } while (halvings++ < MAX_HALVINGS &&
             thin_out(self, freedom, (goal - result->squares) / nodes->point_count));
    result->coarse =
        self->local_noise * freedom > COARSE && nodes->point_count < 2 * (double)nodes->count;
    if (result->coarse) {
        return true;
    }
    if (!estimate_locally(self) || (isfinite(goal) && !meet_goal(self, goal - result->squares))) {
        return false;
    }
    double squares = sum_of_squares(self);
    if (!(result->squares + squares <= goal * (1 + 1e-9))) {
        return true; /* the goal is below the smoother's precision */
    }

    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].point = moved(self, i);
        nodes->at[i].freedom = self->steps[self->overlap + i].evidence.freedom;
    }
    result->squares = squares + tw_track_merged_squares(nodes);
    return true;
}

bool tw_track_denoise(tw_track_nodes *nodes, tw_denoising *result, const tw_cancel *cancel,
                      tw_error *error) {
    result->coarse = nodes->count < MIN_NODES ||
                     tw_track_quantile(nodes, tw_track_leg_length, 0.5) > result->max_step;
    if (result->coarse) {
        result->squares = tw_track_merged_squares(nodes);
        return true;
    }
    smoother self = {nodes, .cancel = cancel, .error = error};

    self.steps =
        tw_array_create((size_t)(nodes->count + 2 * overlap_of(nodes)), sizeof *self.steps);
    bool done = self.steps ? denoise(&self, result) : tw_fail_memory(error);
    free(self.steps);
    return done;
}
