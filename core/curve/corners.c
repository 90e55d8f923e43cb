/* Cusps are judged by the headings a short way to either side, not by the tangents alone. So a cusp
 * that rounding has opened into a tiny loop still counts, and a tiny hook at a smooth join does
 * not. The arc length table has a cut at or beside each, so only its cuts are examined. */
#include "curve/corners.h"

#include "curve/sliver.h"
#include "curve/tangent.h"

/* Degrees. A kink under the first is always put down to rounding. One under the second is too, if
 * moving a control point by the rounding distance would mend it. */
#define NEGLIGIBLE_KINK 1
#define MAX_KINK 5
/* Of a segment's size: how far to either side the headings are taken. At this distance from its
 * cusp, a cubic has turned by a degree or two. */
#define WINDOW 1e-4

static double turn_at(const tw_path *path, const tw_span *spans, size_t count, size_t i) {
    double turn = i % count > 0          ? spans[i].kink
                  : tw_path_closed(path) ? spans[0].heading0 - spans[count - 1].heading1
                                         : 0;
    return fabs(remainder(turn, 360)) / TW_DEGREES;
}

/* About the distance from an end of the span to the nearest control point. */
static double handle_length(const tw_span *span, double speed) {
    return span->segment->kind == TW_SEGMENT_LINE ? speed : speed / 3;
}

tw_corner tw_path_corner(const tw_path *path, size_t span) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    if (count == 0 || (span > 0 && spans[span].kink == 0)) {
        return (tw_corner){0};
    }
    tw_corner corner = {turn_at(path, spans, count, span), INFINITY, false};
    size_t end = span > 0 ? span : count; /* of the stretch before it */
    size_t previous = end - 1;
    size_t next = span + 1;
    while (previous > 0 && spans[previous].kink == 0) {
        previous--;
    }
    while (next < count && spans[next].kink == 0) {
        next++;
    }
    double length = tw_path_length(path);
    double arms[] = {(span > 0 ? spans[span].s0 : length) - spans[previous].s0,
                     (next < count ? spans[next].s0 : length) - spans[span].s0};
    for (size_t side = 0; side < 2 && corner.turn > 0; side++) {
        /* A neighbour that turns more needs no more of the arm than this corner's half. */
        double other = tw_min(turn_at(path, spans, count, side ? next : previous), corner.turn);
        corner.max_radius =
            tw_min(corner.max_radius, arms[side] / (tw_tan(corner.turn / 2) + tw_tan(other / 2)));
    }
    double handle = tw_min(handle_length(&spans[end - 1], spans[end - 1].speed1),
                           handle_length(&spans[span], spans[span].speed0));
    double degrees = corner.turn * TW_DEGREES;
    corner.from_rounding =
        degrees < NEGLIGIBLE_KINK ||
        (degrees < MAX_KINK && corner.turn * handle <= tw_rounding_distance(length));
    return corner;
}

static bool is_reversal(const tw_span *span) {
    return fabsf(span->kink) >= TW_CUSP_ANGLE;
}

/* For any span but the first. */
static double curvature_at_start(const tw_span *span) {
    double leaving = fabs(tw_span_curvature(span, span->t0));
    return span[-1].segment == span->segment
               ? leaving
               : tw_max(leaving, fabs(tw_span_curvature(&span[-1], span[-1].t1)));
}

static bool turns_by(const tw_path *path, double degrees, tw_cusp *cusp) {
    if (cusp->s <= cusp->half_width || cusp->s >= tw_path_length(path) - cusp->half_width) {
        return false;
    }
    cusp->heading0 = tw_path_at(path, cusp->s - cusp->half_width).heading;
    cusp->heading1 = tw_path_at(path, cusp->s + cusp->half_width).heading;
    return fabs(remainder(cusp->heading1 - cusp->heading0, 360)) >= degrees;
}

/* Looks for a hairpin among the cuts within a window of span `first`, at the sharpest of them. */
static bool find_hairpin(const tw_path *path, size_t first, double window, tw_cusp *cusp) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    size_t sharpest = first;
    double max_curvature = 0;
    size_t i = first;
    for (; i < count && spans[i].s0 <= spans[first].s0 + window; i++) {
        if (is_reversal(&spans[i])) {
            cusp->next_span = i;
            return false;
        }
        double curvature = curvature_at_start(&spans[i]);
        sharpest = curvature > max_curvature ? i : sharpest;
        max_curvature = tw_max(max_curvature, curvature);
    }
    *cusp = (tw_cusp){sharpest, spans[sharpest].s0, window, .next_span = i};
    bool found = turns_by(path, TW_CUSP_ANGLE, cusp);
    while (found && cusp->next_span < count && spans[cusp->next_span].s0 <= cusp->s + window) {
        cusp->next_span++;
    }
    return found;
}

bool tw_path_next_cusp(const tw_path *path, tw_cusp *cusp) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    cusp->next_span += cusp->next_span == 0;
    while (cusp->next_span < count) {
        size_t i = cusp->next_span++;
        const tw_span *span = &spans[i];
        if (span->kink == 0 && span->straight && span[-1].straight) {
            continue;
        }
        double before = tw_tangent_max_speed(span[-1].segment);
        double after = tw_tangent_max_speed(span->segment);
        double window = WINDOW * tw_max(before, after);
        if (span[-1].segment != span->segment &&
            tw_vec_distance(span[-1].segment->to, span->segment->from) > window) {
            continue; /* a jump to another subpath */
        }
        if (is_reversal(span)) {
            *cusp = (tw_cusp){i, span->s0, WINDOW * tw_min(before, after), .next_span = i + 1};
            if (turns_by(path, 90, cusp)) {
                *cusp = (tw_cusp){i, span->s0, 0, span[-1].heading1, span->heading0, i + 1};
                return true;
            }
        } else if (curvature_at_start(span) * window > 1 && find_hairpin(path, i, window, cusp)) {
            return true;
        }
    }
    cusp->span = 0;
    return false;
}
