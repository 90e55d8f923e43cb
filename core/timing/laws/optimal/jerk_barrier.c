/* A primal-dual interior-point method (Nocedal and Wright, 2006, chapter 19). The time is convex in
 * the squared speed (Verscheure and others, 2009), and so is every limit but jerk. That one is
 * linearised at each step, on its safe side, so the optimum that is found is a local one.
 *
 * Each limit involves three neighbouring coefficients, so a Newton step solves a pentadiagonal
 * system, in linear time. Every iterate keeps strictly to the limits: whenever the method stops,
 * the result can be driven. */
#include "timing/laws/optimal/jerk_barrier.h"

#include "base/array.h"

#include <float.h>
#include <stdlib.h>

/* Of the time: the duality gap at which to stop. It is well under what the grid loses. */
#define TOLERANCE 1e-3
/* About 20 are usual. */
#define MAX_ITERATIONS 150
/* Of the way to the nearest limit: the longest step. */
#define STEP_FRACTION 0.95
/* By how much the barrier's weight falls after a full step. */
#define CENTERING 0.25
/* Of the progress: the gap is kept above this. A barrier that falls faster jams the steps. */
#define MIN_GAP 0.3
/* Of a target: rounding. */
#define TARGET_TOLERANCE 1e-9
/* Ends are drawn to their targets by a reward, which grows slowly so as not to jam the steps. A
 * target is given up when that is worth this many times the whole time. */
#define MAX_REWARD 10
/* What an end reaches under a lower reward than this costs no time to speak of. */
#define EASY_REWARD 0.3
/* These round the tips of two cones, where they have no gradient: the ellipse's, and that of a
 * cell's top speed. Each costs under 0.1% of its limit. */
#define SLOPE_TIP 0.004
#define CONE_TIP 0.01

#define CELLS_PER_CHECK 8192

#define PLAIN_LIMITS 6
#define MAX_LIMITS 9

/* A linear function of a cell's terms: its start's offset, its coefficient and its end's offset. */
typedef struct terms {
    double start, middle, end;
} terms;

typedef struct limit {
    double slack; /* above 0 while it holds */
    terms gradient;
    terms bend; /* the Hessian of −slack is the outer product of this with itself */
} limit;

typedef struct row {
    double band[3]; /* the Hessian, from the diagonal rightward; then its factor */
    double step;
    double tie;    /* the step's response to a force between the two ends */
    double weight; /* the cell's time is weight / sqrt(coefficient) */
    double duals[MAX_LIMITS];
} row;

typedef struct solver {
    const tw_planner *planner;
    tw_jerk_grid *grid;
    row *rows; /* with two spare ones before and after */
    size_t limit_count;
    double barrier, reward;
    double time, gap;
    double progress; /* the first-order change in time that the step makes, summed without signs */
} solver;

static inline double dot(terms a, terms b) {
    return a.start * b.start + a.middle * b.middle + a.end * b.end;
}

static inline terms mix(terms a, double u, terms b, double v) {
    return (terms){a.start * u + b.start * v, a.middle * u + b.middle * v, a.end * u + b.end * v};
}

static inline terms terms_of(const tw_jerk_cell *cell) {
    return (terms){tw_jerk_cell_offset(cell, 0), cell->square, tw_jerk_cell_offset(cell, 1)};
}

/* `gain` gives the acceleration times the cell's length, and `grip` what turning takes. */
static inline limit ellipse_limit(const tw_vehicle_limits *limits, double length, terms gain,
                                  terms grip, terms at) {
    double along = dot(gain, at);
    double scale = 1 / (length * (along > 0 ? limits->acceleration : limits->braking));
    along *= scale;
    double across = dot(grip, at);
    double radius = sqrt(along * along + across * across + CONE_TIP * CONE_TIP);
    double inverse = 1 / radius;
    double bend = inverse * sqrt(inverse);
    return (limit){sqrt(1 + CONE_TIP * CONE_TIP) - radius,
                   mix(gain, -along * scale * inverse, grip, -across * inverse),
                   mix(gain, across * scale * bend, grip, -along * bend)};
}

/* Jerk is the speed times the gradient of the acceleration, (start + end) / length². The squared
 * speed in the cell is at most middle + |start − end| / 2, plus (start + end) / 2 if it is convex.
 * `scale` is the limit times length². */
