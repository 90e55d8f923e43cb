/* Adaptive Gauss-Legendre quadrature (Guenter and Parent, 1990). A segment is first cut where x or
 * y turns back. That puts a cut at each cusp and beside each near-cusp, where the speed has a sharp
 * minimum. Each piece is then halved until the sum over its halves agrees with two quadratures of
 * the whole. With one, about one cubic in 20,000 has a piece whose errors agree by chance. Lines
 * and arcs have closed forms, and need no halving. */
#include "curve/arc_length_table.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/length.h"
#include "curve/sliver.h"
#include "curve/tangent.h"

#include <assert.h>

/* Of the segment's length, for each span: a fiftieth of the 1e-9 that is promised for a path. */
#define LENGTH_TOLERANCE 2e-11
/* Of the segment's greatest speed: rounding in a quadrature, which no halving would get below. */
#define LENGTH_NOISE 1e-14
/* Degrees. Headings that differ by less are the same, to rounding. */
#define SAME_HEADING 1e-7
/* A piece is then 1e-9 of the parameter range, the least gap between cuts. */
#define MAX_HALVINGS 30
#define SEGMENTS_PER_CHECK 64

typedef struct table_builder {
    tw_arc_length_table *out;
    double compensation; /* of the length, in Kahan summation */
    double tolerance;
    tw_span next; /* its segment and its start are filled in */
    const tw_segment
        *after_sliver; /* if the sliver starts a subpath: the segment that it leads to */
} table_builder;

/* The heading after a join. A reversal counts as +180°, never −180°. */
static double heading_after(double before, tw_vec direction) {
    return tw_heading_near(direction, before + SAME_HEADING);
}

static bool add_span(table_builder *state, double t1, double length, double first_half) {
    tw_arc_length_table *out = state->out;
    tw_span *spans = tw_array_grow(out->spans, &out->capacity, out->count + 1, sizeof *spans);
    if (!spans) {
        return false;
    }
    out->spans = spans;

    tw_span span = state->next;
    assert(t1 >= span.t0);
    tw_vec velocity = tw_segment_velocity(span.segment, t1);
    span.t1 = t1;
    span.s0 = out->length;
    span.length = length;
    span.first_half = first_half;
    span.speed1 = tw_vec_length(velocity);
    if (span.speed1 <= span.standstill) {
        velocity = tw_tangent_at(span.segment, t1, false);
    }
    span.heading1 = span.straight ? span.heading0 : tw_heading_near(velocity, span.heading0);
    spans[out->count++] = span;

    double step = length + state->compensation;
    out->length = tw_max(span.s0 + step, span.s0);
    state->compensation = step - (out->length - span.s0);

    state->next.t0 = t1;
    state->next.speed0 = span.speed1;
    state->next.heading0 = span.heading1;
    state->next.kink = 0;
    return true;
}

static bool add_halving(table_builder *state, double t1, double whole, int halvings) {
    const tw_segment *segment = state->next.segment;
    double middle = (state->next.t0 + t1) / 2;
    double left = tw_length_between(segment, state->next.t0, middle);
    double right = tw_length_between(segment, middle, t1);
    double sum = left + right;
    if ((fabs(sum - whole) <= state->tolerance &&
         fabs(sum - tw_length_finely(segment, state->next.t0, t1)) <= state->tolerance) ||
        halvings == MAX_HALVINGS) {
        return add_span(state, t1, sum, left);
    }
    return add_halving(state, middle, left, halvings + 1) &&
           add_halving(state, t1, right, halvings + 1);
}

/* Sets the heading with which the next span starts, where it may jump. */
static void turn_into_piece(table_builder *state, tw_vec direction) {
    tw_span *next = &state->next;
    double before = next->heading0;
    next->heading0 = heading_after(before, direction);
    if (state->out->count == 0) {
        next->heading0 = tw_min(next->heading0, 180);
    } else if (fabs(next->heading0 - before) > SAME_HEADING) {
        next->kink = (float)(next->heading0 - before);
    }
}

