/* Catmull-Rom with knots svelocityd by chord length to the power alpha (Yuksel, Schaefer and
 * Keyser, 2011), as Hermite cubics. An open end leaves along its chord at half speed, so that alpha
 * 0 is the Cardinal spline of tension 0.5. */
#include "curve/splines/points.h"

#include <float.h>
#include <stdlib.h>

typedef struct chord {
    tw_vec step;
    double interval; /* between its knots */
} chord;

static chord chord_at(const tw_vec *points, size_t count, size_t i, double alpha) {
    tw_vec step = tw_vec_sub(points[(i + 1) % count], points[i % count]);
    return (chord){step, tw_max(pow(hypot(step.x, step.y), alpha), DBL_MIN)};
}

/* The derivative, along `own`, at the point that it shares with `other`. */
static tw_vec tangent(chord own, chord other) {
    double fraction = own.interval / (own.interval + other.interval);
    tw_vec velocity = {other.step.x / other.interval, other.step.y / other.interval};
    return tw_vec_lerp(own.step, tw_vec_scale(velocity, own.interval), fraction);
}

tw_path *tw_path_catmull_rom(const tw_vec *points, size_t count, double alpha, bool closed,
                             tw_error *error) {
    if (!tw_points_check(points, count, error) || !tw_check_range("alpha", alpha, 0, 1, error)) {
        return NULL;
    }
    tw_draft draft = tw_draft_start(points, count, closed);
    size_t n;
    tw_vec *distinct = tw_draft_distinct(&draft, &n);
    if (n > 1) {
        chord before = chord_at(distinct, n, n - 1, alpha);
        chord own = chord_at(distinct, n, 0, alpha);
        for (size_t i = 0; i < n - !closed; i++) {
            chord after = chord_at(distinct, n, i + 1, alpha);
            tw_vec at_end = tw_vec_scale(own.step, 0.5);
            tw_vec leaving = closed || i > 0 ? tangent(own, before) : at_end;
            tw_vec arriving = closed || i + 2 < n ? tangent(own, after) : at_end;
            tw_draft_add(&draft,
                         tw_segment_hermite(distinct[i], leaving, arriving, distinct[(i + 1) % n]));
            before = own;
            own = after;
        }
    }
    free(distinct);
    tw_draft_place_distinct(&draft, NULL);
    return tw_draft_finish(&draft, TW_KEYPOINTS_ON_CURVE, error);
}
