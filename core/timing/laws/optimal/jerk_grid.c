/* Cells are laid one after another, each as long as it can be while the profile with no jerk limit
 * is nearly straight across it and around it. They so grow geometrically away from each place where
 * the acceleration must change, and their number follows the road's features, not its length.
 *
 * The tolerances trade time lost against cells; tests/bench/lap.js measures the one and
 * tests/bench/jerk-optimum.js the other. */
#include "timing/laws/optimal/jerk_grid.h"

#include "base/array.h"

#include <stdlib.h>

/* Of the squared speed: how far the profile may be from straight across a cell, and across the cell
 * with NEIGHBOURHOOD times its length on either side. */
#define CELL_TOLERANCE 0.005
#define NEIGHBOURHOOD_TOLERANCE 0.04
#define NEIGHBOURHOOD 3
/* Of the grip. */
#define LOAD_TOLERANCE 0.012
/* Of speed^1.5, across a cell. Jerk is bounded at a cell's top speed, so about a third of this goes
 * unused. */
#define MAX_CHANGE 0.06
/* Of sqrt(speed / jerk): a time in which jerk can barely change the speed. No cell is shorter. */
#define MIN_CELL_TIME 0.032
/* Of the distance from the path's start. */
#define MIN_CELL_LENGTH 1e-12
#define MAX_GROWTH 1.25
#define MIN_CELLS 32
/* A cell, with the solver's state for it, takes the memory of this many pieces. */
#define PIECES_PER_CELL 5

typedef struct layout {
    const tw_vehicle_limits *limits;
    const tw_piece *pieces;
    size_t count;
    double from, to;
    double *powers; /* a bound on speed^1.5 where each piece starts, and at the end */
    double rate;    /* the most that it changes in a unit of distance */
    size_t cursor;
} layout;

/* The squared speed over a range, or the load negated, with two lines that stay under it. */
typedef struct bounds {
    double min;
    double error;      /* the spread of its distance from its chord */
    double lowered[2]; /* the chord, lowered */
    double pinned[2];  /* a line that is `min` at the chord's lower end */
} bounds;

/* The first piece that reaches `s`. */
static size_t piece_at(layout *l, double s) {
    while (l->cursor > 0 && l->pieces[l->cursor - 1].s1 >= s) {
        l->cursor--;
    }
    while (l->cursor + 1 < l->count && l->pieces[l->cursor].s1 < s) {
        l->cursor++;
    }
    return l->cursor;
}

static bounds bounds_over(layout *l, double from, double to, bool of_load) {
    const tw_piece *first = &l->pieces[piece_at(l, from)];
    const tw_piece *last = first;
    double min = INFINITY;
    for (; last + 1 < l->pieces + l->count && last->s1 <= to; last++) {
        min = tw_min(min, of_load ? -tw_max(last->load1, last[1].load0) : last->square1);
    }
    tw_piece parts[] = {tw_piece_clip(first, from, to), tw_piece_clip(last, from, to)};
    double ends[] = {of_load ? -parts[0].load0 : parts[0].square0,
                     of_load ? -parts[1].load1 : parts[1].square1};
    size_t low = ends[1] < ends[0];
    min = tw_min(min, ends[low]);
    double rise = ends[!low] - min;
    double scale = 1 / (to - from);
    tw_range excess = {0, 0};
    for (const tw_piece *piece = first; piece < last; piece++) {
        double u = (piece->s1 - from) * scale;
        double chord = tw_lerp(ends[0], ends[1], u);
        double value = of_load ? -tw_max(piece->load1, piece[1].load0) : piece->square1;
        excess.min = tw_min(excess.min, value - chord);
        excess.max =
            tw_max(excess.max, (of_load ? -tw_min(piece->load1, piece[1].load0) : value) - chord);
        double along = low ? 1 - u : u;
        rise = rise * along > value - min ? (value - min) / along : rise;
    }
    return (bounds){min,
                    excess.max - excess.min,
                    {ends[0] + excess.min, ends[1] + excess.min},
                    {low ? min + rise : min, low ? min : min + rise}};
}

