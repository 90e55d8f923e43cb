/* The lateral limit caps the squared speed at lateral/|curvature|. Each span is halved until one
 * straight line does for each piece: either a level one that the car could not reach anyway, or a
 * chord within SLACK of what it could reach. Each line is lowered by what the curvature may do
 * between the five places where it was sampled, so the limit holds between them too. */
#include "timing/laws/optimal/speed_limit_curve.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/corners.h"

#include <stdlib.h>

/* Of the squared speed, so half of this in time. */
#define SLACK 0.004
/* Of the grip, with an ellipse. It adds to the sweeps' own loss, and so is less than SLACK. */
#define LOAD_SLACK 0.003
#define PROBES 5
/* Beside a cusp, a piece is then about 1e-15 of the span's length. */
#define MAX_HALVINGS 24
#define SPANS_PER_CHECK 16

typedef struct probe {
    double t, distance; /* within the span */
    double curvature;
} probe;

typedef struct builder {
    const tw_planner *planner;
    const tw_vehicle_limits *limits;
    double top; /* the top speed, squared */
    const tw_span *span;
    double span_end;
    double s;      /* where the next piece starts */
    double ahead;  /* a bound on the squared speed at the span's end, from what follows it */
    double behind; /* a bound on it at `s`, from what came before */
    const tw_waymark *mark; /* the next */
    double zone;            /* the zones' limit up to there */
    tw_pieces *out;
} builder;

/* The arc that cuts a corner of angle a by the distance d has radius d·cos(a/2) / (1 − cos(a/2)):
 * the junction deviation of CNC controllers. A kink that rounding left is spread over the road to
 * either side, so that a circle of many short lines is still taken as a circle. */
double tw_speed_limit_at_corner(const tw_vehicle_limits *limits, const tw_path *path, size_t span) {
    tw_corner corner = isfinite(limits->lateral) ? tw_path_corner(path, span) : (tw_corner){0};
    double radius = corner.turn > 0 ? corner.max_radius : INFINITY;
    if (corner.turn > 0 && !corner.from_rounding) {
        radius = tw_min(radius, limits->deviation / (1 / tw_cos(corner.turn / 2) - 1));
    }
    return tw_min(limits->speed * limits->speed, limits->lateral * radius);
}

static bool add_under_zone(builder *b, tw_piece piece) {
    bool above[] = {piece.square0 > b->zone, piece.square1 > b->zone};
    tw_piece parts[] = {piece, piece};
    if (above[0] != above[1]) {
        double u = (b->zone - piece.square0) / (piece.square1 - piece.square0);
        double s = tw_clamp(tw_lerp(piece.s0, piece.s1, u), piece.s0, piece.s1);
        parts[0] = tw_piece_clip(&piece, piece.s0, s);
        parts[1] = tw_piece_clip(&piece, s, piece.s1);
        parts[0].square1 = parts[1].square0 = b->zone;
    }
    for (size_t i = 0; i < 2 && (i == 0 || above[0] != above[1]); i++) {
        if (above[i]) {
            parts[i].square0 = parts[i].square1 = b->zone;
            parts[i].acceleration = 0;
        }
        if (!tw_pieces_add(b->planner, b->out, parts[i])) {
            return false;
        }
    }
    return true;
}

/* A limit at one place. */
static bool add_gate(builder *b, double square) {
    b->behind = tw_min(b->behind, square);
    return square >= b->top ||
           tw_pieces_add(b->planner, b->out, (tw_piece){b->s, b->s, square, square, 0, 0, 0});
}

/* A line from `b->s` to `end`, which is cut at each waymark on the way. */
static bool add_line(builder *b, double end, const double squares[2], const double loads[2]) {
    end = tw_clamp(end, b->s, b->span_end);
    tw_piece whole = {b->s, end, squares[0], squares[1], 0, loads[0], loads[1]};
    if (end > b->s) {
        whole.acceleration = (squares[1] - squares[0]) / (2 * (end - b->s));
    } else {
        whole.square0 = whole.square1 = tw_min(squares[0], squares[1]);
    }
    double behind = tw_min(b->behind, squares[0]) + 2 * b->limits->acceleration * (end - b->s);
    for (; b->mark->s <= end; b->mark++) {
        if (!add_under_zone(b, tw_piece_clip(&whole, b->s, b->mark->s))) {
            return false;
        }
        b->s = b->mark->s;
        b->zone = b->mark->square;
        if (b->mark->stop && !add_gate(b, 0)) {
            return false;
        }
    }
    tw_piece rest = tw_piece_clip(&whole, b->s, end);
    b->s = end;
    b->behind = tw_min(behind, squares[1]);
    return add_under_zone(b, rest);
}

