/* Straight legs, each corner replaced by the circular arc that touches both of its legs. Where two
 * corners want more of a leg than there is, both shrink in proportion. A point that lies on a leg
 * does not end it: an arc that needs the room passes beside that point. A corner that turns right
 * round stays sharp, since no arc touches both of its legs. A closed path starts beside its first
 * point. */
#include "base/array.h"
#include "curve/arc.h"
#include "curve/splines/waypoints.h"
#include "curve/tangent.h"

#include <stdlib.h>

/* Radians from straight on, or from right round, within which a corner is left alone. */
#define NO_TURN 1e-9
/* Of a leg's length: what two arcs leave of it by rounding alone. */
#define NO_LEG 1e-12
/* Of the radius, or of the leg if that is less: a point this near a leg is on it. */
#define ON_LEG 1e-3

/* A corner, and the leg that leaves it. */
typedef struct corner {
    tw_vec point, direction;
    size_t neighbours[2]; /* the corners before and after it; an open end has itself */
    bool bypassed;        /* it has turned out to be a point on a leg */
    double length;
    double turn;        /* radians */
    double wanted, cut; /* how far from the point its arc meets each leg */
    double arc, leg;    /* the indices of their segments; a leg that is used up has none */
} corner;

static double turn_at(const corner *corners, size_t i) {
    const corner *here = &corners[i];
    double turn = tw_vec_angle(tw_vec_sub(here->point, corners[here->neighbours[0]].point),
                               tw_vec_sub(corners[here->neighbours[1]].point, here->point));
    return fabs(turn) > NO_TURN && fabs(turn) < TW_PI - NO_TURN ? turn : 0;
}

/* Lengthens one leg of corner `i` past the points on it that lie in its arc's way. Each point that
 * is passed narrows the range of directions that the leg may take. */
static void extend_leg(corner *corners, size_t i, size_t side, double radius) {
    corner *here = &corners[i];
    double wanted = radius * tw_tan(fabs(turn_at(corners, i)) / 2);
    tw_vec first = tw_vec_sub(corners[here->neighbours[side]].point, here->point);
    tw_range allowed = {-TW_PI, TW_PI};
    for (tw_vec leg = first; tw_vec_length(leg) < wanted;) {
        corner *passed = &corners[here->neighbours[side]];
        size_t beyond = passed->neighbours[side];
        tw_vec longer = tw_vec_sub(corners[beyond].point, here->point);
        double leeway = ON_LEG * tw_min(radius, tw_vec_length(longer)) / tw_vec_length(leg);
        allowed = (tw_range){tw_max(allowed.min, tw_vec_angle(first, leg) - leeway),
                             tw_min(allowed.max, tw_vec_angle(first, leg) + leeway)};
        double angle = tw_vec_angle(first, longer);
        if (tw_vec_length(longer) <= tw_vec_length(leg) || angle < allowed.min ||
            angle > allowed.max || beyond == here->neighbours[!side]) {
            return;
        }
        passed->bypassed = true;
        here->neighbours[side] = beyond;
        corners[beyond].neighbours[!side] = i;
        leg = longer;
    }
}