/* The lowered chord loses least on average, but it can dip far below a valley or a step. */
static const double *line_under(const bounds *b, bool pin) {
    double dip = b->min - tw_min(b->lowered[0], b->lowered[1]);
    return pin || dip > CELL_TOLERANCE / 2 * fabs(b->min) ? b->pinned : b->lowered;
}

/* A car with acceleration a needs a²/(2·jerk) of speed to level off. So a² ≤ 2·jerk·speed, which
 * bounds the slope of speed^1.5. Under a low jerk limit, that is far below the profile. */
static void bound_powers(layout *l) {
    l->rate = sqrt(4.5 * l->limits->jerk);
    l->powers[0] = tw_pow(l->pieces[0].square0, 0.75);
    for (size_t i = 0; i < l->count; i++) {
        const tw_piece *piece = &l->pieces[i];
        double speed = sqrt(piece->square1);
        l->powers[i + 1] =
            tw_min(speed * sqrt(speed), l->powers[i] + l->rate * (piece->s1 - piece->s0));
    }
    for (size_t i = l->count; i-- > 0;) {
        l->powers[i] =
            tw_min(l->powers[i], l->powers[i + 1] + l->rate * (l->pieces[i].s1 - l->pieces[i].s0));
    }
}

static double power_at(layout *l, double s) {
    size_t i = piece_at(l, s);
    const tw_piece *piece = &l->pieces[i];
    double speed = sqrt(tw_piece_clip(piece, s, piece->s1).square0);
    return tw_min(speed * sqrt(speed), tw_min(l->powers[i] + l->rate * (s - piece->s0),
                                              l->powers[i + 1] + l->rate * (piece->s1 - s)));
}

static double square_of_power(double power) {
    return power * tw_cbrt(power);
}

/* The squared speed after a launch of this length at full jerk, or one that just reaches full
 * acceleration. */
static double launch_square(const layout *l, size_t side, double length) {
    double acceleration = side ? l->limits->braking : l->limits->acceleration;
    return tw_min(square_of_power(l->rate * length), 1.5 * acceleration * length);
}

/* The greatest squared speed at the end of a launch, with which all of it keeps to the limits. */
static double max_launch_square(layout *l, size_t side, double length, double load) {
    double rest = side ? l->to : l->from;
    double from = side ? rest - length : rest;
    double to = side ? rest : rest + length;
    double square = square_of_power(l->rate * length);
    for (size_t i = piece_at(l, from); i < l->count && l->pieces[i].s0 <= to; i++) {
        tw_piece part = tw_piece_clip(&l->pieces[i], from, to);
        double fraction = square_of_power(fabs((side ? part.s0 : part.s1) - rest) / length);
        if (fraction > 0) {
            square = tw_min(square, (side ? part.square0 : part.square1) / fraction);
            load = tw_max(load, fraction * tw_max(part.load0, part.load1));
        }
    }
    double acceleration = side ? l->limits->braking : l->limits->acceleration;
    return tw_min(square, 1 / tw_hypot(1 / (1.5 * acceleration * length), load));
}

/* Whether a launch of this length is held back by no bend within it or just after it, and ends
 * under half the speed that the profile then rises to. */
static bool launch_fits(layout *l, size_t side, double length) {
    double square = launch_square(l, side, length);
    double near = side ? l->to - 4 * length : l->from + length;
    double far = side ? l->to - 8 * length : l->from + 4 * length;
    return 5 * square <= bounds_over(l, far, far + 4 * length, false).min &&
           square <= bounds_over(l, near, near + 3 * length, false).min &&
           0.9 * square <= max_launch_square(l, side, length, 0);
}

/* A launch is best nearly as long as the optimum's first phase, which ends at full acceleration or
 * at half the speed that it rises to. Under a generous limit that is too short to matter, and the
 * launch takes a thousandth of the section's `duration`. */
