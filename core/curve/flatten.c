/* Flattening by uniform subdivision. The number of pieces comes from a bound on a derivative
 * (Wang's formula, for chords), so the tolerance is a guarantee, up to MAX_PIECES for one segment.
 */
#include "curve/flatten.h"

#include "curve/bernstein.h"
#include "curve/tangent.h"

#define MAX_PIECES 1e6
/* The error of a Hermite cubic falls 16-fold with each halving, so this gains 1e12. */
#define MAX_HALVINGS 10

static bool flatten_chords(const tw_segment *segment, double t0, double t1, double tolerance,
                           const tw_path_sink *sink) {
    size_t count = (size_t)tw_min(tw_segment_chords(segment, t0, t1, tolerance), MAX_PIECES);
    for (size_t i = 1; i <= count; i++) {
        double t = tw_lerp(t0, t1, (double)i / (double)count);
        if (!sink->line(sink->context, tw_segment_point(segment, t))) {
            return false;
        }
    }
    return true;
}

/* A straight Bézier needs a vertex only where it doubles back. */
static bool flatten_straight(const tw_segment *segment, const tw_path_sink *sink) {
    double cuts[TW_MAX_CUTS];
    size_t count = tw_tangent_cuts(segment, cuts);
    for (size_t i = 1; i < count; i++) {
        if (!sink->line(sink->context, tw_segment_point(segment, cuts[i]))) {
            return false;
        }
    }
    return true;
}

/* The cubic that shares the ends of t0…t1, with handles `handle` times the velocity there. */
static bool flatten_fitted(const tw_segment *segment, double t0, double t1, double handle,
                           const tw_path_sink *sink) {
    tw_vec from = tw_segment_point(segment, t0);
    tw_vec to = tw_segment_point(segment, t1);
    return sink->cubic(sink->context,
                       tw_vec_mul_add(from, tw_segment_velocity(segment, t0), handle),
                       tw_vec_mul_add(to, tw_segment_velocity(segment, t1), -handle), to);
}

/* The usual cubic for an arc of angle a deviates by about radius·(2/27)·(a/4)^6. */
static bool flatten_arc(const tw_segment *arc, double tolerance, const tw_path_sink *sink) {
    double sweep = fabs(arc->arc.sweep);
    double widest =
        tw_min(TW_PI / 2, 4 * tw_pow(12 * tolerance / tw_ellipse_max_radius(&arc->arc), 1.0 / 6));
    size_t count = (size_t)tw_clamp(ceil(sweep / tw_max(widest, 0.01) - 1e-9), 1, MAX_PIECES);
    double handle = 4.0 / 3 * tw_tan(sweep / (double)count / 4) / sweep;
    for (size_t i = 0; i < count; i++) {
        if (!flatten_fitted(arc, (double)i / (double)count, (double)(i + 1) / (double)count, handle,
                            sink)) {
            return false;
        }
    }
    return true;
}

/* A Hermite cubic deviates by at most 1/384 of the greatest fourth derivative. */
static bool flatten_bezier(const tw_segment *segment, double t0, double t1, double tolerance,
                           int halvings, const tw_path_sink *sink) {
    size_t degree = segment->bezier.degree;
    double n = (double)degree;
    tw_vec part[TW_BEZIER_MAX_POINTS];
    tw_bernstein_subdivide(segment->bezier.deltas, degree, t0, t1, part);
    double fourth =
        n * (n - 1) * (n - 2) * (n - 3) * (t1 - t0) * tw_bernstein_max_difference(part, degree, 3);
    double middle = (t0 + t1) / 2;
    if (fourth / 384 > tolerance && halvings < MAX_HALVINGS) {
        return flatten_bezier(segment, t0, middle, tolerance, halvings + 1, sink) &&
               flatten_bezier(segment, middle, t1, tolerance, halvings + 1, sink);
    }
    return sink->cubic ? flatten_fitted(segment, t0, t1, (t1 - t0) / 3, sink)
                       : flatten_chords(segment, t0, t1, tolerance, sink);
}

bool tw_segment_flatten(const tw_segment *segment, double tolerance, const tw_path_sink *sink) {
    if (segment->kind == TW_SEGMENT_LINE) {
        return sink->line(sink->context, segment->to);
    }
    if (segment->kind == TW_SEGMENT_BEZIER) {
        return flatten_bezier(segment, 0, 1, tolerance, 0, sink);
    }
    if (!sink->cubic) {
        return tw_tangent_straight(segment) ? flatten_straight(segment, sink)
                                            : flatten_chords(segment, 0, 1, tolerance, sink);
    }
    if (segment->kind == TW_SEGMENT_ARC) {
        return flatten_arc(segment, tolerance, sink);
    }
    if (segment->kind == TW_SEGMENT_QUADRATIC) {
        return flatten_fitted(segment, 0, 1, 1.0 / 3, sink);
    }
    return sink->cubic(sink->context, tw_vec_add(segment->from, segment->deltas[0]),
                       tw_vec_sub(segment->to, segment->deltas[2]), segment->to);
}

bool tw_outline_flatten(const tw_outline *outline, double tolerance, const tw_path_sink *sink) {
    for (size_t i = 0; i < outline->subpath_count; i++) {
        tw_subpath subpath = outline->subpaths[i];
        const tw_segment *segments = outline->segments + subpath.first;
        bool going = sink->move(sink->context, segments[0].from);
        for (size_t j = 0; going && j < subpath.count; j++) {
            going = tw_segment_flatten(&segments[j], tolerance, sink);
        }
        if (!going || (subpath.closed && sink->close && !sink->close(sink->context))) {
            return false;
        }
    }
    return true;
}

tw_box tw_outline_bounds(const tw_outline *outline) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < outline->segment_count; i++) {
        double cuts[TW_MAX_CUTS];
        size_t count = tw_tangent_cuts(&outline->segments[i], cuts);
        for (size_t j = 0; j < count; j++) {
            box = tw_box_add(box, tw_segment_point(&outline->segments[i], cuts[j]));
        }
    }
    return box;
}
