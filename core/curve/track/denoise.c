/* Decides whether the nodes are measurements at all, thins them if they are crowded, and smooths
 * them: by as much as is likeliest, or until they have moved a given distance. */
#include "curve/track/denoise.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/track/smoother.h"

#include <stdlib.h>

/* With fewer nodes, noise cannot be told from shape. */
#define MIN_NODES 8
/* Nodes are crowded above this noise, in legs, and below these degrees of freedom for each. */
#define CROWDED_NOISE 0.22
#define CROWDED_FREEDOM 0.12
#define MAX_HALVINGS 6
#define MIN_CROWDED_NODES 64
/* The noise, in legs, times the degrees of freedom for each node. Real noise that is this large
 * leaves few degrees of freedom; a zigzag route needs many. */
#define COARSE 0.08
/* Real noise of this many legs zigzags, so this fraction of the nodes are merged ones. A route
 * through a street grid looks as noisy, and does not. */
#define MAX_UNMERGED_NOISE 0.4
#define MIN_MERGED_FRACTION 0.03
/* For a given distance: how near to it is near enough, and a bound on the search. */
#define SQUARES_TOLERANCE 0.01
#define MAX_SEARCH_PASSES 24

static tw_vec moved(const tw_smoother *self, ptrdiff_t i) {
    return tw_vec_add(self->nodes->at[i].point, tw_smoother_move(self, i));
}

/* Of the nodes' distances from the smoothed line. Where that runs nearly straight on, a move along
 * it does not count. */
static double sum_of_squares(const tw_smoother *self) {
    const tw_track_nodes *nodes = self->nodes;
    double sum = 0;
    tw_vec in = {0, 0};
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_vec move = tw_smoother_move(self, i);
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
static bool meet_goal(tw_smoother *self, double goal) {
    tw_vec rough = {NAN, NAN}; /* the log of the scale, and the log of the sum over the goal */
    tw_vec stiff = {NAN, NAN};
    double at = 0;
    double stride = 2;
    for (int pass = 0; pass <= MAX_SEARCH_PASSES; pass++) {
        double excess = tw_log(sum_of_squares(self) / goal + 1e-300) + SQUARES_TOLERANCE / 2;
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
        if (!tw_smoother_rescale(self, tw_exp(next - at))) {
            return false;
        }
        at = next;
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
static bool thin_out(tw_smoother *self, double freedom, double spare) {
    double noise = self->local_noise * self->unit;
    if (self->local_noise < CROWDED_NOISE || freedom > CROWDED_FREEDOM ||
        self->nodes->count < MIN_CROWDED_NODES || spare < noise * noise ||
        !tw_track_merge(self->nodes, is_first_of_pair, 3 * self->unit)) {
        return false;
    }
    tw_track_merge_repeats(self->nodes);
    return true;
}

static bool denoise(tw_smoother *self, tw_denoising *result) {
    tw_track_nodes *nodes = self->nodes;
    double goal = result->squares < 0 ? INFINITY : result->squares;
    double freedom = 1;
    int halvings = 0;
    do {
        result->squares = tw_track_merged_squares(nodes);
        if (nodes->count < MIN_NODES || result->squares >= goal) {
            return true;
        }
        if (!tw_smoother_estimate_globally(self, result->max_drift, &freedom)) {
            return false;
        }
        bool merged = tw_track_quantile(nodes, tw_track_scatter, 1 - MIN_MERGED_FRACTION) > 0;
        result->coarse = !merged && (self->local_noise * freedom > COARSE ||
                                     self->local_noise > MAX_UNMERGED_NOISE);
        if (result->coarse) {
            return true;
        }
    } while (halvings++ < MAX_HALVINGS &&
             thin_out(self, freedom, (goal - result->squares) / nodes->point_count));

    if (!tw_smoother_estimate_locally(self) ||
        (isfinite(goal) && !meet_goal(self, goal - result->squares))) {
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
    tw_smoother self = {nodes, .cancel = cancel, .error = error};
    self.steps = tw_array_create(tw_smoother_step_count(nodes), sizeof *self.steps);
    bool done = self.steps ? denoise(&self, result) : tw_fail_memory(error);
    free(self.steps);
    return done;
}
