/* One Bézier of any degree, and de Casteljau's construction on it. */
#include "base/array.h"
#include "base/error.h"
#include "curve/splines/points.h"

static void add_bezier(tw_draft *draft, const tw_vec *points, size_t count) {
    if (count <= 4) {
        tw_draft_add(draft, count == 2 ? tw_segment_line(points[0], points[1])
                            : count == 3
                                ? tw_segment_quadratic(points[0], points[1], points[2])
                                : tw_segment_cubic(points[0], points[1], points[2], points[3]));
        return;
    }
    tw_vec *deltas = tw_array_create(count - 1, sizeof *deltas);
    draft->outline.deltas = deltas;
    draft->failed = draft->failed || !deltas;
    for (size_t i = 0; deltas && i + 1 < count; i++) {
        deltas[i] = tw_vec_sub(points[i + 1], points[i]);
    }
    tw_draft_add(draft, (tw_segment){TW_SEGMENT_BEZIER, points[0], points[count - 1],
                                     .bezier = {deltas, count - 1}});
}

tw_path *tw_path_bezier(const tw_vec *points, size_t count, tw_error *error) {
    if (count > TW_BEZIER_MAX_POINTS) {
        tw_error_set(error, TW_INVALID, "points",
                     "a bezier takes at most %d points, not %zu; a bspline takes any number",
                     TW_BEZIER_MAX_POINTS, count);
        return NULL;
    }
    if (!tw_points_check(points, count, error)) {
        return NULL;
    }
    tw_draft draft = tw_draft_start(points, count, false);
    add_bezier(&draft, points, count);
    for (size_t i = 0; i < count; i++) {
        tw_draft_place(&draft, i, (double)i / (double)(count - 1));
    }
    return tw_draft_finish(&draft, TW_KEYPOINTS_BEZIER, NULL, error);
}

double tw_path_construction(const tw_path *path, double s, tw_vec *out) {
    size_t span_count;
    const tw_span *spans = tw_path_spans(path, &span_count);
    double t = 0;
    if (span_count > 0) {
        tw_cursor cursor = {0};
        tw_path_seek(path, s, &cursor);
        t = tw_span_parameter(&spans[cursor.span], s - spans[cursor.span].s0);
        t = s >= tw_path_length(path) ? 1 : t;
    }
    size_t count;
    const tw_keypoint *controls = tw_path_keypoints(path, &count);
    for (size_t i = 0; i + 1 < count; i++) {
        out[i] = tw_vec_lerp(controls[i].point, controls[i + 1].point, t);
    }
    for (size_t width = count - 1; width > 1; width--) {
        for (size_t i = 0; i + 1 < width; i++) {
            out[width + i] = tw_vec_lerp(out[i], out[i + 1], t);
        }
        out += width;
    }
    return t;
}
