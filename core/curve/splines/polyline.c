/* Straight legs, each corner replaced by the circular arc that touches both of its legs. Where two
 * corners want more of a leg than there is, both shrink in proportion. A corner that turns right
 * round stays sharp, since no arc touches both of its legs. A closed path starts halfway round its
 * first corner. */
#include "base/array.h"
#include "curve/arc.h"
#include "curve/splines/points.h"

#include <stdlib.h>

/* Radians from straight on, or from right round, within which a corner is left alone. */
#define NO_TURN 1e-9
/* Of a leg's length: what two arcs leave of it by rounding alone. */
#define NO_LEG 1e-12

/* A corner, and the leg that leaves it. */
typedef struct corner {
    tw_vec point, direction;
    double length;
    double turn;        /* radians */
    double wanted, cut; /* how far from the point its arc meets each leg */
} corner;

static void fit_corners(corner *corners, size_t count, double radius, bool closed) {
    for (size_t i = !closed; i < count - !closed; i++) {
        corner *here = &corners[i];
        const corner *before = &corners[(i + count - 1) % count];
        here->turn = atan2(tw_vec_cross(before->direction, here->direction),
                           tw_vec_dot(before->direction, here->direction));
        if (fabs(here->turn) > NO_TURN && fabs(here->turn) < TW_PI - NO_TURN) {
            here->wanted =
                tw_min(radius * tan(fabs(here->turn) / 2), tw_min(before->length, here->length));
        }
    }
    for (size_t i = 0; i < count; i++) {
        corner *here = &corners[i];
        const corner *before = &corners[(i + count - 1) % count];
        const corner *after = &corners[(i + 1) % count];
        if (here->wanted > 0) {
            double scale = tw_min(before->length / (before->wanted + here->wanted),
                                  here->length / (here->wanted + after->wanted));
            here->cut = here->wanted * tw_min(1, scale);
        }
    }
}

static tw_vec arc_end(const corner *here) {
    return tw_vec_mul_add(here->point, here->direction, here->cut);
}

/* The arc of a corner whose `cut` is not 0, or the part of it between two fractions. */
static tw_segment arc_of(const corner *before, const corner *here, double u0, double u1) {
    double radius = here->cut / tan(fabs(here->turn) / 2);
    tw_segment whole = tw_arc_turning(tw_vec_mul_add(here->point, before->direction, -here->cut),
                                      before->direction, radius, here->turn, arc_end(here));
    tw_segment part = whole;
    part.from = tw_segment_point(&whole, u0);
    part.to = tw_segment_point(&whole, u1);
    part.arc.start = u0 * here->turn;
    part.arc.sweep = (u1 - u0) * here->turn;
    return part;
}

static void add_joined(tw_draft *draft, tw_segment segment) {
    if (!draft->failed && draft->outline.segment_count > 0) {
        segment.from = draft->outline.segments[draft->outline.segment_count - 1].to;
    }
    tw_draft_add(draft, segment);
}

static void add_legs(tw_draft *draft, const corner *corners, size_t count, double *places) {
    if (corners[0].cut > 0) {
        tw_draft_add(draft, arc_of(&corners[count - 1], &corners[0], 0.5, 1));
    }
    for (size_t i = 0; i < count - !draft->closed; i++) {
        const corner *here = &corners[i];
        const corner *next = &corners[(i + 1) % count];
        double left = here->length - here->cut - next->cut;
        if (left > NO_LEG * here->length) {
            tw_segment leg = tw_segment_line(
                arc_end(here), tw_vec_mul_add(next->point, here->direction, -next->cut));
            if (left < here->length) {
                leg.deltas[0] = tw_vec_scale(here->direction, left); /* exactly tangent */
            }
            add_joined(draft, leg);
        }
        bool returning = i + 1 == count;
        if (next->cut > 0) {
            add_joined(draft, arc_of(here, next, 0, returning ? 0.5 : 1));
        }
        places[i + 1] = (double)draft->outline.segment_count - (next->cut > 0 && !returning) * 0.5;
    }
}

tw_path *tw_path_polyline(const tw_vec *points, size_t count, double radius, bool closed,
                          tw_error *error) {
    if (!tw_points_check(points, count, error) ||
        !tw_check_range("radius", radius, 0, TW_MAX_COORDINATE, error)) {
        return NULL;
    }
    tw_draft draft = tw_draft_start(points, count, closed);
    size_t n;
    tw_vec *distinct = tw_draft_distinct(&draft, &n);
    corner *corners = tw_array_create(n, sizeof *corners);
    double *places = tw_array_create(n + 1, sizeof *places);
    draft.failed = draft.failed || !corners || !places;
    if (!draft.failed && n > 1) {
        for (size_t i = 0; i < n; i++) {
            tw_vec step = tw_vec_sub(distinct[(i + 1) % n], distinct[i]);
            double length = hypot(step.x, step.y);
            tw_vec direction = length > 0 ? (tw_vec){step.x / length, step.y / length} : step;
            corners[i] = (corner){.point = distinct[i], .direction = direction, .length = length};
        }
        fit_corners(corners, n, radius, closed);
        add_legs(&draft, corners, n, places);
    }
    tw_draft_place_distinct(&draft, places);
    free(distinct);
    free(corners);
    free(places);
    return tw_draft_finish(&draft, radius > 0 ? TW_KEYPOINTS_CONTROL : TW_KEYPOINTS_ON_CURVE,
                           error);
}
