/* An ordinary spline spreads the turn at a node over both of its legs, so a long leg beside a tight
 * bend bulges. But a long leg may be a straight that needed no more points, or a gap in a curve.
 *
 * In a gap, the turn at its end is as large as the curvature next door would make it over so long a
 * leg; on a straight it is far smaller. So each turn is spread just far enough to match the
 * curvature next door. And if a line's long legs are much straighter than its short ones, its
 * points were chosen to keep within a tolerance, as mappers and "smart" recorders do. No leg may
 * then bulge by more.
 *
 * A corner is a turn that its neighbours do not share, or a wide one in a coarse line. It is
 * rounded so tightly that its legs stay within CORNER_OFFSET of where they were drawn. */
#include "curve/track/corners.h"

/* Of the shorter leg. */
#define CORNER_OFFSET 0.005
/* Radians. A circle drawn with twelve points has no corners, and an octagon has eight. */
#define CORNER_TURN 0.6
/* A coarse line is a polygon if it has a corner, or too few nodes to show a curve. */
#define MAX_POLYGON_NODES 7
/* Of the median leg: the least reach of a corner among many points, which cannot place it better.
 */
#define MIN_LONE_REACH 0.3
/* On a curve, a node's neighbours together turn at least as much as it does, whatever the spacing.
 */
#define LONE_TURN_FRACTION 0.25
#define MIN_LONE_TURN 0.3
/* A leg is long from this many times the next one. Even spacing with a point missing is not. */
#define LONG_LEG 2.5
/* In lengths of the next leg. With a third of the points missing, one gap in 6,000 is longer. */
#define MAX_GAP 8
/* In median legs, among even points: a break in the recording, and how far its ends are rounded. */
#define MIN_BREAK 12
#define BREAK_REACH 3
/* The curvature of the long legs over that of the short ones, below which a tolerance chose the
 * points. It is about 1 for random gaps. */
#define SELECTED_CURVATURE 0.4
/* The fraction of such a line's nodes that are taken to be within its tolerance as they are. */
#define TOLERATED_FRACTION 0.9

static double shorter_leg(const tw_track_nodes *nodes, ptrdiff_t i) {
    return tw_min(tw_track_leg_length(nodes, i - 1), tw_track_leg_length(nodes, i));
}

/* How far the curve at node i would lie from the line of its shorter leg. */
static double free_offset(const tw_track_nodes *nodes, ptrdiff_t i) {
    return fabs(tw_track_turn(nodes, i)) * shorter_leg(nodes, i) / 6;
}

/* The tolerance within which the points were chosen, or INFINITY if they were not. */
static double find_tolerance(const tw_track_nodes *nodes, double median) {
    tw_vec sums[2] = {{0, 0}, {0, 0}}; /* length and turning, of the short legs and the long ones */
    double turn = fabs(tw_track_turn(nodes, 0));
    for (ptrdiff_t i = 0; i < tw_track_leg_count(nodes); i++) {
        double length = tw_track_leg_length(nodes, i);
        double next_turn = fabs(tw_track_turn(nodes, i + 1));
        /* A turn is shared between its legs in proportion to their lengths. */
        double turning = turn * length / (length + tw_track_leg_length(nodes, i - 1)) +
                         next_turn * length / (length + tw_track_leg_length(nodes, i + 1));
        tw_vec *sum = &sums[length > LONG_LEG * median];
        *sum = tw_vec_add(*sum, (tw_vec){length, turning});
        turn = next_turn;
    }
    bool selected = sums[1].y * sums[0].x < SELECTED_CURVATURE * sums[0].y * sums[1].x;
    return selected ? tw_track_quantile(nodes, free_offset, TOLERATED_FRACTION) : INFINITY;
}

