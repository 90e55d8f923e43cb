/* An outline with its arc length table, sampled by distance. */
#ifndef TW_CURVE_PATH_H
#define TW_CURVE_PATH_H

#include "base/cancel.h"
#include "base/cost.h"
#include "curve/batch.h"
#include "curve/outline.h"
#include "curve/span.h"

/* A point that the path was made from, and the distance at which the path passes it. A control
 * point that lies off the curve is passed beside it: at its Greville parameter, or halfway round
 * its corner. */
typedef struct tw_keypoint {
    tw_vec point;
    double s;
} tw_keypoint;

typedef enum tw_keypoint_role {
    TW_KEYPOINTS_ON_CURVE, /* the path runs through them */
    TW_KEYPOINTS_CONTROL,  /* they are a control polygon: a B-spline's, or rounded corners */
    TW_KEYPOINTS_BEZIER,   /* the control polygon of one Bézier */
    TW_KEYPOINTS_MEASURED, /* a track's points, which the curve passes near */
} tw_keypoint_role;

/* Where the last look-up ended, so that a nearby one need not search. Start from {0}. It changes
 * only the time that a look-up takes, never its result. */
typedef struct tw_cursor {
    size_t span;
} tw_cursor;

/* Measures `outline` and takes it over, also on failure. */
tw_path *tw_path_from_outline(tw_outline *outline, const tw_cancel *cancel, tw_error *error);

/* The same, with other keypoints than the segments' ends. On the way in, each one's `s` is its
 * segment's index plus its parameter there. Takes `keypoints` over too. */
tw_path *tw_path_with_keypoints(tw_outline *outline, tw_keypoint *keypoints, size_t count,
                                tw_keypoint_role role, const tw_cancel *cancel, tw_error *error);

/* A new path with the subpaths and keypoints of `count` others, one or more, in order. Keypoints at
 * the end of one part and at the start of the next get the same distance. */
tw_path *tw_path_join(tw_path *const *parts, size_t count, const tw_cancel *cancel,
                      tw_error *error);

/* The memory that it holds, and the time that one look-up takes. */
tw_cost tw_path_cost(const tw_path *path);

/* What each lap of a closed path adds to the heading. */
double tw_path_heading_per_lap(const tw_path *path);

const tw_outline *tw_path_outline(const tw_path *path);

/* In order along the path. A closed path lists its first keypoint again at the end. */
const tw_keypoint *tw_path_keypoints(const tw_path *path, size_t *count);
tw_keypoint_role tw_path_keypoint_role(const tw_path *path);

/* tw_path_at, with a cursor. */
tw_sample tw_path_seek(const tw_path *path, double s, tw_cursor *cursor);

/* tw_path_seek for each `s` of the batch, with the same bits, several times as fast. */
void tw_path_sample_batch(const tw_path *path, tw_sample_batch *batch, tw_cursor *cursor);

/* The same, but it may leave the headings and curvatures unset. */
void tw_path_position_batch(const tw_path *path, tw_sample_batch *batch, tw_cursor *cursor);

/* In order along the path. A path of length 0 has none. */
const tw_span *tw_path_spans(const tw_path *path, size_t *count);

/* The subpath that a row of the arc length table belongs to; 0 if the path has no length. */
size_t tw_path_subpath_of_span(const tw_path *path, size_t span);

/* tw_span_sample, but with unbounded curvature at a corner. */
tw_sample tw_path_on_span(const tw_path *path, const tw_span *span, double t, double s);

/* The sample at parameter `t` of a segment. At t = 1 it has the incoming direction. */
tw_sample tw_path_on_segment(const tw_path *path, size_t segment, double t);

/* De Casteljau's construction at distance `s` on a TW_KEYPOINTS_BEZIER path of n points: levels of
 * n − 1, n − 2, … 1 points, one after another in `out`, n·(n − 1)/2 in all. Returns the curve's
 * parameter there. */
double tw_path_construction(const tw_path *path, double s, tw_vec *out);

#endif
