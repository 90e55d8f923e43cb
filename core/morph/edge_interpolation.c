/* Intrinsic blending follows Sederberg, Gao, Wang and Mu (1993), but shares the gap out among the
 * edges in proportion to their lengths, which keeps short edges from turning negative. It keeps the
 * perimeter, not the area, and nothing in it prevents crossing. */
#include "morph/edge_interpolation.h"

#define SAME_ANGLE 1e-9

/* Of a length at the keyframe: overshoot is straight down to this, and levels off below. */
#define EASED_BELOW 0.25

/* Parallel edges cannot close a gap across them by changing length, so headings give a little. */
#define ANGLE_COMPLIANCE 1e-4

double tw_turn_choose(double angle, tw_turn turn) {
    double least = remainder(angle, 2 * TW_PI);
    if (fabs(least) <= SAME_ANGLE) {
        return least;
    }
    if (turn == TW_TURN_CCW) {
        return least > 0 ? least - 2 * TW_PI : least;
    }
    double lowest = turn == TW_TURN_CW ? 0 : SAME_ANGLE - TW_PI;
    return least < lowest ? least + 2 * TW_PI : least;
}

void tw_polar_by_edge(tw_ring from, tw_ring to, tw_turn turn, tw_polar *edges) {
    for (size_t i = 0; i < tw_ring_edge_count(from); i++) {
        tw_vec a = tw_ring_edge(from, i);
        tw_vec b = tw_ring_edge(to, i);
        tw_polar *edge = &edges[i];
        *edge = (tw_polar){.length = {tw_vec_length(a), tw_vec_length(b)}};
        /* An edge of no length has no heading of its own. */
        edge->heading = edge->length[TW_FROM] > 0 ? tw_atan2(a.y, a.x) : tw_atan2(b.y, b.x);
        if (edge->length[TW_TO] > 0) {
            edge->turn = tw_turn_choose(tw_atan2(b.y, b.x) - edge->heading, turn);
        }
    }
}

double tw_polar_by_ring(tw_ring from, tw_ring to, tw_turn turn, tw_polar *edges, double *scratch) {
    size_t count = tw_ring_edge_count(from);
    double from_length = tw_ring_length(from);
    double to_length = tw_ring_length(to);
    if (from_length == 0 || to_length == 0) {
        tw_polar_by_edge(from, to, turn, edges);
        return 0;
    }
    tw_ring_headings(from, scratch);
    for (size_t i = 0; i < count; i++) {
        edges[i] = (tw_polar){
            .length = {tw_vec_length(tw_ring_edge(from, i)), tw_vec_length(tw_ring_edge(to, i))},
            .heading = scratch[i],
        };
    }
    tw_ring_headings(to, scratch);
    double mean = 0;
    for (size_t i = 0; i < count; i++) {
        const double *length = edges[i].length;
        edges[i].turn = scratch[i] - edges[i].heading;
        mean += edges[i].turn * (length[TW_FROM] / from_length + length[TW_TO] / to_length) / 2;
    }
    double chosen = tw_turn_choose(mean, turn);
    for (size_t i = 0; i < count; i++) {
        edges[i].turn += 2 * TW_PI * round((chosen - mean) / (2 * TW_PI));
    }
    return chosen;
}

tw_vec tw_polar_centre(const tw_polar *edges, tw_ring ring) {
    tw_vec moment = {0, 0};
    double mass = 0;
    for (size_t i = 0; i < tw_ring_edge_count(ring); i++) {
        double weight = edges[i].length[TW_FROM] + edges[i].length[TW_TO];
        tw_vec start = tw_vec_sub(ring.points[i], ring.points[0]);
        moment = tw_vec_mul_add(moment, tw_vec_mul_add(start, tw_ring_edge(ring, i), 0.5), weight);
        mass += weight;
    }
    return tw_vec_mul_add(ring.points[0], moment, mass > 0 ? 1 / mass : 0);
}

static void close_gap(tw_vec *edges, size_t count, double angle_compliance) {
    tw_vec gap = {0, 0};
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (size_t i = 0; i < count; i++) {
        double length = tw_vec_length(edges[i]);
        if (length > 0) {
            gap = tw_vec_add(gap, edges[i]);
            xx += edges[i].x * edges[i].x / length;
            xy += edges[i].x * edges[i].y / length;
            yy += edges[i].y * edges[i].y / length;
        }
    }
    double damping = angle_compliance * (xx + yy);
    double determinant = (xx + damping) * (yy + damping) - xy * xy;
    if (!(determinant > 0)) {
        return;
    }
    tw_vec pull = {((yy + damping) * gap.x - xy * gap.y) / determinant,
                   ((xx + damping) * gap.y - xy * gap.x) / determinant};
    for (size_t i = 0; i < count; i++) {
        double length = tw_vec_length(edges[i]);
        if (length > 0) {
            edges[i] = tw_vec_scale(edges[i], 1 - tw_vec_dot(edges[i], pull) / length);
            edges[i] = tw_vec_mul_add(edges[i], pull, -angle_compliance * length);
        }
    }
}

void tw_integrate_edges(tw_ring ring, double angle_compliance) {
    if (ring.closed) {
        close_gap(ring.points, ring.count, angle_compliance);
    }
    tw_vec at = {0, 0};
    for (size_t i = 0; i < ring.count; i++) {
        tw_vec edge = ring.points[i];
        ring.points[i] = at;
        at = tw_vec_add(at, edge);
    }
}

double tw_keep_positive(double length, double at_keyframe) {
    double knee = EASED_BELOW * at_keyframe;
    return length >= knee ? length : knee * knee / (2 * knee - length);
}

static tw_vec direction(const tw_polar *edge, double u) {
    return tw_vec_from_angle(edge->heading + u * edge->turn);
}

static tw_vec blend_edge(const tw_polar *edge, double u) {
    double length = tw_lerp(edge->length[TW_FROM], edge->length[TW_TO], u);
    double shorter = tw_min(edge->length[TW_FROM], edge->length[TW_TO]);
    return tw_vec_scale(direction(edge, u), tw_keep_positive(length, shorter));
}

void tw_blend_vector(const tw_polar *edges, tw_vec start, double u, tw_ring out) {
    tw_vec at = {0, 0};
    out.points[0] = start;
    for (size_t i = 0; i + 1 < out.count; i++) {
        double length = tw_lerp(edges[i].length[TW_FROM], edges[i].length[TW_TO], u);
        at = tw_vec_mul_add(at, direction(&edges[i], u), length);
        out.points[i + 1] = tw_vec_add(start, at);
    }
}

void tw_blend_intrinsic(const tw_polar *edges, tw_vec centre, double u, tw_ring out) {
    for (size_t i = 0; i < out.count; i++) {
        out.points[i] = blend_edge(&edges[i], u);
    }
    tw_integrate_edges(out, ANGLE_COMPLIANCE);
    tw_points_translate(out.points, out.count, tw_vec_sub(centre, tw_polar_centre(edges, out)));
}
