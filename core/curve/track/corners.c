/* An ordinary spline spreads the turn at a node over both of its legs, so a long leg beside a tight
 * bend bulges. A long leg is either a straight that needed no more points, or a gap in a curve. In
 * a gap, the turn at its end is as large as the curvature next door would make it over so long a
 * leg; on a straight it is far smaller. So each turn is spread just far enough to match the
 * curvature next door, which tells the two apart without a threshold.
 *
 * A corner is a turn that its neighbours do not share. It is rounded so tightly that its legs stay
 * within CORNER_OFFSET of where they were drawn. */
#include "curve/track/corners.h"

#include "base/array.h"

#include <stdlib.h>

/* The cosine of 135°. Beyond it, the radius of a spline's tip falls below a tenth of its legs. */
#define U_TURN_COSINE (-0.7)
/* Of the shorter leg: the most that a U-turn's loop takes. */
#define MAX_LOOP_FRACTION 0.3
/* Of the shorter leg. */
#define CORNER_OFFSET 0.005
/* Radians. A circle drawn with twelve points has no corners, and an octagon has eight. */
#define CORNER_TURN 0.6
/* On a curve, a node's neighbours together turn at least as much as it does, whatever the spacing.
 */
#define LONE_TURN_FRACTION 0.25
#define MIN_LONE_TURN 0.3
/* A leg is long from this many times the next one. Even spacing with a point missing is not. */
#define LONG_LEG 2.5
/* In lengths of the next leg. With a third of the points missing, one gap in 6,000 is longer. */
#define MAX_GAP 8

/* Puts the nodes before and after node i on a half circle whose tip it is. */
static void place_loop(const tw_track_nodes *nodes, ptrdiff_t i, double radius,
                       tw_track_node loop[3]) {
    tw_vec in = tw_track_leg(nodes, i - 1);
    tw_vec on = tw_track_leg(nodes, i);
    double shorter = tw_min(tw_vec_length(in), tw_vec_length(on));
    radius = tw_clamp(radius, CORNER_OFFSET * shorter, MAX_LOOP_FRACTION * shorter);
    tw_vec axis = tw_vec_sub(tw_vec_scale(in, 1 / tw_vec_length(in)),
                             tw_vec_scale(on, 1 / tw_vec_length(on)));
    axis = tw_vec_scale(axis, radius / tw_vec_length(axis));
    tw_vec side = tw_vec_rotate(axis, (tw_vec){0, tw_vec_cross(in, on) < 0 ? 1 : -1});
    tw_vec centre = tw_vec_sub(nodes->at[i].point, axis);
    loop[0].point = tw_vec_add(centre, side);
    loop[2].point = tw_vec_sub(centre, side);
}

bool tw_track_widen_u_turns(tw_track_nodes *nodes, double radius) {
    ptrdiff_t count = nodes->count;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        nodes->at[i].marked = tw_track_turns_back(nodes, i, U_TURN_COSINE);
        count += nodes->at[i].marked ? 2 : 0;
    }
    if (count == nodes->count) {
        return true;
    }
    tw_track_node *widened = tw_array_create((size_t)count, sizeof *widened);
    if (!widened) {
        return false;
    }
    /* A loop at a closed track's first node begins at the end of the list. */
    ptrdiff_t next = nodes->at[0].marked ? count - 1 : 0;
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_track_node loop[] = {{.freedom = 1}, nodes->at[i], {.freedom = 1}};
        bool looped = nodes->at[i].marked;
        if (looped) {
            place_loop(nodes, i, radius, loop);
        }
        for (int k = !looped; k <= 1 + looped; k++) {
            widened[next++ % count] = loop[k];
        }
    }
    free(nodes->at);
    nodes->at = widened;
    nodes->count = count;
    return true;
}

static double shorter_leg(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_min(tw_track_leg_length(nodes, i - 1), tw_track_leg_length(nodes, i));
}

/* `turns` are those of nodes i - 1 to i + 1. */
static bool is_corner(const double turns[3], bool coarse) {
    double turn = fabs(turns[1]);
    return (coarse && turn > CORNER_TURN) ||
           (turn > MIN_LONE_TURN && fabs(turns[0]) + fabs(turns[2]) < LONE_TURN_FRACTION * turn);
}

/* The reach of node i on one side (0 before, 1 after), if it is no corner. */
static double reach_of_bend(const tw_track_nodes *nodes, ptrdiff_t i, const double turns[3],
                            ptrdiff_t side) {
    double length = tw_track_leg_length(nodes, i - 1 + side);
    double other = tw_track_leg_length(nodes, i - side);
    if (length < LONG_LEG * other) {
        return INFINITY;
    }
    double beyond = tw_track_leg_length(nodes, i + 1 - 3 * side);
    double next_turn = turns[2 - 2 * side];
    double matching = next_turn != 0 ? (other + beyond) * turns[1] / next_turn : INFINITY;
    double whole = length + other;
    if (matching > whole / 2 && matching < 2 * whole) {
        return INFINITY;
    }
    return tw_clamp(fabs(matching) - other, other, MAX_GAP * other);
}

void tw_track_set_reach(tw_track_nodes *nodes, bool coarse, double min_reach) {
    double turns[3] = {0, tw_track_turn(nodes, -1), tw_track_turn(nodes, 0)};
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        turns[0] = turns[1];
        turns[1] = turns[2];
        turns[2] = tw_track_turn(nodes, i + 1);
        bool at_end = !tw_track_has(nodes, i - 1) || !tw_track_has(nodes, i + 1);
        for (ptrdiff_t side = 0; side < 2; side++) {
            /* A corner with a reach of d lies d·sin(turn)/6 from the lines of its legs. */
            double reach = at_end                     ? INFINITY
                           : is_corner(turns, coarse) ? 6 * CORNER_OFFSET * shorter_leg(nodes, i) /
                                                            sin(tw_min(fabs(turns[1]), TW_PI / 2))
                                                      : reach_of_bend(nodes, i, turns, side);
            nodes->at[i].reach[side] = tw_max(reach, min_reach);
        }
    }
}
