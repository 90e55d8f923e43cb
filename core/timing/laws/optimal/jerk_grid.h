/* The squared speed against distance as a quadratic B-spline: one coefficient for each cell. Its
 * acceleration is continuous, and within a cell it lies between the three Bézier points, so limits
 * on those points hold everywhere.
 *
 * A spline could only leave a standstill in infinite time. So between a standstill and the first
 * cell comes a launch at constant jerk, over which the squared speed grows as distance^(4/3). */
#ifndef TW_TIMING_JERK_GRID_H
#define TW_TIMING_JERK_GRID_H

#include "timing/laws/optimal/phases.h"
#include "timing/laws/optimal/pieces.h"

/* Each pair is for the cell's start and its end. */
typedef struct tw_jerk_cell {
    double s, length;
    double square;     /* the coefficient: the middle Bézier point */
    double weights[2]; /* how far the outer Bézier point lies toward the neighbour's coefficient */
    bool joined[2];    /* if not, the neighbour's counts as 0 */
    double launch[2];  /* the length of the launch beside it, or 0 */
    double max_start, max_square; /* bounds on the first and the middle Bézier point */
    double loads[2];              /* as in tw_piece */
} tw_jerk_cell;

/* Start from {0}. */
typedef struct tw_jerk_grid {
    tw_jerk_cell *cells;
    size_t count, capacity;
    double targets[2]; /* the squared speeds that its ends must have, where they are not 0 */
    double easy[2];    /* the squared speeds that they reach without strain */
    bool periodic;     /* its ends must have the same speed */
} tw_jerk_grid;

/* Appends the cells of a section of the profile with no jerk limit, which bounds them. Each one's
 * `square` is a first guess. */
bool tw_jerk_grid_add(const tw_planner *planner, tw_section section, tw_jerk_grid *grid);

/* An outer Bézier point less the middle one. */
static inline double tw_jerk_cell_offset(const tw_jerk_cell *cell, size_t side) {
    double neighbour = cell->joined[side] ? cell[side ? 1 : -1].square : 0;
    return cell->weights[side] * (neighbour - cell->square);
}

/* Returns the duration of a range of cells, and appends its phases to `out` unless that is NULL. */
double tw_jerk_grid_drive(const tw_jerk_grid *grid, size_t first, size_t end, tw_phases *out);

#endif