static bool add_segment(table_builder *state, const tw_segment *segment, bool sliver) {
    double cuts[TW_MAX_CUTS];
    double lengths[TW_MAX_CUTS];
    size_t count = tw_tangent_span_cuts(segment, cuts);
    bool straight = tw_tangent_straight(segment);
    double total = 0;
    state->out->bounds = tw_box_add(state->out->bounds, segment->from);
    for (size_t i = 1; i < count; i++) {
        lengths[i] = straight && count == 2 && segment->kind != TW_SEGMENT_LINE
                         ? tw_vec_distance(segment->from, segment->to)
                         : tw_length_between(segment, cuts[i - 1], cuts[i]);
        total += lengths[i];
        state->out->bounds = tw_box_add(state->out->bounds, tw_segment_point(segment, cuts[i]));
    }
    if (!(total > TW_MIN_LENGTH)) {
        return true;
    }
    state->tolerance = LENGTH_TOLERANCE * total + LENGTH_NOISE * tw_tangent_max_speed(segment);
    state->next = (tw_span){.segment = segment,
                            .heading0 = state->next.heading0,
                            .speed0 = tw_vec_length(tw_segment_velocity(segment, 0)),
                            .standstill = tw_tangent_standstill(segment),
                            .straight = straight || sliver,
                            .constant_speed = tw_segment_constant_speed(segment)};
    bool exact = segment->kind == TW_SEGMENT_LINE || segment->kind == TW_SEGMENT_ARC;
    for (size_t i = 1; i < count; i++) {
        if (sliver && state->after_sliver) {
            turn_into_piece(state, tw_tangent_at(state->after_sliver, 0, true));
        } else if (!sliver && (i == 1 || state->next.speed0 <= state->next.standstill)) {
            /* A straight piece has one direction, and shows it best away from its ends. */
            double t = straight ? (cuts[i - 1] + cuts[i]) / 2 : cuts[i - 1];
            turn_into_piece(state, tw_tangent_at(segment, t, true));
        }
        if (!(exact ? add_span(state, cuts[i], lengths[i], 0)
                    : add_halving(state, cuts[i], lengths[i], 0))) {
            return false;
        }
    }
    return true;
}

static bool add_subpath(table_builder *state, const tw_outline *outline, tw_subpath subpath,
                        double rounding, const tw_cancel *cancel, tw_error *error) {
    const tw_segment *segments = outline->segments + subpath.first;
    for (size_t i = 0, sliver_end = 0; i < subpath.count; i++) {
        if ((subpath.first + i + 1) % SEGMENTS_PER_CHECK == 0 && !tw_cancel_check(cancel, error)) {
            return false;
        }
        if (i >= sliver_end) {
            sliver_end = i + tw_sliver_at(segments, subpath.count, i, rounding);
            state->after_sliver = i == 0 ? &segments[sliver_end] : NULL;
        }
        if (!add_segment(state, &segments[i], i < sliver_end)) {
            return tw_fail_memory(error);
        }
    }
    return true;
}

bool tw_arc_length_table_init(const tw_outline *outline, const tw_cancel *cancel,
                              tw_arc_length_table *out, tw_error *error) {
    *out = (tw_arc_length_table){.bounds = tw_box_empty()};
    table_builder state = {.out = out};
    double size = 0;
    for (size_t i = 0; i < outline->segment_count; i++) {
        size += tw_tangent_max_speed(&outline->segments[i]);
    }
    for (size_t i = 0; i < outline->subpath_count; i++) {
        if (!add_subpath(&state, outline, outline->subpaths[i], tw_rounding_distance(size), cancel,
                         error)) {
            return false;
        }
    }
    if (out->count > 0) {
        double first = out->spans[0].heading0;
        double again = heading_after(state.next.heading0, tw_vec_from_angle(first / TW_DEGREES));
        out->heading_per_lap = 360 * rint((again - first) / 360);
    }
    return true;
}
