/* Distance is inverted by Newton's method inside a bracket, which is halved whenever a step would
 * leave it. Each look-up starts afresh, so its result does not depend on the ones before. */
#include "curve/span.h"

#include "curve/cubic.h"
#include "curve/length.h"
#include "curve/tangent.h"

#include <assert.h>

/* Of the span's length. */
#define DISTANCE_TOLERANCE 1e-12
/* Of the span's range of t: a step that tw_length_nearby can measure. */
#define NEARBY (1.0 / 32)
/* Of the span's range of t, and of the velocity. A step that changes both by less leaves an error
 * of about the cube of this. */
#define CONVERGED 5e-5
/* Bisection alone reaches the precision of a double in fewer. */
#define MAX_STEPS 64

typedef struct rates {
    tw_vec velocity, acceleration;
} rates;

static inline rates rates_at(const tw_segment *segment, double t) {
    if (segment->kind == TW_SEGMENT_CUBIC) {
        return (rates){tw_cubic_velocity(segment->deltas, t),
                       tw_cubic_acceleration(segment->deltas, t)};
    }
    return (rates){tw_segment_velocity(segment, t), tw_segment_acceleration(segment, t)};
}

/* The change in t that takes `excess` off the distance: Newton's step with its second-order term.
 * `converged` is set if the next term is too small to matter. */
static double correction(const tw_span *span, double t, double excess, bool *converged) {
    rates now = rates_at(span->segment, t);
    double square = tw_vec_dot(now.velocity, now.velocity);
    if (!(square > 0)) {
        return 0;
    }
    double step = -excess / sqrt(square);
    double change = step * (tw_vec_dot(now.velocity, now.acceleration) / square);
    *converged = fabs(step) < CONVERGED * (span->t1 - span->t0) &&
                 step * step * tw_vec_dot(now.acceleration, now.acceleration) <
                     CONVERGED * CONVERGED * square;
    return fabs(change) < 1 ? step * (1 - change / 2) : step;
}

/* By the quadratures that gave the span its length, so that it meets the next one exactly. */
static double length_to(const tw_span *span, double t) {
    double middle = (span->t0 + span->t1) / 2;
    return span->first_half > 0 && t > middle
               ? span->first_half + tw_length_between(span->segment, middle, t)
               : tw_length_between(span->segment, span->t0, t);
}

double tw_span_parameter(const tw_span *span, double distance) {
    if (distance <= 0 || distance >= span->length) {
        return distance <= 0 ? span->t0 : span->t1;
    }
    double width = span->t1 - span->t0;
    assert(span->length > 0);
    if (span->constant_speed) {
        return span->t0 + width * (distance / span->length);
    }
    const tw_segment *segment = span->segment;
    double tolerance = DISTANCE_TOLERANCE * span->length;
    tw_range bracket = {span->t0, span->t1};
    double t = span->t0 + width * tw_linear_speed_parameter(span->speed0, span->speed1,
                                                            distance / span->length);
    double excess = length_to(span, t) - distance;
    for (int i = 0; i < MAX_STEPS && fabs(excess) > tolerance; i++) {
        bracket = (tw_range){excess > 0 ? bracket.min : t, excess > 0 ? t : bracket.max};
        bool converged = false;
        double next = t + correction(span, t, excess, &converged);
        if (next <= bracket.min || next >= bracket.max) {
            next = (bracket.min + bracket.max) / 2;
        } else if (converged) {
            return next;
        }
        excess = fabs(next - t) <= NEARBY * width ? excess + tw_length_nearby(segment, t, next)
                                                  : length_to(span, next) - distance;
        t = next;
    }
    return t;
}

double tw_span_distance(const tw_span *span, double t) {
    if (t <= span->t0 || t >= span->t1) {
        return t <= span->t0 ? 0 : span->length;
    }
    return tw_clamp(length_to(span, t), 0, span->length);
}

static double curvature_with(const tw_span *span, rates now, double speed) {
    if (span->straight) {
        return 0;
    }
    if (speed <= span->standstill) {
        return copysign(INFINITY, span->heading1 - span->heading0);
    }
    return tw_curvature(now.velocity, now.acceleration, speed);
}

double tw_span_curvature(const tw_span *span, double t) {
    rates now = rates_at(span->segment, t);
    return curvature_with(span, now, tw_vec_length(now.velocity));
}

static double heading_with(const tw_span *span, double t, tw_vec velocity, double speed) {
    if (span->straight || t <= span->t0) {
        return span->heading0;
    }
    if (t >= span->t1) {
        return span->heading1;
    }
    if (speed <= span->standstill) {
        velocity = tw_tangent_at(span->segment, t, t - span->t0 < span->t1 - t);
    }
    return tw_heading_near(velocity, (span->heading0 + span->heading1) / 2);
}

tw_sample tw_span_sample(const tw_span *span, double t, double s) {
    tw_vec point = tw_segment_point(span->segment, t);
    rates now = rates_at(span->segment, t);
    double speed = tw_vec_length(now.velocity);
    return (tw_sample){point.x, point.y, s, heading_with(span, t, now.velocity, speed),
                       curvature_with(span, now, speed)};
}
