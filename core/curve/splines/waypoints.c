#include "curve/splines/waypoints.h"

#include "base/array.h"

#include <stdlib.h>

/* Of the chord: the longest derivative at a heading. It is that of an arc of 220°; longer arcs
 * swing wider than anyone means. */
#define MAX_STRETCH 3.0

/* As long as that of the cubic that best fits the circular arc with this chord and direction. */
static tw_vec derivative_along(double heading, tw_vec chord) {
    tw_vec direction = tw_vec_from_angle(remainder(heading, 360) / TW_DEGREES);
    double length = tw_vec_length(chord);
    double cosine = length > 0 ? tw_vec_dot(direction, chord) / length : 1;
    return tw_vec_scale(direction, length / tw_max((1 + cosine) / 2, 1 / MAX_STRETCH));
}

/* Keypoints are in order, and each one's `s` is still the index of its node. */
static void set_headings(tw_spline *spline, const double *headings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        size_t place = (size_t)spline->draft.keypoints[i].s;
        size_t at = place % spline->count;
        tw_spline_node *node = &spline->nodes[at];
        if (isnan(headings[i])) {
            continue;
        }
        if (!node->directed || place > at) {
            size_t previous = (at + spline->count - 1) % spline->count;
            node->arriving = derivative_along(headings[i], tw_spline_chord(spline, previous));
        }
        if (!node->directed || place == at) {
            node->leaving = derivative_along(headings[i], tw_spline_chord(spline, at));
        }
        node->directed = true;
    }
}

bool tw_spline_init(tw_spline *spline, tw_waypoints waypoints, tw_error *error) {
    if (!tw_points_check(waypoints.points, waypoints.count, error)) {
        return false;
    }
    *spline = (tw_spline){tw_draft_start(waypoints.points, waypoints.count, waypoints.closed),
                          .count = waypoints.count, .cancel = waypoints.cancel};
    tw_vec *distinct = NULL;
    if (waypoints.merge_repeats) {
        distinct = tw_draft_distinct(&spline->draft, &spline->count);
        tw_draft_place_distinct(&spline->draft, NULL);
    }
    spline->nodes = tw_array_create(spline->count, sizeof *spline->nodes);
    spline->draft.failed = spline->draft.failed || !spline->nodes;
    spline->count = spline->draft.failed ? 0 : spline->count;
    for (size_t i = 0; i < spline->count; i++) {
        spline->nodes[i].point = distinct ? distinct[i] : waypoints.points[i];
    }
    free(distinct);
    if (waypoints.headings && spline->count > 0) {
        set_headings(spline, waypoints.headings, waypoints.count);
    }
    return true;
}

void tw_spline_add_cubics(tw_spline *spline) {
    for (size_t i = 0; i < tw_spline_segment_count(spline); i++) {
        const tw_spline_node *from = &spline->nodes[i];
        const tw_spline_node *to = &spline->nodes[(i + 1) % spline->count];
        tw_draft_add(&spline->draft,
                     tw_segment_hermite(from->point, from->leaving, to->arriving, to->point));
    }
}

tw_path *tw_spline_finish(tw_spline *spline, tw_error *error) {
    free(spline->nodes);
    return tw_draft_finish(&spline->draft, TW_KEYPOINTS_ON_CURVE, spline->cancel, error);
}