static void fit_corners(corner *corners, size_t count, double radius) {
    for (size_t i = 0; i < 2 * count; i++) {
        if (!corners[i / 2].bypassed) {
            extend_leg(corners, i / 2, i % 2, radius);
        }
    }
    for (corner *here = corners; here < corners + count; here++) {
        tw_vec step = tw_vec_sub(corners[here->neighbours[1]].point, here->point);
        double length = here->length = tw_hypot(step.x, step.y);
        here->direction = length > 0 ? (tw_vec){step.x / length, step.y / length} : step;
    }
    for (size_t i = 0; i < count; i++) {
        corner *here = &corners[i];
        here->turn = here->bypassed ? 0 : turn_at(corners, i);
        here->wanted = tw_min(radius * tw_tan(fabs(here->turn) / 2),
                              tw_min(corners[here->neighbours[0]].length, here->length));
    }
    for (corner *here = corners; here < corners + count; here++) {
        const corner *before = &corners[here->neighbours[0]];
        const corner *after = &corners[here->neighbours[1]];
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

static double radius_of(const corner *here) {
    return here->cut / tw_tan(fabs(here->turn) / 2);
}

/* Each corner's arc and then its leg, from the first corner on. Returns how many segments. */
static size_t lay_out(corner *corners, size_t count, tw_segment *segments) {
    size_t added = 0;
    for (corner *here = corners; here < corners + count; here++) {
        const corner *before = &corners[here->neighbours[0]];
        const corner *next = &corners[here->neighbours[1]];
        here->arc = (double)added;
        if (here->cut > 0) {
            segments[added++] =
                tw_arc_turning(tw_vec_mul_add(here->point, before->direction, -here->cut),
                               before->direction, radius_of(here), here->turn, arc_end(here));
        }
        here->leg = (double)added;
        double left = here->length - here->cut - next->cut;
        if (!here->bypassed && left > NO_LEG * here->length) {
            tw_segment leg = tw_segment_line(
                arc_end(here), tw_vec_mul_add(next->point, here->direction, -next->cut));
            if (left < here->length) {
                leg.deltas[0] = tw_vec_scale(here->direction, left); /* exactly tangent */
            }
            segments[added++] = leg;
        }
    }
    return added;
}

/* Where the path passes a point on the leg from `from` to `to`: a segment plus a parameter. */
static double place_beside(const corner *from, const corner *to, tw_vec point) {
    double along = tw_vec_dot(tw_vec_sub(point, from->point), from->direction);
    double past = along - (from->length - to->cut);
    if (past > 0 && to->cut > 0) {
        return to->arc + tw_atan(past / radius_of(to)) / fabs(to->turn);
    }
    if (along < from->cut && from->cut > 0) {
        return from->leg - tw_atan((from->cut - along) / radius_of(from)) / fabs(from->turn);
    }
    double left = from->length - from->cut - to->cut;
    return from->leg +
           (left > NO_LEG * from->length ? tw_clamp((along - from->cut) / left, 0, 1) : 0);
}

static void place_points(const corner *corners, size_t count, double *places) {
    for (size_t i = 0; i < count; i++) {
        const corner *here = &corners[i];
        if (here->bypassed) {
            continue;
        }
        places[i] = (here->arc + here->leg) / 2;
        for (size_t j = (i + 1) % count; corners[j].bypassed; j = (j + 1) % count) {
            places[j] = place_beside(here, &corners[here->neighbours[1]], corners[j].point);
        }
    }
}

/* The part of a line or an arc between two parameters. */
static tw_segment part_of(const tw_segment *whole, double t0, double t1) {
    tw_segment part = *whole;
    part.from = tw_segment_point(whole, t0);
    part.to = tw_segment_point(whole, t1);
    if (whole->kind == TW_SEGMENT_ARC) {
        part.arc.start = t0 * whole->arc.sweep;
        part.arc.sweep = (t1 - t0) * whole->arc.sweep;
    } else {
        part.deltas[0] = tw_vec_scale(whole->deltas[0], t1 - t0);
    }
    return part;
}

/* Adds the segments from places[0] on, round to it again, and renumbers the places to match. */
static void add_from_first_point(tw_draft *draft, const tw_segment *segments, size_t segment_count,
                                 double *places, size_t count) {

    double start = places[0];
    size_t first = (size_t)start;
    double split = start - (double)first;
    tw_vec joint = tw_segment_point(&segments[first % segment_count], split);
    for (size_t i = 0; i < segment_count + (split > 0); i++) {
        tw_segment part = part_of(&segments[(first + i) % segment_count], i == 0 ? split : 0,
                                  i == segment_count ? split : 1);
        part.from = joint;
        joint = part.to;
        tw_draft_add(draft, part);
    }
    double last = (double)segment_count;
    for (size_t i = 0; i < count; i++) {
        double place = places[i] - (double)first + (places[i] < start ? last : 0);
        place = place < 1                   ? (place - split) / (1 - split)
                : place > last && split > 0 ? last + (place - last) / split
                                            : place;
        places[i] = i > 0 ? tw_max(place, places[i - 1]) : 0;
    }
    places[count] = last + (split > 0);
}

tw_path *tw_spline_polyline(tw_waypoints controls, double radius, tw_error *error) {
    const tw_vec *points = controls.points;
    size_t count = controls.count;
    bool closed = controls.closed;
    if (!tw_points_check(points, count, error) ||
        !tw_check_range("radius", radius, 0, TW_MAX_COORDINATE, error)) {
        return NULL;
    }
    tw_draft draft = tw_draft_start(points, count, closed);
    size_t n;
    tw_vec *distinct = tw_draft_distinct(&draft, &n);
    corner *corners = tw_array_create(n, sizeof *corners);
    double *places = tw_array_create(n + 1, sizeof *places);
    tw_segment *segments = tw_array_create(radius > 0 ? 2 * n : n, sizeof *segments);
    draft.failed = draft.failed || !corners || !places || !segments;
    if (!draft.failed && n > 1) {
        for (size_t i = 0; i < n; i++) {
            corners[i] = (corner){distinct[i], .neighbours = {i > 0    ? i - 1
                                                              : closed ? n - 1
                                                                       : i,
                                                              i + 1 < n ? i + 1
                                                              : closed  ? 0
                                                                        : i}};
        }
        fit_corners(corners, n, radius);
        size_t segment_count = lay_out(corners, n, segments);
        place_points(corners, n, places);
        if (segment_count > 0) {
            add_from_first_point(&draft, segments, segment_count, places, n);
        }
    }
    tw_draft_place_distinct(&draft, places);
    free(distinct);
    free(corners);
    free(places);
    free(segments);
    return tw_draft_finish(&draft, radius > 0 ? TW_KEYPOINTS_CONTROL : TW_KEYPOINTS_ON_CURVE,
                           controls.cancel, error);
}

tw_path *tw_path_polyline(const tw_vec *points, size_t count, double radius, bool closed,
                          tw_error *error) {
    return tw_spline_polyline((tw_waypoints){points, count, .closed = closed}, radius, error);
}
