/* spring(mass, stiffness, damping, velocity): the closed form of a damped harmonic oscillator,
 * released at 0 with its equilibrium at 1.
 *
 * Inputs 0…1 span the time until its energy allows an amplitude of SETTLING_AMPLITUDE at most. The
 * offset that remains then is subtracted linearly, so that the easing ends on exactly 1. Its
 * settling time, at which the offset is that large for the last time, is up to half a swing
 * shorter. In this file, time is in radians of the undamped oscillation. */
#include "timing/easings/kind.h"

#include <assert.h>

/* Under a pixel, for a move across a screen. */
#define SETTLING_AMPLITUDE 1e-3
/* At the minimum a spring oscillates about 220 times; at the maximum it settles in 1e6 radians. */
#define MIN_DAMPING_RATIO 0.005
#define MAX_DAMPING_RATIO 1e5
/* In whole distances per radian. It bounds the overshoot. */
#define MAX_VELOCITY 100

typedef struct spring {
    double ratio, velocity;
    double frequency; /* undamped, in radians a second */
    double span, residual;
} spring;

/* The offset from rest is c·offset₀ + s·(velocity₀ + ratio·offset₀). Each form of c and s holds
 * right up to critical damping. */
static tw_eased offset_at(const spring *self, double t) {
    double ratio = self->ratio;
    double rate = sqrt(fabs((1 - ratio) * (1 + ratio)));
    double c;
    double s;
    if (ratio < 1) {
        c = tw_exp(-ratio * t) * tw_cos(rate * t);
        s = tw_exp(-ratio * t) * tw_sin(rate * t) / rate;
    } else {
        double slow = tw_exp(-t / (ratio + rate));
        double gap = tw_expm1(-2 * rate * t);
        c = slow * (1 + gap / 2);
        s = rate > 0 ? -slow * gap / (2 * rate) : slow * t;
    }
    double offset = s * (self->velocity - ratio) - c;
    double velocity = c * self->velocity + s * (1 - ratio * self->velocity);
    return (tw_eased){offset, velocity, -offset - 2 * ratio * velocity};
}

static double amplitude_at(const spring *self, double t) {
    tw_eased state = offset_at(self, t);
    return tw_hypot(state.y, state.slope);
}

static double distance_at(const spring *self, double t) {
    return fabs(offset_at(self, t).y);
}

/* The time in the bracket from which `size` is at most SETTLING_AMPLITUDE. */
static double bisect(const spring *self, double (*size)(const spring *self, double t),
                     tw_range bracket) {
    for (int i = 0; i < 60; i++) {
        double middle = (bracket.min + bracket.max) / 2;
        *(size(self, middle) <= SETTLING_AMPLITUDE ? &bracket.max : &bracket.min) = middle;
    }
    return bracket.max;
}

/* Energy only falls. */
static double energy_time(const spring *self) {
    tw_range bracket = {0, 1};
    while (amplitude_at(self, bracket.max) > SETTLING_AMPLITUDE) {
        bracket.max *= 2;
    }
    return bisect(self, amplitude_at, bracket);
}

static tw_eased spring_at(const tw_easing *easing, double x) {
    const spring *self = easing->data;
    double time = self->span;
    double inside = tw_clamp(x, 0, 1);
    tw_eased state = offset_at(self, inside * time);
    state = (tw_eased){1 + (state.y - self->residual * inside), state.slope * time - self->residual,
                       state.bend * time * time};
    return x == inside ? state : tw_eased_extend(state, x - inside);
}

static const tw_easing_kind spring_kind = {spring_at, tw_smooth_graph, tw_smooth_write_css};

static bool check(const char *name, double value, double min, double max, tw_error *error) {
    return (value >= min && value <= max) ||
           tw_fail(error, TW_INVALID, NULL,
                   "this spring's %s is %.10g; it must be from %.6g to %.6g", name, value, min,
                   max);
}

/* The arguments may be left out from the right, and separated by commas or by spaces. */
static bool read_spring(tw_scanner *scanner, spring *self) {
    static const char *const names[] = {"mass, a number,", "stiffness, a number,",
                                        "damping, a number,", "velocity, a number,"};
    double v[] = {1, 100, 10, 0};
    for (size_t i = 0; i < 4 && tw_scanner_peek(scanner) != ')'; i++) {
        if (i > 0) {
            tw_scanner_take(scanner, ',');
        }
        if (!tw_scanner_number(scanner, names[i], &v[i])) {
            return false;
        }
    }
    tw_error *error = scanner->error;
    if (!check("mass", v[0], 1e-9, 1e9, error) || !check("stiffness", v[1], 1e-9, 1e9, error)) {
        return false;
    }
    double critical = 2 * sqrt(v[0] * v[1]);
    double frequency = sqrt(v[1] / v[0]);
    *self =
        (spring){.ratio = v[2] / critical, .velocity = v[3] / frequency, .frequency = frequency};
    return check("damping", v[2], MIN_DAMPING_RATIO * critical, MAX_DAMPING_RATIO * critical,
                 error) &&
           check("velocity", v[3], -MAX_VELOCITY * frequency, MAX_VELOCITY * frequency, error);
}

static tw_easing *create(spring self, double span, tw_error *error) {
    tw_easing *easing = tw_easing_create(&spring_kind, sizeof self, error);
    if (!easing) {
        return NULL;
    }
    self.span = span;
    self.residual = offset_at(&self, span).y;
    *(spring *)easing->data = self;
    /* Extrema are more than π apart, and a spring that does not oscillate has at most one. */
    return tw_easing_find_extrema(easing, 64 + (self.ratio < 1 ? (size_t)span : 0), error);
}

tw_easing *tw_spring_read(tw_scanner *scanner) {
    spring self;
    return read_spring(scanner, &self) ? create(self, energy_time(&self), scanner->error) : NULL;
}

/* It follows the last extremum that is too far out. The first, at a distance of 1, always is. */
static double settling_time(const tw_easing *easing) {
    const spring *self = easing->data;
    size_t i = easing->extremum_count - 2;
    while (distance_at(self, easing->extrema[i].x * self->span) <= SETTLING_AMPLITUDE) {
        i--;
    }
    return bisect(self, distance_at, (tw_range){easing->extrema[i].x * self->span, self->span});
}

double tw_easing_settling_time(const tw_easing *easing) {
    bool is_spring = easing && easing->kind == &spring_kind;
    return is_spring ? settling_time(easing) / ((const spring *)easing->data)->frequency : 0;
}

bool tw_easing_end_when_settled(tw_easing *easing, tw_error *error) {
    assert(easing->kind == &spring_kind);
    tw_easing *shorter = create(*(const spring *)easing->data, settling_time(easing), error);
    if (!shorter) {
        return false;
    }
    tw_easing longer = *easing;
    *easing = *shorter;
    *shorter = longer;
    tw_easing_free(shorter);
    return true;
}