static double launch_length(layout *l, size_t side, double duration) {
    double acceleration = side ? l->limits->braking : l->limits->acceleration;
    double jerk_time = 0.8 * acceleration / l->limits->jerk;
    double length =
        tw_min((l->to - l->from) / 16, tw_max(l->limits->jerk * tw_pow(jerk_time, 3),
                                              acceleration * tw_pow(1e-3 * duration, 2)) /
                                           6);
    while (length > MIN_CELL_LENGTH * l->to) {
        if (launch_fits(l, side, length)) {
            return length;
        }
        length *= 0.7;
    }
    return tw_min(MIN_CELL_LENGTH * l->to, (l->to - l->from) / 16);
}

static bool cell_fits(layout *l, double s, double length, double power) {
    if (fabs(power_at(l, s + length) - power) > MAX_CHANGE * power) {
        return false;
    }
    bounds own = bounds_over(l, s, s + length, false);
    if (own.error > CELL_TOLERANCE * own.min) {
        return false;
    }
    bounds load = l->limits->ellipse ? bounds_over(l, s, s + length, true) : (bounds){0};
    return tw_min(1, -own.min * load.min) * own.min * load.error <= LOAD_TOLERANCE &&
           bounds_over(l, tw_max(s - NEIGHBOURHOOD * length, l->from),
                       tw_min(s + (NEIGHBOURHOOD + 1) * length, l->to), false)
                   .error <= NEIGHBOURHOOD_TOLERANCE * own.min;
}

/* The length of the cell at `s`, after one of length `previous`; that is 0 for the first. */
static double cell_length(layout *l, double s, double end, double previous) {
    const tw_vehicle_limits *limits = l->limits;
    double power = power_at(l, s);
    double min_length =
        tw_max(tw_max(MIN_CELL_TIME * power / sqrt(limits->jerk), MIN_CELL_LENGTH * l->to),
               CELL_TOLERANCE * square_of_power(power) / (limits->acceleration + limits->braking));
    double length =
        tw_min(MAX_GROWTH * previous, min_length + (MAX_GROWTH - 1) / MAX_GROWTH * (end - s));
    while (length > min_length && !cell_fits(l, s, tw_min(length, end - s), power)) {
        length /= MAX_GROWTH;
    }
    length = tw_min(tw_max(length, min_length), (l->to - l->from) / MIN_CELLS);
    return end - s < 2 * length && end - s > 1.01 * length ? (end - s) / 2 : length;
}

/* Sets the cell's bounds from a line under the profile, and returns that line's end. A cell at an
 * end of the section must allow the whole of the speed there. */
static double bound_cell(layout *l, tw_jerk_cell *cell, double end, bool at_end) {
    bounds square = bounds_over(l, cell->s, end, false);
    bounds load = l->limits->ellipse ? bounds_over(l, cell->s, end, true) : (bounds){0};
    const double *line = line_under(&square, at_end);
    cell->max_start = line[0];
    cell->max_square = (line[0] + line[1]) / 2;
    cell->loads[0] = -line_under(&load, at_end)[0];
    cell->loads[1] = -line_under(&load, at_end)[1];
    cell->square = square_of_power(power_at(l, (cell->s + end) / 2));
    return line[1];
}

/* Ends the spline in a launch, or if `launch` is 0 with no acceleration. `max_outer` bounds the
 * outer Bézier point. A launch ends with the slope that a cell 1.5 times as long would give. */
static void close_end(layout *l, tw_jerk_cell *cell, size_t side, double launch, double max_outer) {
    if (launch > 0) {
        cell->launch[side] = launch;
        cell->weights[side] = cell->length / (cell->length + 1.5 * launch);
        max_outer = tw_min(max_outer, max_launch_square(l, side, launch, cell->loads[side]));
    } else if (cell->loads[side] > 0) {
        max_outer = tw_min(max_outer, 1 / cell->loads[side]);
    }
    cell->max_square = tw_min(cell->max_square, max_outer / (1 - cell->weights[side]));
}

