/* A cubic spline with a continuous second derivative, whose parameter is the distance along the
 * polyline. In the usual spline, the second derivative at a knot fades linearly to 0 at the next
 * knot. Here it fades over the knot's `reach`, which may be less, and whatever neither end of a leg
 * reaches is exactly straight. That does what Schweikert's spline under tension (1966) does, with
 * cubics in place of exponentials, and the system is still tridiagonal.
 *
 * Where the nodes were smoothed, only a few of them are needed as knots. */
#include "curve/track/tension_spline.h"

#include "base/array.h"
#include "base/tridiagonal.h"

#include <assert.h>
#include <stdlib.h>

/* Two knots for each of the smoother's degrees of freedom keep all of its detail. */
#define MAX_FREEDOM_PER_LEG 0.5
/* The cosine of 10°. A cubic that turns no further has a circle's curvature to within 0.3%. */
#define MAX_TURN_COSINE 0.985
/* Of a leg. Reaches are rounded so that no segment is shorter. */
#define MIN_GAP 0.1

/* A knot, and the leg to the next one. */
typedef struct knot {
    const tw_track_node *node;
    tw_vec chord;
    double length;
    double reach[2]; /* from the leg's start, and from its end */
} knot;

static bool is_tensioned(const tw_track_nodes *nodes, ptrdiff_t leg) {
    return tw_min(tw_track_at(nodes, leg)->reach[1], tw_track_at(nodes, leg + 1)->reach[0]) <
           tw_track_leg_length(nodes, leg);
}

static size_t choose_knots(const tw_track_nodes *nodes, knot *knots) {
    size_t count = 0;
    double freedom = INFINITY;
    tw_vec heading = {0, 0};
    for (ptrdiff_t i = 0; i < nodes->count; i++) {
        tw_vec leg = tw_track_leg(nodes, i);
        double length = tw_vec_length(leg);
        bool tensioned = is_tensioned(nodes, i);
        freedom += nodes->at[i].freedom;
        if (tensioned || freedom > MAX_FREEDOM_PER_LEG ||
            tw_vec_dot(heading, leg) <= MAX_TURN_COSINE * length) {
            knots[count++].node = &nodes->at[i];
            freedom = tensioned ? INFINITY : nodes->at[i].freedom;
            heading = tw_vec_scale(leg, length > 0 ? 1 / length : 0);
        }
    }
    return count;
}

static void measure_leg(const tw_track_nodes *nodes, knot *from, const knot *to) {
    ptrdiff_t i = from->node - nodes->at;
    const tw_track_node *last = &nodes->at[nodes->count - 1];
    double end = to > from ? to->node->s : last->s + tw_track_leg_length(nodes, -1);
    double length = from->length = end - from->node->s;
    from->chord = tw_vec_sub(to->node->point, from->node->point);
    for (size_t side = 0; side < 2; side++) {
        double reach = !is_tensioned(nodes, i) ? length
                       : side                  ? to->node->reach[0]
                                               : from->node->reach[1];
        from->reach[side] = reach < (1 - MIN_GAP) * length ? reach : length;
    }
    double longer = tw_max(from->reach[0], from->reach[1]);
    double gap = length - from->reach[0] - from->reach[1];
    if (longer < length && fabs(gap) < MIN_GAP * length) {
        from->reach[from->reach[1] == longer] += gap;
    }
}

/* How far the second derivative at one end of a leg tilts the line of its straight part. */
static double tilt(const knot *leg, size_t end) {
    return leg->reach[end] * leg->reach[end] / (6 * leg->length);
}

/* The slope is the same on both sides of a knot. */
static tw_tridiagonal_row continuity(const knot *in, const knot *out) {
    return (tw_tridiagonal_row){
        tilt(in, 0), (in->reach[1] + out->reach[0]) / 2 - tilt(in, 1) - tilt(out, 0), tilt(out, 1),
        tw_vec_sub(tw_vec_scale(out->chord, 1 / out->length),
                   tw_vec_scale(in->chord, 1 / in->length))};
}

/* Leaves the second derivatives in the rows' values. An end has that of the knot beside it, so an
 * arc stays an arc, unless its leg is straight. */
