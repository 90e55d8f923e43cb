/* The forward and backward passes of time-optimal path parameterisation (Bobrow, Dubowsky and
 * Gibson, 1985). A pass speeds up as hard as it may until it meets the curve above it, and then
 * follows that curve wherever it can. Each pass mirrors the curve as it reads it, so the first
 * brakes and the second speeds up.
 *
 * With separate grip the result is the exact optimum under the curve. With an ellipse, a pass takes
 * steps of constant acceleration, each of which keeps within the ellipse from end to end. */
#include "timing/laws/optimal/sweep.h"

#include "timing/laws/optimal/infeasible.h"

#include <stdlib.h>

/* Of the limit: by how much the acceleration that the ellipse allows may change within one step.
 * Half of that is lost on average, which costs at most about 0.25% of a lap. Circular arcs are few,
 * and get finer steps. */
#define STEP_LOSS 0.024
#define ARC_STEP_LOSS 0.006
/* Of the grip: a change that any step may have. At full grip, the rule above allows none. */
#define MIN_GRIP_STEP 2e-3
#define ARC_MIN_GRIP_STEP 1e-4
/* Each shortens a step by a fifth or more, and the first nearly always suffices. */
#define MAX_SHORTENINGS 40
/* Of a squared speed: a start or end speed that is over by less is rounding. */
#define SPEED_SLACK 1e-9

typedef struct pass {
    const tw_planner *planner;
    double acceleration; /* its limit */
    tw_pieces *out;      /* NULL to find only the speed at the end */
    double square;
    size_t steps;
    tw_bottleneck last_held; /* where the curve last held the car back */
} pass;

static bool emit(pass *p, tw_piece piece) {
    p->square = piece.square1;
    return !p->out || (piece.s0 == piece.s1 && piece.square0 == piece.square1) ||
           tw_pieces_add(p->planner, p->out, piece);
}

static bool follow(pass *p, tw_piece limit) {
    p->last_held = (tw_bottleneck){limit.s1, limit.square1};
    return emit(p, limit);
}

/* Drives under one piece of the curve, at a constant acceleration wherever it is not on it. */
static bool advance(pass *p, tw_piece limit, double acceleration) {
    tw_piece own = limit;
    own.square0 = p->square;
    own.square1 = p->square + 2 * acceleration * (limit.s1 - limit.s0);
    own.acceleration = acceleration;
    if (p->square >= limit.square0 && limit.acceleration <= acceleration) {
        return follow(p, limit);
    }
    if (own.square1 <= limit.square1 || limit.acceleration >= acceleration) {
        own.square1 = tw_min(own.square1, limit.square1);
        return emit(p, own);
    }
    double gap = limit.square0 - p->square;
    double fraction = acceleration / (acceleration - limit.acceleration);
    double meeting = tw_min(limit.s0 + gap / (2 * (acceleration - limit.acceleration)), limit.s1);
    tw_piece rest = tw_piece_clip(&limit, meeting, limit.s1);
    rest.square0 = limit.acceleration == 0 ? limit.square0 : p->square + gap * fraction;
    own = (tw_piece){limit.s0,     meeting,     p->square, rest.square0,
                     acceleration, limit.load0, rest.load0};
    return emit(p, own) && follow(p, rest);
}

/* The greatest y from 0 to 1 with y² + (grip + growth·y)² ≤ 1. */
static double within_ellipse(double grip, double growth) {
    double spare = 1 - grip * grip;
    return spare > 0 ? spare / (grip * growth + sqrt(spare + growth * growth)) : 0;
}

/* Over a step, the grip that turning takes is a product of two lines. It is at most the greatest of
 * its three Bernstein coefficients. */
static double step_acceleration(const pass *p, const tw_piece *step) {
    double gain = 2 * p->acceleration * (step->s1 - step->s0);
    double fraction =
        tw_min(within_ellipse(p->square * step->load1, gain * step->load1),
               within_ellipse(p->square * (step->load0 + step->load1) / 2, gain * step->load0 / 2));
    return p->acceleration * tw_min(fraction, within_ellipse(p->square * step->load0, 0));
}

static bool can_follow(const pass *p, const tw_piece *limit) {
    double grip = tw_max(tw_max(limit->square0 * limit->load0, limit->square1 * limit->load1),
                         (limit->square0 * limit->load1 + limit->square1 * limit->load0) / 2);
    return p->square >= limit->square0 &&
           limit->acceleration <= p->acceleration * within_ellipse(grip, 0);
}