/* The line for a curvature that is constant, or at most this. */
static bool add_level(builder *b, double end, double curvature) {
    double level = tw_speed_limit_in_bend(b->limits, curvature);
    double load = b->limits->ellipse ? fabs(curvature) / b->limits->lateral : 0;
    return add_line(b, end, (double[]){level, level}, (double[]){load, load});
}

/* Bounds on a smooth function, from equally spaced values. Between two of them it deviates
 * from their chord by an eighth of a second difference; this allows twice that. */
static tw_range bounds_of(const double *values) {
    tw_range range = {INFINITY, -INFINITY};
    double bend = 0;
    for (size_t i = 0; i < PROBES; i++) {
        if (!isfinite(values[i])) {
            return (tw_range){-INFINITY, INFINITY};
        }
        range = (tw_range){tw_min(range.min, values[i]), tw_max(range.max, values[i])};
        if (i >= 2) {
            bend = tw_max(bend, fabs(values[i] - 2 * values[i - 1] + values[i - 2]));
        }
    }
    return (tw_range){range.min - bend / 4, range.max + bend / 4};
}

static double max_size(const double *values) {
    tw_range range = bounds_of(values);
    return tw_max(range.max, -range.min);
}

/* A bound on the squared speed that the car can have in the piece, whatever the limit there. */
static double reachable(const builder *b, const probe *probes) {
    double rising = b->behind + 2 * b->limits->acceleration *
                                    (probes[PROBES - 1].distance - probes[0].distance);
    double falling = b->ahead + 2 * b->limits->braking * (b->span->length - probes[0].distance);
    return tw_min(b->top, tw_min(rising, falling));
}

/* The level line that is safe over the piece. Returns whether it costs the car nothing. */
static bool fit_level(const builder *b, const probe *probes, double *level) {
    double curvatures[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        curvatures[i] = probes[i].curvature;
    }
    *level = tw_speed_limit_in_bend(b->limits, max_size(curvatures));
    return *level >= reachable(b, probes);
}

/* The same for a sloping line. It follows what the car could reach, given the slowest probe. */
static bool fit_chord(const builder *b, const probe *probes, double ends[2]) {
    double reach[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        reach[i] = tw_speed_limit_in_bend(b->limits, probes[i].curvature);
        if (i > 0) {
            double step = probes[i].distance - probes[i - 1].distance;
            reach[i] = tw_min(reach[i], reach[i - 1] + 2 * b->limits->acceleration * step);
        }
    }
    for (size_t i = PROBES - 1; i-- > 0;) {
        double step = probes[i + 1].distance - probes[i].distance;
        reach[i] = tw_min(reach[i], reach[i + 1] + 2 * b->limits->braking * step);
    }
    double length = probes[PROBES - 1].distance - probes[0].distance;
    double chord[PROBES];
    double lateral[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        chord[i] = tw_lerp(reach[0], reach[PROBES - 1],
                           (probes[i].distance - probes[0].distance) / length);
        lateral[i] = chord[i] > 0 ? chord[i] * probes[i].curvature : 0;
    }
    double lowering = b->limits->lateral / tw_max(max_size(lateral), b->limits->lateral);
    bool close = lowering * (chord[0] + chord[PROBES - 1]) > 0;
    for (size_t i = 0; i < PROBES; i++) {
        close = close && lowering * chord[i] >= (1 - SLACK) * reach[i];
    }
    ends[0] = lowering * chord[0];
    ends[1] = lowering * chord[PROBES - 1];
    return close;
}

/* The line above |curvature| / lateral. Returns whether it wastes little grip at `square`. */
static bool fit_load(const builder *b, const probe *probes, double square, double loads[2]) {
    double length = probes[PROBES - 1].distance - probes[0].distance;
    double first = fabs(probes[0].curvature);
    double last = fabs(probes[PROBES - 1].curvature);
    double excess[PROBES];
    for (size_t i = 0; i < PROBES; i++) {
        excess[i] = fabs(probes[i].curvature) -
                    tw_lerp(first, last, (probes[i].distance - probes[0].distance) / length);
    }
    tw_range range = bounds_of(excess);
    loads[0] = (first + range.max) / b->limits->lateral;
    loads[1] = (last + range.max) / b->limits->lateral;
    double used = tw_min(1, square * tw_max(loads[0], loads[1]));
    return used * square * (range.max - range.min) <= LOAD_SLACK * b->limits->lateral;
}

