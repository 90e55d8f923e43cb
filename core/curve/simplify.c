/* Sleeve fitting (Zhao and Saalfeld, 1997). The path is flattened finely, and each chord is then
 * extended over as many fine points as it can. A point at distance d from the chord's start allows
 * only directions within asin(tolerance/d) of its own, so the directions still open are one wedge,
 * and each point costs the same. This greedy choice is within about a tenth of the fewest points on
 * smooth curves. */
#include "curve/simplify.h"

#include "curve/tangent.h"

/* The fine chords take 1/FINENESS² of the tolerance, and so are 1/FINENESS as long. */
#define FINENESS 8.0
#define MAX_FINE_CHORDS 1e12

typedef struct place {
    size_t segment;
    double t;
    tw_vec point;
} place;

typedef struct sleeve {
    const tw_path *path;
    double width;
    tw_sample_sink *sink;
    void *context;
    size_t subpath;
    tw_vec start;
    place last;       /* the furthest that the chord from `start` can end */
    double reach;     /* how far that is, or 0 while the wedge is still the whole circle */
    tw_vec low, high; /* the wedge's sides */
} sleeve;

static double fine_chords(const tw_span *span, double tolerance) {
    double fine = tolerance / (FINENESS * FINENESS);
    return span->straight && tw_tangent_straight(span->segment)
               ? 1
               : tw_min(tw_segment_chords(span->segment, span->t0, span->t1, fine),
                        MAX_FINE_CHORDS);
}

double tw_simplify_estimate(const tw_path *path, double tolerance) {
    size_t count;
    const tw_span *spans = tw_path_spans(path, &count);
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += fine_chords(&spans[i], tolerance) / FINENESS;
    }
    return ceil(total) + 2 * (double)tw_path_outline(path)->subpath_count;
}

static bool emit(sleeve *state, place at) {
    tw_sample sample = tw_path_on_segment(state->path, at.segment, at.t);
    state->start = at.point;
    state->reach = 0;
    return state->sink(state->context, &sample, state->subpath);
}

/* Narrows the wedge to pass near `point`. Returns false if the chord cannot end there. */
static bool stretch(sleeve *state, tw_vec point) {
    tw_vec offset = tw_vec_sub(point, state->start);
    double distance = tw_vec_length(offset);
    if (state->reach == 0 && distance <= state->width) {
        return true;
    }
    if (state->reach > 0 && (distance < state->reach || tw_vec_cross(state->low, offset) < 0 ||
                             tw_vec_cross(offset, state->high) < 0 ||
                             tw_vec_dot(offset, tw_vec_add(state->low, state->high)) < 0)) {
        return false;
    }
    double sine = state->width / distance;
    double cosine = sqrt(1 - sine * sine);
    tw_vec direction = tw_vec_scale(offset, 1 / distance);
    tw_vec low = tw_vec_rotate(direction, (tw_vec){cosine, -sine});
    tw_vec high = tw_vec_rotate(direction, (tw_vec){cosine, sine});
    if (state->reach == 0 || tw_vec_cross(state->low, low) > 0) {
        state->low = low;
    }
    if (state->reach == 0 || tw_vec_cross(high, state->high) > 0) {
        state->high = high;
    }
    state->reach = distance;
    return true;
}

static bool visit(sleeve *state, place next) {
    if (!stretch(state, next.point)) {
        /* A segment's end is sampled as the next one's start, for the outgoing heading. */
        place end = state->last;
        if (!emit(state, end.t < 1 ? end : (place){end.segment + 1, 0, end.point})) {
            return false;
        }
        stretch(state, next.point);
    }
    state->last = next;
    return true;
}

static bool visit_span(sleeve *state, const tw_span *span, size_t segment, double tolerance) {
    size_t count = (size_t)fine_chords(span, tolerance);
    for (size_t i = 1; i <= count; i++) {
        double t = tw_lerp(span->t0, span->t1, (double)i / (double)count);
        if (!visit(state, (place){segment, t, tw_segment_point(span->segment, t)})) {
            return false;
        }
    }
    return true;
}

bool tw_simplify_walk(const tw_path *path, double tolerance, tw_sample_sink *sink, void *context) {
    const tw_outline *outline = tw_path_outline(path);
    size_t span_count;
    const tw_span *spans = tw_path_spans(path, &span_count);
    sleeve state = {path, tolerance * (1 - 1 / (FINENESS * FINENESS)), sink, context, .subpath = 0};
    for (size_t next = 0; state.subpath < outline->subpath_count; state.subpath++) {
        size_t first = outline->subpaths[state.subpath].first;
        size_t last = first + outline->subpaths[state.subpath].count - 1;
        bool going = emit(&state, (place){first, 0, outline->segments[first].from});
        for (; going && next < span_count && spans[next].segment <= &outline->segments[last];
             next++) {
            size_t segment = (size_t)(spans[next].segment - outline->segments);
            going = visit_span(&state, &spans[next], segment, tolerance);
        }
        if (!going || !emit(&state, (place){last, 1, outline->segments[last].to})) {
            return false;
        }
    }
    return true;
}