static void solve(const knot *knots, size_t count, bool closed, tw_tridiagonal_row *rows) {
    for (size_t i = !closed; i < count - !closed; i++) {
        rows[i] = continuity(&knots[(i > 0 ? i : count) - 1], &knots[i]);
    }
    if (!closed) {
        const knot *last = &knots[count - 2];
        rows[0] = (tw_tridiagonal_row){.own = 1,
                                       .after = -(count > 2 && knots->reach[1] == knots->length)};
        rows[count - 1] = (tw_tridiagonal_row){
            .own = 1, .before = -(count > 2 && last->reach[0] == last->length)};
    }
    tw_tridiagonal_solve(rows, count);
}

/* The offset from a leg's start, and the slope, at `distance` along it. */
static void evaluate(const knot *leg, const tw_vec bends[2], double distance, tw_vec out[2]) {
    out[1] = tw_vec_scale(leg->chord, 1 / leg->length);
    out[0] = tw_vec_scale(out[1], distance);
    for (size_t end = 0; end < 2; end++) {
        double away = end ? leg->length - distance : distance;
        double left = tw_max(0, leg->reach[end] - away);
        double slope = tilt(leg, end) - left * left / (2 * leg->reach[end]);
        out[0] = tw_vec_mul_add(out[0], bends[end],
                                left * left * left / (6 * leg->reach[end]) -
                                    tilt(leg, end) * (leg->length - away));
        out[1] = tw_vec_mul_add(out[1], bends[end], end ? -slope : slope);
    }
}

/* Adds a leg's segments, up to three, and places the keypoints from `*keypoint` on that lie on
 * them. */
static void add_leg(const knot *leg, tw_vec end, const tw_vec bends[2], tw_draft *draft,
                    size_t *keypoint) {
    double second = leg->length - leg->reach[1];
    double cuts[] = {tw_min(leg->reach[0], second), tw_max(leg->reach[0], second), leg->length};
    double start = 0;
    tw_vec from[2];
    evaluate(leg, bends, 0, from);
    tw_vec joint = leg->node->point;
    for (size_t i = 0; i < TW_COUNT(cuts); i++) {
        double span = cuts[i] - start;
        if (span <= 1e-14 * leg->length) {
            continue;
        }
        for (; *keypoint < draft->keypoint_count; ++*keypoint) {
            double along = draft->keypoints[*keypoint].s - leg->node->s;
            if (along >= cuts[i]) {
                break;
            }
            tw_draft_place(draft, *keypoint,
                           (double)draft->outline.segment_count + tw_max(0, along - start) / span);
        }
        tw_vec to[2];
        evaluate(leg, bends, cuts[i], to);
        /* From offsets, so that a short segment far from the origin keeps its curvature. */
        tw_segment segment = tw_segment_hermite(from[0], tw_vec_scale(from[1], span),
                                                tw_vec_scale(to[1], span), to[0]);
        segment.from = joint;
        segment.to = joint = cuts[i] == leg->length ? end : tw_vec_add(leg->node->point, to[0]);
        tw_draft_add(draft, segment);
        start = cuts[i];
        from[0] = to[0];
        from[1] = to[1];
    }
}

void tw_track_interpolate(const tw_track_nodes *nodes, tw_draft *draft) {
    knot *knots = tw_array_create((size_t)nodes->count, sizeof *knots);
    size_t count = knots ? choose_knots(nodes, knots) : 0;
    tw_tridiagonal_row *rows = knots ? tw_array_create(count, sizeof *rows) : NULL;
    draft->failed = draft->failed || !rows;
    if (!draft->failed) {
        assert(count >= 2);
        size_t legs = count - !nodes->closed;
        for (size_t i = 0; i < legs; i++) {
            measure_leg(nodes, &knots[i], &knots[i + 1 < count ? i + 1 : 0]);
        }
        solve(knots, count, nodes->closed, rows);
        size_t keypoint = 0;
        for (size_t i = 0; i < legs; i++) {
            size_t next = i + 1 < count ? i + 1 : 0;
            add_leg(&knots[i], knots[next].node->point, (tw_vec[]){rows[i].value, rows[next].value},
                    draft, &keypoint);
        }
        for (; keypoint < draft->keypoint_count; keypoint++) {
            tw_draft_place(draft, keypoint, (double)draft->outline.segment_count);
        }
    }
    free(knots);
    free(rows);
}
