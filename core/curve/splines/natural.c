/* The natural cubic spline, with knots spaced by chord length; periodic if closed.
 *
 * A heading fixes the tangent at its point, which a cubic spline can only give at the price of a
 * jump in curvature. There, the segments on either side are raised to quintics that meet at a
 * common curvature, and keep their other derivatives. */
#include "base/array.h"
#include "curve/splines/waypoints.h"
#include "curve/tangent.h"

#include <stdlib.h>

/* The system is diagonally dominant by a factor of 2, so each Gauss-Seidel sweep at least halves
 * the error, open or closed. */
#define MAX_SWEEPS 60
/* Of a unit tangent. */
#define TOLERANCE 1e-15
#define QUINTIC 5

static bool is_end(const tw_spline *spline, size_t i) {
    return !spline->draft.closed && (i == 0 || i + 1 == spline->count);
}

/* Gives node `i` the tangent with which its second derivatives agree, or vanish at an end. Returns
 * the change. `lengths` are those of the chords. */
static double relax(tw_spline *spline, const double *lengths, size_t i) {
    size_t previous = (i + spline->count - 1) % spline->count;
    size_t next = (i + 1) % spline->count;
    double before = lengths[previous];
    double after = lengths[i];
    tw_spline_node *nodes = spline->nodes;
    tw_vec from_before =
        tw_vec_scale(tw_vec_mul_add(nodes[previous].leaving, tw_spline_chord(spline, previous), -3),
                     -0.5 / before);
    tw_vec from_after = tw_vec_scale(
        tw_vec_mul_add(nodes[next].arriving, tw_spline_chord(spline, i), -3), -0.5 / after);
    tw_vec tangent = !is_end(spline, i)
                         ? tw_vec_lerp(from_before, from_after, before / (before + after))
                     : i == 0 ? from_after
                              : from_before;
    double change = tw_vec_distance(tangent, tw_vec_scale(nodes[i].leaving, 1 / after));
    nodes[i].arriving = tw_vec_scale(tangent, before);
    nodes[i].leaving = tw_vec_scale(tangent, after);
    return change;
}

/* False if it was stopped. */
static bool solve_tangents(tw_spline *spline, tw_error *error) {
    double *lengths = tw_array_create(spline->count, sizeof *lengths);
    spline->draft.failed = spline->draft.failed || !lengths;
    for (size_t i = 0; lengths && i < spline->count; i++) {
        lengths[i] = tw_max(tw_vec_length(tw_spline_chord(spline, i)), TW_MIN_LENGTH);
    }
    double change = INFINITY;
    for (int sweep = 0; lengths && sweep < MAX_SWEEPS && change > TOLERANCE; sweep++) {
        if (!tw_cancel_check(spline->cancel, error)) {
            free(lengths);
            return false;
        }
        change = 0;
        for (size_t i = 0; i < spline->count; i++) {
            change = spline->nodes[i].directed ? change : tw_max(change, relax(spline, lengths, i));
        }
    }
    free(lengths);
    return true;
}

/* Whether the curvature must be made continuous at node `i`: it has a heading, and is no corner. */
static bool needs_blend(const tw_spline *spline, size_t i) {
    const tw_spline_node *node = &spline->nodes[i];
    return node->directed && !is_end(spline, i) &&
           tw_min(tw_vec_length(node->arriving), tw_vec_length(node->leaving)) > TW_MIN_LENGTH &&
           fabs(tw_vec_angle(node->arriving, node->leaving)) * TW_DEGREES < TW_CORNER_ANGLE;
}

static tw_segment cubic_at(const tw_spline *spline, size_t i) {
    const tw_spline_node *to = &spline->nodes[(i + 1) % spline->count];
    return tw_segment_hermite(spline->nodes[i].point, spline->nodes[i].leaving, to->arriving,
                              to->point);
}

/* The second derivative with which a segment arrives at node `i` (side 0) or leaves it (side 1).
 * The common curvature is a mean in which the longer segment counts more: a change of curvature
 * moves a segment by the square of its length. */
static tw_vec second_derivative(const tw_spline *spline, size_t i, size_t side) {
    tw_segment cubics[] = {cubic_at(spline, (i + spline->count - 1) % spline->count),
                           cubic_at(spline, i)};
    tw_vec second[] = {tw_segment_acceleration(&cubics[0], 1),
                       tw_segment_acceleration(&cubics[1], 0)};
    if (!needs_blend(spline, i)) {
        return second[side];
    }
    tw_vec first[] = {spline->nodes[i].arriving, spline->nodes[i].leaving};
    double squares[] = {tw_vec_dot(first[0], first[0]), tw_vec_dot(first[1], first[1])};
    tw_vec normal = tw_vec_scale((tw_vec){-first[side].y, first[side].x}, 1 / sqrt(squares[side]));
    double curvature =
        tw_vec_dot(tw_vec_add(second[0], second[1]), normal) / (squares[0] + squares[1]);
    return tw_vec_mul_add(second[side], normal,
                          curvature * squares[side] - tw_vec_dot(second[side], normal));
}

/* Makes segment `i` the quintic Hermite curve, whose control differences go in `deltas`. */
static void raise_to_quintic(tw_spline *spline, size_t i, tw_vec *deltas) {
    size_t next = (i + 1) % spline->count;
    deltas[0] = tw_vec_scale(spline->nodes[i].leaving, 1.0 / QUINTIC);
    deltas[4] = tw_vec_scale(spline->nodes[next].arriving, 1.0 / QUINTIC);
    deltas[1] = tw_vec_mul_add(deltas[0], second_derivative(spline, i, 1), 1.0 / 20);
    deltas[3] = tw_vec_mul_add(deltas[4], second_derivative(spline, next, 0), -1.0 / 20);
    deltas[2] =
        tw_vec_sub(tw_spline_chord(spline, i),
                   tw_vec_add(tw_vec_add(deltas[0], deltas[1]), tw_vec_add(deltas[3], deltas[4])));
    tw_segment *segment = &spline->draft.outline.segments[i];
    *segment =
        (tw_segment){TW_SEGMENT_BEZIER, segment->from, segment->to, .bezier = {deltas, QUINTIC}};
}

static void blend_curvatures(tw_spline *spline) {
    size_t count = tw_spline_segment_count(spline);
    tw_vec **deltas = &spline->draft.outline.deltas;
    for (size_t i = 0; !spline->draft.failed && i < count; i++) {
        if (needs_blend(spline, i) || needs_blend(spline, (i + 1) % spline->count)) {
            *deltas = *deltas ? *deltas : tw_array_create(count, QUINTIC * sizeof(tw_vec));
            spline->draft.failed = !*deltas;
            if (*deltas) {
                raise_to_quintic(spline, i, *deltas + QUINTIC * i);
            }
        }
    }
}

tw_path *tw_spline_natural(tw_waypoints waypoints, tw_error *error) {
    tw_spline spline;
    waypoints.merge_repeats = true;
    if (!tw_spline_init(&spline, waypoints, error)) {
        return NULL;
    }
    if (!solve_tangents(&spline, error)) {
        free(spline.nodes);
        free(spline.draft.keypoints);
        return NULL;
    }
    tw_spline_add_cubics(&spline);
    blend_curvatures(&spline);
    return tw_spline_finish(&spline, error);
}
