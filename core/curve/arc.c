/* The centre is never computed: offsets come from half-angle products, so an arc with a huge radius
 * is as accurate as its chord. An arc within rounding of half an ellipse is taken as exactly half,
 * since there a rounding error e in the chord would become an error of sqrt(e) in the sweep. */
#include "curve/arc.h"

#include <float.h>

static tw_vec on_axes(const tw_segment *arc, double along_major, double along_minor) {
    return tw_vec_mul_add(tw_vec_scale(arc->arc.major, along_major), arc->arc.minor, along_minor);
}

tw_segment tw_arc_from_svg(tw_vec from, tw_svg_arc arc, tw_vec to) {
    tw_vec radii = {fabs(arc.radii.x), fabs(arc.radii.y)};
    tw_vec half = tw_vec_scale(tw_vec_sub(to, from), 0.5);
    if (radii.x == 0 || radii.y == 0 || tw_vec_length(half) == 0) {
        return tw_segment_line(from, to);
    }
    double size = tw_max(radii.x, radii.y);
    tw_vec shape = {tw_max(radii.x / size, DBL_MIN), tw_max(radii.y / size, DBL_MIN)};
    tw_vec axis = tw_vec_from_angle(fmod(arc.rotation, 360) / TW_DEGREES);

    /* Half the chord, in the space where the ellipse is a circle of radius `size`. */
    tw_vec chord = {tw_vec_dot(half, axis) / shape.x, tw_vec_cross(axis, half) / shape.y};
    double needed = hypot(chord.x, chord.y);
    double rounding = 4 * DBL_EPSILON * (needed + tw_vec_length(from));
    double sweep = TW_PI;
    if (needed + tw_min(rounding, 1e-9 * needed) >= size) {
        size = needed;
    } else {
        sweep = 2 * asin(needed / size);
        sweep = arc.large ? 2 * TW_PI - sweep : sweep;
    }
    sweep = arc.clockwise ? sweep : -sweep;
    double middle = atan2(chord.y, chord.x) - copysign(TW_PI / 2, sweep);
    return (tw_segment){TW_SEGMENT_ARC, from, to,
                        .arc = {tw_vec_scale(axis, size * shape.x),
                                tw_vec_scale((tw_vec){-axis.y, axis.x}, size * shape.y),
                                middle - sweep / 2, sweep}};
}

tw_svg_arc tw_arc_to_svg(const tw_segment *arc) {
    tw_vec major = arc->arc.major;
    return (tw_svg_arc){{tw_vec_length(major), tw_vec_length(arc->arc.minor)},
                        tw_arc_circular(arc) ? 0 : atan2(major.y, major.x) * TW_DEGREES,
                        fabs(arc->arc.sweep) > TW_PI,
                        arc->arc.sweep > 0};
}

tw_segment tw_arc_turning(tw_vec from, tw_vec direction, double radius, double turn, tw_vec to) {
    tw_vec minor = tw_vec_scale(direction, copysign(radius, turn));
    return (tw_segment){TW_SEGMENT_ARC, from, to, .arc = {{minor.y, -minor.x}, minor, 0, turn}};
}

double tw_arc_reach(const tw_segment *arc) {
    return tw_max(tw_vec_length(arc->arc.major), tw_vec_length(arc->arc.minor));
}

bool tw_arc_circular(const tw_segment *arc) {
    return arc->arc.major.x == arc->arc.minor.y && arc->arc.major.y == -arc->arc.minor.x;
}

tw_vec tw_arc_offset(const tw_segment *arc, double t) {
    double half = arc->arc.sweep * t / 2;
    tw_vec middle = tw_vec_from_angle(arc->arc.start + half);
    return tw_vec_scale(on_axes(arc, -middle.y, middle.x), 2 * sin(half));
}

tw_vec tw_arc_velocity(const tw_segment *arc, double t) {
    tw_vec at = tw_vec_from_angle(arc->arc.start + arc->arc.sweep * t);
    return tw_vec_scale(on_axes(arc, -at.y, at.x), arc->arc.sweep);
}

tw_vec tw_arc_acceleration(const tw_segment *arc, double t) {
    tw_vec at = tw_vec_from_angle(arc->arc.start + arc->arc.sweep * t);
    return tw_vec_scale(on_axes(arc, at.x, at.y), -arc->arc.sweep * arc->arc.sweep);
}

/* With radii a ≥ b, it is sqrt(b² + (a² − b²)·sin²) of the angle from the longer axis. */
void tw_arc_speeds(const tw_segment *arc, const double *parameters, size_t count, double *speeds) {
    double major = tw_vec_length(arc->arc.major) * fabs(arc->arc.sweep);
    double minor = tw_vec_length(arc->arc.minor) * fabs(arc->arc.sweep);
    double spread = sqrt(fabs(major - minor)) * sqrt(major + minor);
    for (size_t i = 0; i < count; i++) {
        double angle = arc->arc.start + arc->arc.sweep * parameters[i];
        double across = major >= minor ? sin(angle) : cos(angle);
        speeds[i] = tw_vec_length((tw_vec){tw_min(major, minor), spread * across});
    }
}

size_t tw_arc_extremes(const tw_segment *arc, double *parameters) {
    double angles[] = {atan2(arc->arc.minor.x, arc->arc.major.x),
                       atan2(arc->arc.minor.y, arc->arc.major.y)};
    double sweep = fabs(arc->arc.sweep);
    size_t count = 0;
    for (size_t i = 0; i < 2; i++) {
        double ahead = (angles[i] - arc->arc.start) * copysign(1, arc->arc.sweep);
        ahead -= TW_PI * floor(ahead / TW_PI);
        for (int half_turns = 0; half_turns < 2; half_turns++) {
            double angle = ahead + half_turns * TW_PI;
            if (angle > 0 && angle < sweep) {
                parameters[count++] = angle / sweep;
            }
        }
    }
    return count;
}
