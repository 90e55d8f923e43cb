/* The lateral limit caps the squared speed at lateral/|curvature|. Each span is halved until one
 * straight line does for each piece: either a level one that the car could not reach anyway, or a
 * chord within SLACK of what it could reach. Each line is lowered by what the curvature may do
 * between the five places where it was sampled, so the limit holds between them too. */
#include "timing/laws/speed_limit_curve.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

/* Of the squared speed, so half of this in time. */
#define SLACK 0.004
/* Seconds. At a kink, the velocity jumps by no more than the lateral limit allows in this time. */
#define KINK_TIME 1e-3
#define PROBES 5
#define MAX_HALVINGS 24
#define SPANS_PER_CHECK 16

typedef struct probe {
    double t, distance; /* within the span */
    double curvature;
} probe;

typedef struct builder {
    tw_drive_limits limits;
    double top; /* the top speed, squared */
    const tw_span *span;
    double ahead;  /* a bound on the squared speed at the span's end, from what follows it */
    double behind; /* a bound on it where the next cell starts, from what came before */
    double gate;   /* the most allowed there by a corner, or by the cell before */
    tw_cell *cells;
    size_t count, capacity, max_cells;
} builder;

static double allowed_by(const builder *b, double curvature) {
    return curvature != 0 ? tw_min(b->top, b->limits.lateral / fabs(curvature)) : b->top;
}

static double allowed_at_start(const builder *b, const tw_span *span) {
    if (span->kink == 0) {
        return b->top;
    }
    double speed = b->limits.lateral * KINK_TIME * TW_DEGREES / fabsf(span->kink);
    return tw_span_starts_at_corner(span) ? 0 : tw_min(b->top, speed * speed);
}

double tw_speed_limit_entering(const tw_span *span, tw_drive_limits limits) {
    builder b = {limits, .top = limits.speed * limits.speed};
    return isfinite(limits.lateral) ? tw_min(allowed_at_start(&b, span),
                                             allowed_by(&b, tw_span_curvature(span, span->t0)))
                                    : b.top;
}

static bool add_cell(builder *b, double s, double length, double limit0, double limit1) {
    double gate = tw_min(b->gate, limit0);
    b->behind = tw_min(tw_min(b->behind, gate) + 2 * b->limits.acceleration * length, limit1);
    b->gate = limit1;
    tw_cell *last = b->count > 0 ? &b->cells[b->count - 1] : NULL;
    if (last && length > 0 && last->limit0 == gate && last->limit1 == gate && limit0 == gate &&
        limit1 == gate) {
        return true; /* the same level line goes on */
    }
    s = last ? tw_max(s, last->s) : s;
    tw_cell *cells = tw_array_grow(b->cells, &b->capacity, b->count + 1, sizeof *cells);
    if (cells) {
        b->cells = cells;
        cells[b->count++] = (tw_cell){s, limit0, limit1, gate, 0};
    }
    return cells != NULL;
}

/* A bound on a smooth function's size, from equally spaced values. Between two of them it strays
 * from their chord by an eighth of a second difference; this allows twice that. */
static double greatest_size(const double *values) {
    double size = 0;
    double bend = 0;
    for (size_t i = 0; i < PROBES; i++) {
        if (!isfinite(values[i])) {
            return INFINITY;
        }
        size = tw_max(size, fabs(values[i]));
        if (i >= 2) {
            bend = tw_max(bend, fabs(values[i] - 2 * values[i - 1] + values[i - 2]));
        }
    }
    return size + bend / 4;
}

/* The level line that is safe over the piece. Returns whether it costs the car nothing. */
static bool fit_level(const builder *b, const probe *probes, double *level) {
    double curvatures[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        curvatures[i] = probes[i].curvature;
    }
    *level = allowed_by(b, greatest_size(curvatures));
    double rising =
        b->behind + 2 * b->limits.acceleration * (probes[PROBES - 1].distance - probes[0].distance);
    double falling = b->ahead + 2 * b->limits.braking * (b->span->length - probes[0].distance);
    return *level >= tw_min(b->top, tw_min(rising, falling));
}

/* The same for a sloping line. It follows what the car could reach, given the slowest probe. */
static bool fit_chord(const builder *b, const probe *probes, double ends[2]) {
    double reach[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        reach[i] = allowed_by(b, probes[i].curvature);
        if (i > 0) {
            double step = probes[i].distance - probes[i - 1].distance;
            reach[i] = tw_min(reach[i], reach[i - 1] + 2 * b->limits.acceleration * step);
        }
    }
    for (size_t i = PROBES - 1; i-- > 0;) {
        double step = probes[i + 1].distance - probes[i].distance;
        reach[i] = tw_min(reach[i], reach[i + 1] + 2 * b->limits.braking * step);
    }
    double length = probes[PROBES - 1].distance - probes[0].distance;
    double chord[PROBES];
    double lateral[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        chord[i] = tw_lerp(reach[0], reach[PROBES - 1],
                           (probes[i].distance - probes[0].distance) / length);
        lateral[i] = chord[i] > 0 ? chord[i] * probes[i].curvature : 0;
    }
    double lowering = b->limits.lateral / tw_max(greatest_size(lateral), b->limits.lateral);
    bool close = lowering * (chord[0] + chord[PROBES - 1]) > 0;
    for (size_t i = 0; i < PROBES; i++) {
        close = close && lowering * chord[i] >= (1 - SLACK) * reach[i];
    }
    ends[0] = lowering * chord[0];
    ends[1] = lowering * chord[PROBES - 1];
    return close;
}