/* For a piece too short to halve, which only happens within rounding of a cusp. */
static bool add_remnant(builder *b, const probe *probes, double end) {
    double curvature = 0;
    for (size_t i = 0; i < PROBES; i++) {
        curvature =
            tw_max(curvature, isfinite(probes[i].curvature) ? fabs(probes[i].curvature) : 0);
    }
    return add_gate(b, tw_speed_limit_in_bend(b->limits, probes[0].curvature)) &&
           add_level(b, end, curvature) &&
           add_gate(b, tw_speed_limit_in_bend(b->limits, probes[PROBES - 1].curvature));
}

static probe probe_at(const tw_span *span, double t) {
    return (probe){t, tw_span_distance(span, t), tw_span_curvature(span, t)};
}

static bool add_piece(builder *b, probe from, probe middle, probe to, int halvings) {
    probe probes[] = {from, probe_at(b->span, (from.t + middle.t) / 2), middle,
                      probe_at(b->span, (middle.t + to.t) / 2), to};
    double end = to.t < b->span->t1 ? b->span->s0 + to.distance : b->span_end;
    if (halvings == MAX_HALVINGS || to.distance - from.distance <= 1e-15 * b->s) {
        return add_remnant(b, probes, end);
    }
    double squares[2];
    double loads[] = {0, 0};
    bool fits = fit_level(b, probes, &squares[0]) && squares[0] > 0;
    squares[1] = squares[0];
    if ((fits || fit_chord(b, probes, squares)) &&
        (!b->limits->ellipse ||
         fit_load(b, probes, tw_min(tw_max(squares[0], squares[1]), reachable(b, probes)),
                  loads))) {
        return add_line(b, end, squares, loads);
    }
    return add_piece(b, from, probes[1], middle, halvings + 1) &&
           add_piece(b, middle, probes[3], to, halvings + 1);
}

static bool add_span(builder *b, const tw_span *span) {
    b->span = span;
    if (!isfinite(b->limits->lateral) || span->straight) {
        return add_level(b, b->span_end, 0);
    }
    if (span->constant_speed) {
        return add_level(b, b->span_end, tw_span_curvature(span, span->t0));
    }
    return add_piece(b, probe_at(span, span->t0), probe_at(span, (span->t0 + span->t1) / 2),
                     probe_at(span, span->t1), 0);
}

/* For each span, a bound on the squared speed at its end; from malloc. */
static double *bounds_ahead(const builder *b, const tw_span *spans, size_t count) {
    double *ahead = tw_array_create(count, sizeof *ahead);
    double bound = b->top;
    for (size_t i = count; ahead && isfinite(b->limits->lateral) && i-- > 0;) {
        ahead[i] = tw_min(
            bound, tw_speed_limit_in_bend(b->limits, tw_span_curvature(&spans[i], spans[i].t1)));
        bound = tw_min(ahead[i] + 2 * b->limits->braking * spans[i].length,
                       tw_speed_limit_at_corner(b->limits, b->planner->path, i));
    }
    return ahead;
}

/* The limit where a flying lap crosses its start. */
static double limit_at_seam(const builder *b) {
    const tw_path *path = b->planner->path;
    return tw_path_corner(path, 0).turn * TW_DEGREES >= TW_CUSP_ANGLE
               ? 0
               : tw_speed_limit_at_corner(b->limits, path, 0);
}

bool tw_speed_limit_curve_init(const tw_planner *planner, const tw_waymark *marks, tw_pieces *out) {
    const tw_path *path = planner->path;
    double top = planner->limits->speed * planner->limits->speed;
    builder b = {planner,       planner->limits,  top,       .behind = top,
                 .mark = marks, .zone = INFINITY, .out = out};
    *out = (tw_pieces){0};
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    double *ahead = bounds_ahead(&b, spans, count);
    bool going = (ahead || tw_fail_memory(planner->error)) && add_level(&b, 0, 0) &&
                 (!b.limits->flying || add_gate(&b, limit_at_seam(&b)));
    tw_cusp cusp = {0};
    tw_path_next_cusp(path, &cusp);
    for (size_t i = 0; going && i < count; i++) {
        if (i > 0 && i == cusp.span) {
            going = add_gate(&b, 0);
            tw_path_next_cusp(path, &cusp);
        } else if (i > 0 && spans[i].kink != 0) {
            going = add_gate(&b, tw_speed_limit_at_corner(b.limits, path, i));
        }
        b.ahead = ahead[i];
        b.span_end = i + 1 < count ? spans[i + 1].s0 : tw_path_length(path);
        going = going &&
                (i % SPANS_PER_CHECK > 0 || tw_cancel_check(planner->cancel, planner->error)) &&
                add_span(&b, &spans[i]);
    }
    free(ahead);
    return going;
}