__attribute__((always_inline)) static inline void jerk_limits(double scale, terms at,
                                                              limit out[2]) {
    double slope = at.start - at.end;
    double size = sqrt(slope * slope + SLOPE_TIP * SLOPE_TIP * at.middle * at.middle);
    double sign = slope / size;
    for (size_t k = 0; k < 2; k++) {
        double convex = k == 0 ? 0.5 : 0;
        terms top = {convex + sign / 2, 1 + SLOPE_TIP * SLOPE_TIP * at.middle / size / 2,
                     convex - sign / 2};
        double inverse = 1 / dot(top, at);
        double allowed = scale * sqrt(inverse);
        double way = k == 0 ? -1 : 1;
        out[k] = (limit){allowed + way * (at.start + at.end),
                         .gradient = mix(top, -allowed * inverse / 2, (terms){1, 0, 1}, way)};
    }
}

/* The grip that turning takes is a cubic, and is held at its Bézier points; the last is the next
 * cell's first. Inlining lets each caller drop the derivatives that it does not use. */
__attribute__((always_inline)) static inline void
limits_at(const solver *self, const tw_jerk_cell *cell, terms at, limit *out) {
    const tw_vehicle_limits *limits = self->planner->limits;
    double h = cell->length;
    out[0] = (limit){cell->max_start - at.middle - at.start, .gradient = {-1, -1, 0}};
    out[1] = (limit){cell->max_square - at.middle, .gradient = {0, -1, 0}};
    out[2] = (limit){limits->acceleration * h + at.start, .gradient = {1, 0, 0}};
    out[3] = (limit){limits->braking * h - at.start, .gradient = {-1, 0, 0}};
    jerk_limits(limits->jerk * h * h, at, out + 4);
    if (self->limit_count > PLAIN_LIMITS) {
        double shared = tw_max(cell->loads[0], cell->joined[0] ? cell[-1].loads[1] : 0);
        double first = cell->loads[0] / 3;
        double last = cell->loads[1] / 3;
        out[6] = ellipse_limit(limits, h, (terms){-1, 0, 0}, (terms){shared, shared, 0}, at);
        out[7] = ellipse_limit(limits, h, (terms){-2.0 / 3, 0, 1.0 / 3},
                               (terms){last, 2 * first + last, 0}, at);
        out[8] = ellipse_limit(limits, h, (terms){-1.0 / 3, 0, 2.0 / 3},
                               (terms){0, first + 2 * last, first}, at);
    }
}

static inline bool holds(const solver *self, const tw_jerk_cell *cell, terms at) {
    limit limits[MAX_LIMITS];
    limits_at(self, cell, at, limits);
    bool held = true;
    for (size_t k = 0; k < self->limit_count; k++) {
        held &= limits[k].slack > 0;
    }
    return held;
}

static bool poll(const solver *self, size_t cell) {
    return cell % CELLS_PER_CHECK > 0 ||
           tw_cancel_check(self->planner->cancel, self->planner->error);
}

/* Every limit holds if the car is slow enough, so the first guess is scaled down until all do. */
static void start(solver *self) {
    tw_jerk_cell *cells = self->grid->cells;
    size_t count = self->grid->count;
    for (size_t i = 0; i < count; i++) {
        cells[i].square = tw_min(cells[i].square, cells[i].max_square);
    }
    if (self->grid->periodic) {
        cells[0].square = cells[count - 1].square =
            tw_min(cells[0].square, cells[count - 1].square);
    }
    double scale = 1;
    for (size_t i = 0; i < count; i++) {
        while (scale > 1e-100 &&
               !holds(self, &cells[i], mix(terms_of(&cells[i]), scale, (terms){0}, 0))) {
            scale *= 0.8;
        }
    }
    for (size_t i = 0; i < count; i++) {
        cells[i].square *= 0.7 * scale;
        self->rows[i].weight = cells[i].length +
                               3 * cells[i].launch[0] / sqrt(1 - cells[i].weights[0]) +
                               3 * cells[i].launch[1] / sqrt(1 - cells[i].weights[1]);
        self->time += self->rows[i].weight / sqrt(cells[i].square);
    }
    self->barrier = 0.3 * self->time / (double)(count * self->limit_count);
    self->reward = self->barrier;
}

typedef struct hessian {
    terms start, middle, end;
} hessian;

static inline void add_outer_product(hessian *sum, terms vector, double weight) {
    sum->start = mix(sum->start, 1, vector, weight * vector.start);
    sum->middle = mix(sum->middle, 1, vector, weight * vector.middle);
    sum->end = mix(sum->end, 1, vector, weight * vector.end);
}