/* For a piece too short to halve, which only happens within rounding of a cusp. */
static bool add_sliver(builder *b, const probe *probes) {
    double level = b->top;
    for (size_t i = 0; i < PROBES; i++) {
        level = isfinite(probes[i].curvature) ? tw_min(level, allowed_by(b, probes[i].curvature))
                                              : level;
    }
    b->gate = tw_min(b->gate, allowed_by(b, probes[0].curvature));
    bool added = add_cell(b, b->span->s0 + probes[0].distance,
                          probes[PROBES - 1].distance - probes[0].distance, level, level);
    b->gate = tw_min(b->gate, allowed_by(b, probes[PROBES - 1].curvature));
    return added;
}

static probe probe_at(const tw_span *span, double t) {
    return (probe){t, tw_span_distance(span, t), tw_span_curvature(span, t)};
}

static bool add_piece(builder *b, probe from, probe middle, probe to, int halvings) {
    probe probes[] = {from, probe_at(b->span, (from.t + middle.t) / 2), middle,
                      probe_at(b->span, (middle.t + to.t) / 2), to};
    double s = b->span->s0 + from.distance;
    double length = to.distance - from.distance;
    double ends[2];
    if (halvings == MAX_HALVINGS || length <= 1e-15 * s) {
        return add_sliver(b, probes);
    }
    if (fit_level(b, probes, &ends[0]) && ends[0] > 0) {
        return add_cell(b, s, length, ends[0], ends[0]);
    }
    if (fit_chord(b, probes, ends)) {
        return add_cell(b, s, length, ends[0], ends[1]);
    }
    return add_piece(b, from, probes[1], middle, halvings + 1) &&
           add_piece(b, middle, probes[3], to, halvings + 1);
}

static bool add_span(builder *b, const tw_span *span) {
    b->span = span;
    b->gate = tw_min(b->gate, allowed_at_start(b, span));
    if (span->straight || span->constant_speed) {
        double level = allowed_by(b, tw_span_curvature(span, span->t0));
        return add_cell(b, span->s0, span->length, level, level);
    }
    return add_piece(b, probe_at(span, span->t0), probe_at(span, (span->t0 + span->t1) / 2),
                     probe_at(span, span->t1), 0);
}

static bool add_spans(builder *b, const tw_path *path, const tw_cancel *cancel, tw_error *error) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    double *ahead = tw_array_create(count, sizeof *ahead);
    bool going = ahead || tw_fail_memory(error);
    double bound = b->top;
    for (size_t i = count; going && i-- > 0;) {
        ahead[i] = tw_min(bound, allowed_by(b, tw_span_curvature(&spans[i], spans[i].t1)));
        bound = tw_min(ahead[i] + 2 * b->limits.braking * spans[i].length,
                       allowed_at_start(b, &spans[i]));
    }
    for (size_t i = 0; going && i < count; i++) {
        b->ahead = ahead[i];
        going =
            (i % SPANS_PER_CHECK > 0 || tw_cancel_check(cancel, error)) &&
            (add_span(b, &spans[i]) || tw_fail_memory(error)) &&
            (b->count <= b->max_cells || tw_fail(error, TW_TOO_LARGE, NULL,
                                                 "Following this path's bends under the lateral "
                                                 "limit takes over %zu pieces, which is too many",
                                                 b->max_cells));
    }
    free(ahead);
    return going;
}

tw_cell *tw_speed_limit_curve_create(const tw_path *path, tw_drive_limits limits, size_t max_cells,
                                     const tw_cancel *cancel, size_t *count, tw_error *error) {
    double top = limits.speed * limits.speed;
    double length = tw_path_length(path);
    builder b = {limits, top, .behind = top, .gate = top, .max_cells = max_cells};
    bool built = isfinite(limits.lateral) && length > 0
                     ? add_spans(&b, path, cancel, error)
                     : add_cell(&b, 0, length, top, top) || tw_fail_memory(error);
    if (!built || !(add_cell(&b, length, 0, top, top) || tw_fail_memory(error))) {
        free(b.cells);
        return NULL;
    }
    *count = b.count;
    return b.cells;
}
