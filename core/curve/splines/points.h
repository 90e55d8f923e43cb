/* What the paths that are made from a list of points have in common. */
#ifndef TW_CURVE_SPLINES_POINTS_H
#define TW_CURVE_SPLINES_POINTS_H

#include "base/error.h"
#include "curve/path.h"

/* Beyond this, a product of a few coordinates could overflow. */
#define TW_MAX_COORDINATE 1e15

static inline bool tw_point_in_range(tw_vec point) {
    return fabs(point.x) <= TW_MAX_COORDINATE && fabs(point.y) <= TW_MAX_COORDINATE;
}

/* There must be two or more, all finite and within TW_MAX_COORDINATE. */
bool tw_points_check(const tw_vec *points, size_t count, tw_error *error);

/* A path under construction: one subpath, and a keypoint for each point that was given. */
typedef struct tw_draft {
    tw_outline outline;
    tw_keypoint *keypoints;
    size_t keypoint_count;
    bool closed;
    bool failed; /* out of memory; tw_draft_finish reports it */
} tw_draft;

/* Keypoint i starts out at the beginning of segment i. */
tw_draft tw_draft_start(const tw_vec *points, size_t count, bool closed);
void tw_draft_add(tw_draft *draft, tw_segment segment);

/* Puts a keypoint at `place`: a segment's index plus a parameter in it. */
void tw_draft_place(tw_draft *draft, size_t keypoint, double place);

/* The points without their immediate repeats, from malloc; NULL if the draft has failed. */
tw_vec *tw_draft_distinct(tw_draft *draft, size_t *count);

/* Puts each keypoint where its distinct point is: at places[j] for point j, or at j if `places` is
 * NULL. A closed path has one more place, for the return. */
void tw_draft_place_distinct(tw_draft *draft, const double *places);

/* Measures the draft, and frees it. One with no segment becomes a path of length 0. */
tw_path *tw_draft_finish(tw_draft *draft, tw_keypoint_role role, const tw_cancel *cancel,
                         tw_error *error);

#endif
