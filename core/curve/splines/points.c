#include "curve/splines/points.h"

#include "base/array.h"
#include "base/error.h"

#include <stdlib.h>

bool tw_points_check(const tw_vec *points, size_t count, tw_error *error) {
    if (count < 2) {
        return tw_fail(error, TW_INVALID, "points", "a path needs at least 2 points, not %zu",
                       count);
    }
    if (!tw_check_list("points", points, count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!tw_point_in_range(points[i])) {
            return tw_fail(error, TW_INVALID, "points",
                           "point %zu is (%g, %g); coordinates must be within ±%g", i, points[i].x,
                           points[i].y, TW_MAX_COORDINATE);
        }
    }
    return true;
}

tw_draft tw_draft_start(const tw_vec *points, size_t count, bool closed) {
    tw_draft draft = {.keypoint_count = count + closed, .closed = closed};
    draft.keypoints = tw_array_create(draft.keypoint_count, sizeof *draft.keypoints);
    draft.failed = !draft.keypoints;
    for (size_t i = 0; draft.keypoints && i < draft.keypoint_count; i++) {
        draft.keypoints[i] = (tw_keypoint){points[i < count ? i : 0], (double)i};
    }
    return draft;
}

void tw_draft_add(tw_draft *draft, tw_segment segment) {
    draft->failed = draft->failed || !tw_outline_add(&draft->outline, segment, false, NULL);
}

void tw_draft_place(tw_draft *draft, size_t keypoint, double place) {
    if (draft->keypoints) {
        draft->keypoints[keypoint].s = place;
    }
}

static bool is_new(const tw_draft *draft, size_t i) {
    return i == 0 || !tw_vec_equal(draft->keypoints[i].point, draft->keypoints[i - 1].point);
}

tw_vec *tw_draft_distinct(tw_draft *draft, size_t *count) {
    *count = 0;
    tw_vec *points = draft->failed ? NULL : tw_array_create(draft->keypoint_count, sizeof *points);
    draft->failed = !points;
    for (size_t i = 0; points && i < draft->keypoint_count; i++) {
        if (is_new(draft, i)) {
            points[(*count)++] = draft->keypoints[i].point;
        }
    }
    *count -= draft->closed && *count > 1; /* the return to the first point */
    return points;
}

void tw_draft_place_distinct(tw_draft *draft, const double *places) {
    size_t distinct = 0;
    for (size_t i = 0; !draft->failed && i < draft->keypoint_count; i++) {
        distinct += i > 0 && is_new(draft, i);
        draft->keypoints[i].s = places ? places[distinct] : (double)distinct;
    }
}

tw_path *tw_draft_finish(tw_draft *draft, tw_keypoint_role role, const tw_cancel *cancel,
                         tw_error *error) {
    if (!draft->failed && draft->outline.segment_count == 0) {
        tw_draft_add(draft, tw_segment_line(draft->keypoints[0].point, draft->keypoints[0].point));
    }
    if (draft->failed) {
        tw_outline_free(&draft->outline);
        free(draft->keypoints);
        tw_fail_memory(error);
        return NULL;
    }
    draft->outline.subpaths[0].closed = draft->closed;
    return tw_path_with_keypoints(&draft->outline, draft->keypoints, draft->keypoint_count, role,
                                  cancel, error);
}
