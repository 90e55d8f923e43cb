/* The car stands with no acceleration between two sections, so each is a problem of its own. It is
 * solved in closed form where that is possible, and otherwise by the barrier method. */
#include "timing/laws/optimal/jerk.h"

#include "timing/laws/optimal/infeasible.h"
#include "timing/laws/optimal/jerk_barrier.h"
#include "timing/laws/optimal/s_curve.h"

#include <stdlib.h>

/* The optimum enters a zone still braking, and dips below its speed. S-curves hold that speed, as
 * people expect, and are preferred unless they take this many times as long. */
#define S_CURVE_PREFERENCE 1.015
/* Of a squared speed that was found possible: what is sure to be possible on the grid of a request
 * that asks for it. */
#define SAFE_FRACTION 0.985

/* Blames the end that falls furthest short. */
static bool check_ends(const tw_planner *planner, const tw_jerk_grid *grid) {
    double reached[] = {grid->cells[0].square, grid->cells[grid->count - 1].square};
    bool side = grid->targets[1] * reached[0] > grid->targets[0] * reached[1];
    return reached[side] >= grid->targets[side] ||
           tw_fail_end_speed(planner, side, SAFE_FRACTION * grid->easy[side], NULL);
}

/* Solves one section, or the two that meet at a flying lap's start. Leaves the grid empty if
 * S-curves are to drive them. `second` gets the first cell of the second. */
static bool solve(const tw_planner *planner, const tw_section *sections, size_t count,
                  tw_jerk_grid *grid, size_t *second) {
    tw_s_curves closed_form = {0};
    for (size_t i = 0; i < count; i++) {
        tw_s_curves curves = tw_s_curves_drive(sections[i], planner->limits, NULL);
        closed_form =
            (tw_s_curves){closed_form.duration + curves.duration, closed_form.count + curves.count};
    }
    if (isfinite(closed_form.duration) && closed_form.count == count) {
        return true;
    }
    for (size_t i = 0; i < count; i++) {
        *second = grid->count;
        if (!tw_jerk_grid_add(planner, sections[i], grid)) {
            return false;
        }
    }
    double ends[] = {sections[0].pieces[0].square0,
                     sections[count - 1].pieces[sections[count - 1].count - 1].square1};
    grid->periodic = planner->limits->flying && ends[0] > 0;
    grid->targets[0] = grid->periodic ? 0 : ends[0];
    grid->targets[1] = grid->periodic ? 0 : ends[1];
    if (!tw_jerk_barrier_solve(planner, grid)) {
        return false;
    }
    if (isfinite(closed_form.duration) &&
        (!check_ends(&(tw_planner){.limits = planner->limits}, grid) ||
         closed_form.duration <=
             S_CURVE_PREFERENCE * tw_jerk_grid_drive(grid, 0, grid->count, NULL))) {
        grid->count = *second = 0;
        return true;
    }
    return check_ends(planner, grid);
}

static void drive(const tw_planner *planner, tw_section section, const tw_jerk_grid *grid,
                  size_t first, size_t end, tw_phases *out) {
    if (first < end) {
        tw_jerk_grid_drive(grid, first, end, out);
    } else {
        tw_s_curves_drive(section, planner->limits, out);
    }
}

static tw_section last_section(const tw_pieces *profile) {
    size_t first = profile->count - 1;
    while (first > 0 && profile->items[first - 1].square1 > 0) {
        first--;
    }
    return tw_section_at(profile, first);
}

bool tw_jerk_drive(const tw_planner *planner, const tw_pieces *profile, tw_section section,
                   tw_jerk_driver *driver, tw_phases *out) {
    bool first = section.pieces == profile->items;
    bool last = section.pieces + section.count == profile->items + profile->count;
    if (planner->limits->flying && profile->items[0].square0 > 0 && first != last) {
        if (first && !solve(planner, (tw_section[]){section, last_section(profile)}, 2,
                            &driver->seam, &driver->last_section)) {
            return false;
        }
        drive(planner, section, &driver->seam, first ? 0 : driver->last_section,
              first ? driver->last_section : driver->seam.count, out);
        return true;
    }
    tw_jerk_grid grid = {0};
    bool solved = solve(planner, &section, 1, &grid, &(size_t){0});
    if (solved) {
        drive(planner, section, &grid, 0, grid.count, out);
    }
    free(grid.cells);
    return solved;
}