/* Turns a function of a cell's terms into one of the previous, its own and the next coefficient. */
static inline terms by_coefficient(const tw_jerk_cell *cell, terms f) {
    double start = f.start * cell->weights[0];
    double end = f.end * cell->weights[1];
    return (terms){cell->joined[0] ? start : 0, f.middle - start - end, cell->joined[1] ? end : 0};
}

/* Adds a cell's part of the Newton system. Duals are first brought near the central path, which a
 * step that was cut short may have left far behind. */
static void add_cell(solver *self, const tw_jerk_cell *cell, row *own) {
    limit limits[MAX_LIMITS];
    limits_at(self, cell, terms_of(cell), limits);
    double inverse = 1 / cell->square;
    double time = own->weight * sqrt(inverse);
    /* In a cell that takes next to no time, only a barrier of its own keeps the speed from 0. */
    double lift = (double)self->limit_count / 2 * self->barrier;
    terms force = {0, (time / 2 + lift) * inverse, 0};
    hessian sum = {.middle = {0, (0.75 * time + lift) * inverse * inverse, 0}};
    self->time += time;
    for (size_t k = 0; k < self->limit_count; k++) {
        double nearness = 1 / limits[k].slack;
        double central = self->barrier * nearness;
        double dual = own->duals[k] =
            own->duals[k] != 0 ? tw_max(own->duals[k], 0.1 * central) : central;
        self->gap += dual * limits[k].slack;
        force = mix(force, 1, limits[k].gradient, central);
        add_outer_product(&sum, limits[k].gradient, dual * nearness);
        if (k >= PLAIN_LIMITS) {
            add_outer_product(&sum, limits[k].bend, dual);
        }
    }
    force = by_coefficient(cell, force);
    terms start = by_coefficient(cell, sum.start);
    terms middle = by_coefficient(cell, sum.middle);
    terms end = by_coefficient(cell, sum.end);
    terms previous = by_coefficient(cell, (terms){start.start, middle.start, end.start});
    terms same = by_coefficient(cell, (terms){start.middle, middle.middle, end.middle});
    own[-1].band[0] += previous.start;
    own[-1].band[1] += previous.middle;
    own[-1].band[2] = previous.end;
    own->band[0] += same.middle;
    own->band[1] = same.end;
    own[1].band[0] = by_coefficient(cell, (terms){start.end, middle.end, end.end}).end;
    own[-1].step += force.start;
    own->step += force.middle;
    own[1].step = force.end;
}

