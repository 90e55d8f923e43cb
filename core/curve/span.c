/* Distance is inverted by Newton's method inside a bracket, which is halved whenever a step would
 * leave it. Each look-up starts afresh, so its result does not depend on the ones before. */
#include "curve/span.h"

#include "curve/length.h"
#include "curve/tangent.h"

/* Of the span's length. */
#define DISTANCE_TOLERANCE 1e-12
/* Of the span's range of t: a step that tw_length_nearby can measure. */
#define NEARBY (1.0 / 32)

enum {
    MAX_STEPS = 64
};

/* Exact if the speed changes linearly across the span. */
static double first_guess(const tw_span *span, double fraction) {
    double v0 = span->speed0;
    double v1 = span->speed1;
    double below = v0 + sqrt(tw_lerp(v0 * v0, v1 * v1, fraction));
    double u = below > 0 ? tw_min(fraction * (v0 + v1) / below, 1) : fraction;
    return span->t0 + u * (span->t1 - span->t0);
}

double tw_span_parameter(const tw_span *span, double distance) {
    if (distance <= 0 || distance >= span->length) {
        return distance <= 0 ? span->t0 : span->t1;
    }
    double width = span->t1 - span->t0;
    if (span->even) {
        return span->t0 + width * (distance / span->length);
    }
    const tw_segment *segment = span->segment;
    double tolerance = DISTANCE_TOLERANCE * span->length;
    tw_range bracket = {span->t0, span->t1};
    double t = first_guess(span, distance / span->length);
    distance *= span->bias;
    double excess = tw_length_between(segment, span->t0, t) - distance;
    for (int i = 0; i < MAX_STEPS && fabs(excess) > tolerance; i++) {
        *(excess > 0 ? &bracket.max : &bracket.min) = t;
        double speed = tw_vec_length(tw_segment_velocity(segment, t));
        double next = speed > 0 ? t - excess / speed : t;
        if (next <= bracket.min || next >= bracket.max) {
            next = (bracket.min + bracket.max) / 2;
        }
        excess = fabs(next - t) <= NEARBY * width
                     ? excess + tw_length_nearby(segment, t, next)
                     : tw_length_between(segment, span->t0, next) - distance;
        t = next;
    }
    return t;
}

double tw_span_distance(const tw_span *span, double t) {
    if (t <= span->t0 || t >= span->t1) {
        return t <= span->t0 ? 0 : span->length;
    }
    return tw_clamp(tw_length_between(span->segment, span->t0, t) / span->bias, 0, span->length);
}

static double curvature_with(const tw_span *span, double t, tw_vec velocity, double speed) {
    if (span->straight) {
        return 0;
    }
    if (speed <= span->standstill) {
        return copysign(INFINITY, span->heading1 - span->heading0);
    }
    tw_vec acceleration = tw_segment_acceleration(span->segment, t);
    double slowness = 1 / speed;
    return tw_vec_cross(tw_vec_scale(velocity, slowness), acceleration) * slowness * slowness;
}

double tw_span_curvature(const tw_span *span, double t) {
    tw_vec velocity = tw_segment_velocity(span->segment, t);
    return curvature_with(span, t, velocity, tw_vec_length(velocity));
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
    tw_vec velocity = tw_segment_velocity(span->segment, t);
    double speed = tw_vec_length(velocity);
    return (tw_sample){point.x, point.y, s, heading_with(span, t, velocity, speed),
                       curvature_with(span, t, velocity, speed)};
}
