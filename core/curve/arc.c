/* Conversion between SVG's endpoint form of an arc and the centre form (SVG 2, appendix B.2). An
 * arc within rounding of half an ellipse is taken as exactly half, since there a rounding error e
 * in the chord would become an error of sqrt(e) in the sweep. */
#include "curve/arc.h"

#include <float.h>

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
    double needed = tw_hypot(chord.x, chord.y);
    double rounding = 4 * DBL_EPSILON * (needed + tw_vec_length(from));
    double sweep = TW_PI;
    if (needed + tw_min(rounding, 1e-9 * needed) >= size) {
        size = needed;
    } else {
        sweep = 2 * tw_asin(needed / size);
        sweep = arc.large ? 2 * TW_PI - sweep : sweep;
    }
    sweep = arc.clockwise ? sweep : -sweep;
    double middle = tw_atan2(chord.y, chord.x) - copysign(TW_PI / 2, sweep);
    return (tw_segment){TW_SEGMENT_ARC, from, to,
                        .arc = {tw_vec_scale(axis, size * shape.x),
                                tw_vec_scale((tw_vec){-axis.y, axis.x}, size * shape.y),
                                middle - sweep / 2, sweep}};
}

tw_svg_arc tw_arc_to_svg(const tw_segment *arc) {
    tw_vec major = arc->arc.major;
    return (tw_svg_arc){{tw_vec_length(major), tw_vec_length(arc->arc.minor)},
                        tw_ellipse_is_circle(&arc->arc) ? 0
                                                        : tw_atan2(major.y, major.x) * TW_DEGREES,
                        fabs(arc->arc.sweep) > TW_PI,
                        arc->arc.sweep > 0};
}

tw_segment tw_arc_turning(tw_vec from, tw_vec direction, double radius, double turn, tw_vec to) {
    tw_vec minor = tw_vec_scale(direction, copysign(radius, turn));
    return (tw_segment){TW_SEGMENT_ARC, from, to, .arc = {{minor.y, -minor.x}, minor, 0, turn}};
}