static bool assemble(solver *self) {
    size_t count = self->grid->count;
    self->time = self->gap = self->progress = self->rows[0].band[0] = self->rows[0].step = 0;
    for (size_t i = 0; i < count; i++) {
        self->rows[i].tie = i == 0 ? 1 : i + 1 == count ? -1 : 0;
        add_cell(self, &self->grid->cells[i], &self->rows[i]);
        if (!poll(self, i)) {
            return false;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        double target = self->grid->targets[side];
        self->rows[side ? count - 1 : 0].step += target > 0 ? self->reward / target : 0;
    }
    return true;
}

/* By the LDLᵀ factorisation. The ends of a periodic grid get the force that keeps them equal. */
static void solve_step(solver *self) {
    row *rows = self->rows;
    row *last = rows + self->grid->count - 1;

    for (row *r = rows; r <= last; r++) {
        double near = r[-1].band[1];
        double far = r[-2].band[2];
        double pivot = r->band[0] - near * near * r[-1].band[0] - far * far * r[-2].band[0];
        r->band[0] = tw_max(pivot, DBL_EPSILON * r->band[0]);
        r->band[1] = (r->band[1] - near * r[-1].band[0] * r[-1].band[2]) / r->band[0];
        r->band[2] /= r->band[0];
        r->step -= near * r[-1].step + far * r[-2].step;
        r->tie -= near * r[-1].tie + far * r[-2].tie;
    }
    for (row *r = last; r >= rows; r--) {
        r->step = r->step / r->band[0] - r->band[1] * r[1].step - r->band[2] * r[2].step;
        r->tie = r->tie / r->band[0] - r->band[1] * r[1].tie - r->band[2] * r[2].tie;
    }
    if (self->grid->periodic) {
        double force = (last->step - rows->step) / (rows->tie - last->tie);
        for (row *r = rows; r <= last; r++) {
            r->step += force * r->tie;
        }
        last->step = rows->step;
    }
}

static inline terms step_of(const tw_jerk_cell *cell, const row *own) {
    return (terms){cell->weights[0] * ((cell->joined[0] ? own[-1].step : 0) - own->step), own->step,
                   cell->weights[1] * ((cell->joined[1] ? own[1].step : 0) - own->step)};
}

/* Moves the duals, and returns the fraction of the step that the linearised limits allow. */
static double step_duals(solver *self) {
    double max_loss = STEP_FRACTION; /* of a slack, or of a coefficient */
    for (size_t i = 0; i < self->grid->count; i++) {
        const tw_jerk_cell *cell = &self->grid->cells[i];
        row *own = &self->rows[i];
        limit limits[MAX_LIMITS];
        limits_at(self, cell, terms_of(cell), limits);
        terms step = step_of(cell, own);
        double growth = own->step / cell->square;
        max_loss = tw_max(-2 * growth, max_loss);
        self->progress += fabs(growth) * own->weight / (2 * sqrt(cell->square));
        for (size_t k = 0; k < self->limit_count; k++) {
            double nearness = 1 / limits[k].slack;
            double loss = -dot(limits[k].gradient, step) * nearness;
            max_loss = tw_max(loss, max_loss);
            own->duals[k] = tw_max(self->barrier * nearness + own->duals[k] * tw_min(loss, 10),
                                   0.1 * own->duals[k]);
        }
    }
    return STEP_FRACTION / max_loss;
}

/* Takes as much of the step as the limits themselves allow, and returns that fraction. */
static double step_coefficients(solver *self, double fraction) {
    tw_jerk_cell *cells = self->grid->cells;
    for (size_t i = 0; i < self->grid->count && fraction > 0; i++) {
        terms at = terms_of(&cells[i]);
        terms step = step_of(&cells[i], &self->rows[i]);
        while (fraction > 0 && !(at.middle + step.middle * fraction > 0 &&
                                 holds(self, &cells[i], mix(at, 1, step, fraction / 0.98)))) {
            fraction = fraction > 1e-9 ? 0.8 * fraction : 0;
        }
    }
    for (size_t i = 0; i < self->grid->count && fraction > 0; i++) {
        cells[i].square += fraction * self->rows[i].step;
    }
    return fraction;
}

/* Whether the limits would hold with this end on its target. The target is also that end's bound,
 * so the steps themselves only ever come near it. */
static bool can_arrive(const solver *self, size_t side) {
    tw_jerk_grid *grid = self->grid;
    if (grid->targets[side] == 0) {
        return true;
    }
    tw_jerk_cell *end = &grid->cells[side ? grid->count - 1 : 0];
    tw_jerk_cell *inner = side ? end - 1 : end + 1;
    double square = end->square;
    end->square = (1 - TARGET_TOLERANCE) * grid->targets[side];
    bool held = square >= end->square ||
                (holds(self, end, terms_of(end)) && holds(self, inner, terms_of(inner)));
    end->square = square;
    return held;
}

static bool iterate(solver *self) {
    tw_jerk_grid *grid = self->grid;
    double limit_count = (double)(grid->count * self->limit_count);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
        if (!assemble(self)) {
            return false;
        }
        solve_step(self);
        double fraction = step_coefficients(self, step_duals(self));
        double goal = TOLERANCE * self->time;
        bool converged = tw_max(self->gap, self->progress) < goal;
        if (self->reward < EASY_REWARD * self->time) {
            grid->easy[0] = grid->cells[0].square;
            grid->easy[1] = grid->cells[grid->count - 1].square;
        }
        bool arrived = can_arrive(self, 0) && can_arrive(self, 1);
        if (fraction == 0 || (converged && arrived) ||
            (!arrived && self->reward > MAX_REWARD * self->time)) {
            break;
        }
        self->barrier = tw_clamp(tw_max(MIN_GAP * self->progress, goal / 2) / limit_count,
                                 tw_lerp(1, CENTERING, fraction) * self->barrier, self->barrier);
        self->reward *= converged ? 1 / CENTERING : arrived ? 1 : 1 + fraction / 2;
    }
    return true;
}

bool tw_jerk_barrier_solve(const tw_planner *planner, tw_jerk_grid *grid) {
    row *rows = tw_array_create(grid->count + 4, sizeof *rows);
    if (!rows) {
        return tw_fail_memory(planner->error);
    }
    solver self = {planner, grid, rows + 2,
                   .limit_count = planner->limits->ellipse ? MAX_LIMITS : PLAIN_LIMITS};
    start(&self);
    bool solved = iterate(&self);
    for (size_t side = 0; side < 2; side++) {
        if (grid->targets[side] > 0 && can_arrive(&self, side)) {
            grid->cells[side ? grid->count - 1 : 0].square = grid->targets[side];
        }
    }
    free(rows);
    return solved;
}