/* The first step along `limit`, no longer than `length`, and its acceleration. */
static tw_piece choose_step(const pass *p, const tw_piece *limit, double length,
                            double *acceleration) {
    double grip = p->square * limit->load0;
    bool arc = limit->load0 == limit->load1;
    double loss = arc ? ARC_STEP_LOSS : STEP_LOSS;
    double allowed = tw_max(arc ? ARC_MIN_GRIP_STEP : MIN_GRIP_STEP,
                            loss * within_ellipse(grip, 0) / tw_max(grip, sqrt(loss)));
    for (int i = 0;; i++) {
        double end = limit->s0 + length;
        tw_piece step =
            tw_piece_clip(limit, limit->s0, end > limit->s0 ? end : nextafter(end, INFINITY));
        *acceleration = step_acceleration(p, &step);
        length = step.s1 - step.s0;
        double square = tw_min(p->square + 2 * *acceleration * length, step.square1);
        double change = fabs(square * step.load1 - grip);
        if (change <= allowed || i == MAX_SHORTENINGS) {
            return step;
        }
        length *= tw_max(0.8 * allowed / change, 0.1);
    }
}

static bool advance_in_steps(pass *p, tw_piece limit) {
    for (double length = limit.s1 - limit.s0; !can_follow(p, &limit);) {
        double acceleration;
        tw_piece step = choose_step(p, &limit, length, &acceleration);
        if (!advance(p, step, acceleration) || !tw_planner_check(p->planner, ++p->steps)) {
            return false;
        }
        if (step.s1 == limit.s1) {
            return true;
        }
        length = 4 * (step.s1 - step.s0);
        limit.s0 = step.s1;
        limit.square0 = step.square1;
        limit.load0 = step.load1;
    }
    return follow(p, limit);
}

static tw_piece mirrored(const tw_piece *piece) {
    return (tw_piece){0 - piece->s1,           0 - piece->s0, piece->square1, piece->square0,
                      0 - piece->acceleration, piece->load1,  piece->load0};
}

/* Drives under the mirror image of the curve. */
static bool run(pass *p, const tw_pieces *curve) {
    p->last_held = (tw_bottleneck){0 - curve->items[curve->count - 1].s1, p->square};
    p->steps = 0;
    for (size_t i = curve->count; i-- > 0;) {
        tw_piece limit = mirrored(&curve->items[i]);
        if (p->square > limit.square0) {
            p->square = limit.square0;
            p->last_held = (tw_bottleneck){limit.s0, p->square};
        }
        if (!(limit.load0 + limit.load1 > 0 ? advance_in_steps(p, limit)
                                            : advance(p, limit, p->acceleration))) {
            return false;
        }
    }
    return true;
}

/* Replaces the pieces of `out` by a pass. A flying lap first goes round once, to find its speed: it
 * meets the curve at the curve's lowest point, so the second lap repeats itself. */
static bool sweep(pass *p, const tw_pieces *curve, tw_pieces *out) {
    if (p->planner->limits->flying && !run(p, curve)) {
        return false;
    }
    out->count = 0;
    p->out = out;
    /* A path of no length leaves no piece. */
    return run(p, curve) &&
           (out->count > 0 ||
            tw_pieces_add(p->planner, out, (tw_piece){.square0 = p->square, p->square}));
}

static bool sweep_both_ways(const tw_planner *planner, tw_pieces *pieces, tw_pieces *braked) {
    const tw_vehicle_limits *limits = planner->limits;
    double start = limits->start_speed * limits->start_speed;
    double end = limits->end_speed * limits->end_speed;
    pass backward = {planner, limits->braking, .square = limits->flying ? INFINITY : end};
    if (!sweep(&backward, pieces, braked)) {
        return false;
    }
    if (start > backward.square * (1 + SPEED_SLACK)) {
        backward.last_held.s = 0 - backward.last_held.s;
        return tw_fail_end_speed(planner, false, backward.square * (1 + SPEED_SLACK / 2),
                                 &backward.last_held);
    }
    pass forward = {planner, limits->acceleration,
                    .square = limits->flying ? backward.square : start};
    return sweep(&forward, braked, pieces) &&
           (end <= forward.square * (1 + SPEED_SLACK) ||
            tw_fail_end_speed(planner, true, forward.square * (1 + SPEED_SLACK / 2),
                              &forward.last_held));
}

bool tw_sweep_profile(const tw_planner *planner, tw_pieces *pieces) {
    tw_pieces braked = {0};
    bool swept = sweep_both_ways(planner, pieces, &braked);
    free(braked.items);
    return swept;
}
