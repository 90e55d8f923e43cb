/* The centre is never computed: offsets come from half-angle products, so an arc with a huge radius
 * is as accurate as its chord. */
#include "curve/ellipse.h"

static tw_vec on_axes(const tw_ellipse_arc *arc, double along_major, double along_minor) {
    return tw_vec_mul_add(tw_vec_scale(arc->major, along_major), arc->minor, along_minor);
}

double tw_ellipse_max_radius(const tw_ellipse_arc *arc) {
    return tw_max(tw_vec_length(arc->major), tw_vec_length(arc->minor));
}

bool tw_ellipse_is_circle(const tw_ellipse_arc *arc) {
    return arc->major.x == arc->minor.y && arc->major.y == -arc->minor.x;
}

tw_vec tw_ellipse_offset(const tw_ellipse_arc *arc, double t) {
    double half = arc->sweep * t / 2;
    tw_vec middle = tw_vec_from_angle(arc->start + half);
    return tw_vec_scale(on_axes(arc, -middle.y, middle.x), 2 * tw_sin(half));
}

tw_vec tw_ellipse_velocity(const tw_ellipse_arc *arc, double t) {
    tw_vec at = tw_vec_from_angle(arc->start + arc->sweep * t);
    return tw_vec_scale(on_axes(arc, -at.y, at.x), arc->sweep);
}

tw_vec tw_ellipse_acceleration(const tw_ellipse_arc *arc, double t) {
    tw_vec at = tw_vec_from_angle(arc->start + arc->sweep * t);
    return tw_vec_scale(on_axes(arc, at.x, at.y), -arc->sweep * arc->sweep);
}

/* Where it passes either angle, or half a turn from one. */
static size_t passes(const tw_ellipse_arc *arc, const double angles[2], double *parameters) {
    double sweep = fabs(arc->sweep);
    size_t count = 0;
    for (size_t i = 0; i < 2; i++) {
        double ahead = (angles[i] - arc->start) * copysign(1, arc->sweep);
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

size_t tw_ellipse_extremes(const tw_ellipse_arc *arc, double *parameters) {
    double angles[] = {tw_atan2(arc->minor.x, arc->major.x), tw_atan2(arc->minor.y, arc->major.y)};
    return passes(arc, angles, parameters);
}

size_t tw_ellipse_vertices(const tw_ellipse_arc *arc, double *parameters) {
    return passes(arc, (double[]){0, TW_PI / 2}, parameters);
}
