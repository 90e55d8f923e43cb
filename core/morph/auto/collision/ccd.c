/* With linear motion, the vertex is on the edge's line at the roots of a quadratic. That
 * degenerates if it moves along the line, so the times of closest approach to both ends of the edge
 * are tried too. */
#include "morph/auto/collision/ccd.h"

/* A vector that changes evenly through the move. */
typedef struct drift {
    tw_vec start, change;
} drift;

static drift between(tw_move move, size_t from, size_t to) {
    tw_vec start = tw_vec_sub(move.from[to], move.from[from]);
    return (drift){start, tw_vec_sub(tw_vec_sub(move.to[to], move.to[from]), start)};
}

static tw_vec at_time(drift vector, double time) {
    return tw_vec_mul_add(vector.start, vector.change, time);
}

static double time_of_least(drift vector) {
    return tw_closest_fraction((tw_vec){0, 0}, vector.start, at_time(vector, 1));
}

tw_gap tw_gap_during(tw_move move, tw_vertex_edge_pair at, double time) {
    tw_vec pose[3] = {at_time(between(move, at.a, at.vertex), time),
                      {0, 0},
                      at_time(between(move, at.a, at.b), time)};
    return tw_gap_in(pose, (tw_vertex_edge_pair){0, 1, 2});
}

/* For a quadratic with these Bézier coefficients. */
static bool keeps_sign(double first, double middle, double last) {
    return tw_min(tw_min(first, middle), last) > TW_CONTACT_EPSILON ||
           tw_max(tw_max(first, middle), last) < -TW_CONTACT_EPSILON;
}

/* Whether they start farther apart than they move, one relative to the other. */
static bool is_out_of_reach(drift edge, drift vertex) {
    tw_vec gap = tw_offset_from_edge(vertex.start, (tw_vec){0, 0}, edge.start);
    tw_vec by_far_end = tw_vec_sub(vertex.change, edge.change);
    double moved =
        tw_max(tw_vec_dot(vertex.change, vertex.change), tw_vec_dot(by_far_end, by_far_end));
    return tw_vec_dot(gap, gap) > 2 * (moved + TW_CONTACT_EPSILON * TW_CONTACT_EPSILON);
}

double tw_time_of_impact(tw_move move, tw_vertex_edge_pair at) {
    drift edge = between(move, at.a, at.b);
    drift from_a = between(move, at.a, at.vertex);
    double a = tw_vec_cross(edge.change, from_a.change);
    double b = tw_vec_cross(edge.start, from_a.change) + tw_vec_cross(edge.change, from_a.start);
    double c = tw_vec_cross(edge.start, from_a.start);
    if (keeps_sign(c, c + b / 2, a + b + c) || is_out_of_reach(edge, from_a)) {
        return INFINITY;
    }
    /* With no real root, this gives the nearest miss, which rounding may have made of a graze. */
    double q = -(b + copysign(sqrt(tw_max(b * b - 4 * a * c, 0)), b)) / 2;
    double times[] = {q != 0 ? c / q : 0, a != 0 ? q / a : 0, time_of_least(from_a),
                      time_of_least(between(move, at.b, at.vertex))};
    double first = INFINITY;
    for (int i = 0; i < 4; i++) {
        double time = tw_clamp(times[i], 0, 1);
        tw_vec offset = tw_gap_during(move, at, time).offset;
        if (time < first && tw_vec_dot(offset, offset) <= TW_CONTACT_EPSILON * TW_CONTACT_EPSILON) {
            first = time;
        }
    }
    return first;
}