static bool is_polygon(const tw_track_nodes *nodes) {
    bool found = nodes->count <= MAX_POLYGON_NODES;
    for (ptrdiff_t i = 0; !found && i < nodes->count; i++) {
        found = fabs(tw_track_turn(nodes, i)) > CORNER_TURN;
    }
    return found;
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

/* What holds for a whole line. */
typedef struct rules {
    bool coarse;
    double median;       /* leg */
    double tolerance;    /* how far the curve may lie from a leg */
    double break_length; /* from which a leg is straight whatever its ends suggest */
} rules;

static double reach_of(const tw_track_nodes *nodes, ptrdiff_t i, const double turns[3],
                       ptrdiff_t side, const rules *line) {
    if (!tw_track_has(nodes, i - 1) || !tw_track_has(nodes, i + 1)) {
        return INFINITY;
    }
    if (nodes->at[i].weight == 0 ||
        tw_track_at(nodes, i - 1)->weight + tw_track_at(nodes, i + 1)->weight == 0) {
        return shorter_leg(nodes, i); /* in a U-turn's loop */
    }
    bool corner = is_corner(turns, line->coarse);
    double offset = tw_max(CORNER_OFFSET * shorter_leg(nodes, i), corner ? 0 : line->tolerance);
    /* A turn with a reach of d lies d·sin(turn)/6 from the lines of its legs. */
    double reach = 6 * offset / tw_max(tw_sin(tw_min(fabs(turns[1]), TW_PI / 2)), 1e-9);
    if (!line->coarse) {
        reach = tw_max(reach, (corner ? MIN_LONE_REACH : 1) * line->median);
    }
    if (tw_track_leg_length(nodes, i - 1 + side) > line->break_length) {
        reach = tw_min(reach, line->break_length * BREAK_REACH / MIN_BREAK);
    }
    return corner ? reach : tw_min(reach, reach_of_bend(nodes, i, turns, side));
}

void tw_track_set_reach(tw_track_nodes *nodes, tw_corner_options options) {
    double median = tw_track_quantile(nodes, tw_track_leg_length, 0.5);
    bool even = tw_track_is_even(nodes);
    rules line = {options.coarse, median, even ? INFINITY : find_tolerance(nodes, median),
                  MIN_BREAK * (even ? median : tw_track_quantile(nodes, tw_track_leg_length, 0.9))};
    if (options.coarse && (options.always_polygon || is_polygon(nodes))) {
        line.tolerance = tw_min(line.tolerance, options.polygon_tolerance);
    }
    double turns[3] = {0, tw_track_turn(nodes, -1), tw_track_turn(nodes, 0)};
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        turns[0] = turns[1];
        turns[1] = turns[2];
        turns[2] = tw_track_turn(nodes, i + 1);
        for (ptrdiff_t side = 0; side < 2; side++) {
            nodes->at[i].reach[side] =
                tw_max(reach_of(nodes, i, turns, side, &line), options.min_reach);
        }
    }
}

/* A turn that reaches d along both legs passes d/6 times the change of direction inside its corner.
 * Moving the node there leaves the legs where they were. */
void tw_track_cut_corners(tw_track_nodes *nodes, double distance) {
    tw_vec first = nodes->at[0].point;
    tw_vec in = tw_track_leg(nodes, -1);
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_track_node *node = &nodes->at[i];
        bool returning = nodes->closed && i + 1 == nodes->count;
        tw_vec out = returning ? tw_vec_sub(first, node->point) : tw_track_leg(nodes, i);
        double shorter = tw_min(tw_vec_length(in), tw_vec_length(out));
        node->reach[0] = node->reach[1] = INFINITY;
        if (shorter > 0) {
            tw_vec change = tw_vec_mul_add(tw_vec_scale(out, 1 / tw_vec_length(out)), in,
                                           -1 / tw_vec_length(in));
            double reach = tw_min(shorter, 6 * distance / tw_max(tw_vec_length(change), 1e-9));
            node->reach[0] = node->reach[1] = tw_max(reach, CORNER_OFFSET * shorter);
            node->point = tw_vec_mul_add(node->point, change, reach / 6);
        }
        in = out;
    }
}
