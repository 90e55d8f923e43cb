/* Adaptive Gauss-Legendre quadrature (Guenter and Parent, 1990). A segment is first cut where x or
 * y turns back. That puts a cut at each cusp and beside each near-cusp, where the speed has a sharp
 * minimum. Each piece is then halved until its length by one quadrature agrees with the sum over
 * its halves. */
#include "curve/arc_length_table.h"

#include "base/array.h"
#include "base/error.h"
#include "curve/length.h"
#include "curve/tangent.h"

#include <assert.h>

/* Of the segment's length, for each span: a fiftieth of the 1e-9 that is promised for a path. */
#define LENGTH_TOLERANCE 2e-11
/* Of the segment's greatest speed: rounding in a quadrature, which no halving would get below. */
#define LENGTH_NOISE 1e-14
/* A shorter segment has length 0: the squares of its speeds would underflow. */
#define MIN_LENGTH 1e-120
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
} table_builder;

/* The heading after a join. A reversal counts as +180°, never −180°. */
static double heading_after(double before, tw_vec direction) {
    return tw_heading_near(direction, before + SAME_HEADING);
}

/* `whole` is the length as one quadrature gives it. */
static bool add_span(table_builder *state, double t1, double length, double whole) {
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
    span.quadrature_ratio = length > 0 && whole > 0 ? whole / length : 1;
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
    if (fabs(left + right - whole) <= state->tolerance || halvings == MAX_HALVINGS) {
        return add_span(state, t1, left + right, whole);
    }
    return add_halving(state, middle, left, halvings + 1) &&
           add_halving(state, t1, right, halvings + 1);
}

/* Sets the heading with which the next span starts, where it may jump. */
static void turn_into_piece(table_builder *state, double t1) {
    tw_span *next = &state->next;
    /* A straight piece has one direction, and shows it best away from its ends. */
    double t = next->straight ? (next->t0 + t1) / 2 : next->t0;
    double before = next->heading0;
    next->heading0 = heading_after(before, tw_tangent_at(next->segment, t, true));
    if (state->out->count == 0) {
        next->heading0 = tw_min(next->heading0, 180);
    } else if (fabs(next->heading0 - before) > SAME_HEADING) {
        next->kink = (float)(next->heading0 - before);
    }
}

static bool add_segment(table_builder *state, const tw_segment *segment) {
    double cuts[TW_MAX_CUTS];
    double lengths[TW_MAX_CUTS];
    size_t count = tw_tangent_cuts(segment, cuts);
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
    if (!(total > MIN_LENGTH)) {
        return true;
    }
    state->tolerance = LENGTH_TOLERANCE * total + LENGTH_NOISE * tw_tangent_max_speed(segment);
    state->next = (tw_span){.segment = segment,
                            .heading0 = state->next.heading0,
                            .speed0 = tw_vec_length(tw_segment_velocity(segment, 0)),
                            .standstill = tw_tangent_standstill(segment),
                            .straight = straight,
                            .constant_speed = tw_segment_constant_speed(segment)};
    for (size_t i = 1; i < count; i++) {
        if (i == 1 || state->next.speed0 <= state->next.standstill) {
            turn_into_piece(state, cuts[i]);
        }
        if (!(state->next.constant_speed ? add_span(state, cuts[i], lengths[i], lengths[i])
                                         : add_halving(state, cuts[i], lengths[i], 0))) {
            return false;
        }
    }
    return true;
}

bool tw_arc_length_table_init(const tw_outline *outline, const tw_cancel *cancel,
                              tw_arc_length_table *out, tw_error *error) {
    *out = (tw_arc_length_table){.bounds = tw_box_empty()};
    table_builder state = {.out = out};
    for (size_t i = 0; i < outline->segment_count; i++) {
        if (i % SEGMENTS_PER_CHECK == SEGMENTS_PER_CHECK - 1 && !tw_cancel_check(cancel, error)) {
            return false;
        }
        if (!add_segment(&state, &outline->segments[i])) {
            return tw_fail_memory(error);
        }
    }
    if (out->count > 0) {
        double first = out->spans[0].heading0;
        double again = heading_after(state.next.heading0, tw_vec_from_angle(first / TW_DEGREES));
        out->heading_per_lap = 360 * rint((again - first) / 360);
    }
    return true;
}
