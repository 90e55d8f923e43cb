/* Catmull-Rom with knots svelocityd by chord length to the power alpha (Yuksel, Schaefer and
 * Keyser, 2011), as Hermite cubics. An open end leaves along its chord at half speed, so that alpha
 * 0 is the Cardinal spline of tension 0.5. */
#include "curve/splines/waypoints.h"

#include <float.h>

typedef struct chord {
    tw_vec step;
    double interval; /* between its knots */
} chord;

static chord chord_at(const tw_spline *spline, size_t i, double alpha) {
    tw_vec step = tw_spline_chord(spline, i);
    return (chord){step, tw_max(tw_pow(tw_hypot(step.x, step.y), alpha), DBL_MIN)};
}

/* The derivative, along `own`, at the point that it shares with `other`. */
static tw_vec tangent(chord own, chord other) {
    double fraction = own.interval / (own.interval + other.interval);
    tw_vec velocity = {other.step.x / other.interval, other.step.y / other.interval};
    return tw_vec_lerp(own.step, tw_vec_scale(velocity, own.interval), fraction);
}

tw_path *tw_spline_catmull_rom(tw_waypoints waypoints, double alpha, tw_error *error) {
    tw_spline spline;
    waypoints.merge_repeats = true;
    if (!tw_check_range("alpha", alpha, 0, 1, error) ||
        !tw_spline_init(&spline, waypoints, error)) {
        return NULL;
    }
    chord before = spline.count > 0 ? chord_at(&spline, spline.count - 1, alpha) : (chord){0};
    for (size_t i = 0; i < spline.count; i++) {
        tw_spline_node *node = &spline.nodes[i];
        chord after = chord_at(&spline, i, alpha);
        bool at_end = !waypoints.closed && (i == 0 || i + 1 == spline.count);
        if (!node->directed) {
            node->arriving = at_end ? tw_vec_scale(before.step, 0.5) : tangent(before, after);
            node->leaving = at_end ? tw_vec_scale(after.step, 0.5) : tangent(after, before);
        }
        before = after;
    }
    tw_spline_add_cubics(&spline);
    return tw_spline_finish(&spline, error);
}

tw_path *tw_path_catmull_rom(const tw_vec *points, size_t count, double alpha, bool closed,
                             tw_error *error) {
    return tw_spline_catmull_rom((tw_waypoints){points, count, .closed = closed}, alpha, error);
}