static void join(tw_jerk_cell *before, tw_jerk_cell *after, double max_shared) {
    before->joined[1] = after->joined[0] = true;
    before->weights[1] = before->length / (before->length + after->length);
    after->weights[0] = after->length / (before->length + after->length);
    after->max_start = tw_min(after->max_start, max_shared);
}

static bool add_cells(const tw_planner *planner, layout *l, const double launches[2],
                      tw_jerk_grid *grid) {
    size_t first = grid->count;
    double s = l->from + launches[0];
    double end = l->to - launches[1];
    double max_end = 0;
    for (double length = 0; s < end;) {
        tw_jerk_cell *cells =
            tw_array_grow(grid->cells, &grid->capacity, grid->count + 1, sizeof *cells);
        if (!cells) {
            return tw_fail_memory(planner->error);
        }
        grid->cells = cells;
        length = cell_length(l, s, end, length);
        double next = end - s <= 1.01 * length ? end : s + length;
        tw_jerk_cell *cell = &cells[grid->count++];
        *cell = (tw_jerk_cell){.s = s, .length = next - s};
        double max_shared = max_end;
        max_end = bound_cell(l, cell, next, cell == cells + first || next == end);
        if (cell > cells + first) {
            join(cell - 1, cell, max_shared);
        }
        s = next;
        if (!tw_planner_check(planner, PIECES_PER_CELL * grid->count)) {
            return false;
        }
    }
    close_end(l, &grid->cells[first], 0, grid->cells[first].s - l->from,
              grid->cells[first].max_start);
    close_end(l, &grid->cells[grid->count - 1], 1, l->to - end, max_end);
    return true;
}

bool tw_jerk_grid_add(const tw_planner *planner, tw_section section, tw_jerk_grid *grid) {
    const tw_piece *last = &section.pieces[section.count - 1];
    layout l = {planner->limits, section.pieces,
                section.count,   section.pieces[0].s0,
                last->s1,        .powers = tw_array_create(section.count + 1, sizeof(double))};
    if (!l.powers) {
        return tw_fail_memory(planner->error);
    }
    bound_powers(&l);
    double duration = 0;
    for (size_t i = 0; i < section.count; i++) {
        duration += tw_piece_duration(&section.pieces[i]);
    }
    double launches[] = {section.pieces[0].square0 > 0 ? 0 : launch_length(&l, 0, duration),
                         last->square1 > 0 ? 0 : launch_length(&l, 1, duration)};
    bool added = add_cells(planner, &l, launches, grid);
    free(l.powers);
    return added;
}

static double add_phase(tw_phases *out, tw_phase phase, double duration) {
    if (out) {
        tw_phases_add(out, phase, duration);
    }
    return duration;
}

double tw_jerk_grid_drive(const tw_jerk_grid *grid, size_t first, size_t end, tw_phases *out) {
    double total = 0;
    for (const tw_jerk_cell *cell = grid->cells + first; cell < grid->cells + end; cell++) {
        double offsets[] = {tw_jerk_cell_offset(cell, 0), tw_jerk_cell_offset(cell, 1)};
        double speeds[] = {sqrt(cell->square + offsets[0]), sqrt(cell->square + offsets[1])};
        double h = cell->length;
        if (cell->launch[0] > 0) {
            double time = 3 * cell->launch[0] / speeds[0];
            total += add_phase(out,
                               (tw_phase){.start = {.s = cell->s - cell->launch[0]},
                                          2 * speeds[0] / (time * time),
                                          0},
                               time);
        }
        tw_phase phase = {.start = {cell->s, speeds[0], (0 - offsets[0]) / h},
                          0,
                          (offsets[0] + offsets[1]) / (h * h)};
        total += add_phase(out, phase, tw_phase_duration(h, speeds[0], speeds[1], phase.gradient));
        if (cell->launch[1] > 0) {
            double time = 3 * cell->launch[1] / speeds[1];
            total += add_phase(out,
                               (tw_phase){.start = {cell->s + h, speeds[1], offsets[1] / h},
                                          2 * speeds[1] / (time * time),
                                          0},
                               time);
        }
    }
    return total;
}
