/* The cardinal spline: Hermite cubics with tangents tension·(next − previous). The ends of an open
 * path are their own neighbours. Unevenly spaced points can make it loop; catmull_rom.c does not.
 */
#include "curve/splines/points.h"

static tw_vec tangent_at(const tw_vec *points, size_t count, size_t i, double tension,
                         bool closed) {
    size_t previous = i > 0 ? i - 1 : closed ? count - 1 : i;
    size_t next = i + 1 < count ? i + 1 : closed ? 0 : i;
    return tw_vec_scale(tw_vec_sub(points[next], points[previous]), tension);
}

tw_path *tw_path_cardinal(const tw_vec *points, size_t count, double tension, bool closed,
                          tw_error *error) {
    if (!tw_points_check(points, count, error) ||
        !tw_check_range("tension", tension, 0, 1, error)) {
        return NULL;
    }
    tw_draft draft = tw_draft_start(points, count, closed);
    tw_vec leaving = tangent_at(points, count, 0, tension, closed);
    for (size_t i = 0; i < count - !closed; i++) {
        size_t next = i + 1 < count ? i + 1 : 0;
        tw_vec arriving = tangent_at(points, count, next, tension, closed);
        tw_draft_add(&draft, tw_segment_hermite(points[i], leaving, arriving, points[next]));
        leaving = arriving;
    }
    return tw_draft_finish(&draft, TW_KEYPOINTS_ON_CURVE, error);
}
