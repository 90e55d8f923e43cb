/* The splines that pass through their points, and can pass them in given directions. */
#ifndef TW_CURVE_SPLINES_WAYPOINTS_H
#define TW_CURVE_SPLINES_WAYPOINTS_H

#include "curve/splines/points.h"

typedef struct tw_waypoints {
    const tw_vec *points;
    size_t count;
    bool closed;
    /* NULL, or for each point the direction of travel in degrees, or NAN. A point that is repeated
     * with another heading is a corner: the path arrives with the first and leaves with the last.
     */
    const double *headings;
    bool merge_repeats; /* a cardinal spline makes no loop at a repeated point; the others never do
                         */
    const tw_cancel *cancel;
} tw_waypoints;

tw_path *tw_spline_cardinal(tw_waypoints waypoints, double tension, tw_error *error);
tw_path *tw_spline_catmull_rom(tw_waypoints waypoints, double alpha, tw_error *error);
/* With continuous curvature, which is 0 at an open end that has no heading. */
tw_path *tw_spline_natural(tw_waypoints waypoints, tw_error *error);

/* These two do not pass through their points, and ignore headings. */
tw_path *tw_spline_bspline(tw_waypoints controls, tw_error *error);
tw_path *tw_spline_polyline(tw_waypoints controls, double radius, tw_error *error);

/* How many segments of a cardinal spline have tangents so long that they double back or loop.
 * `first` gets the keypoint at which the first of them starts. */
size_t tw_spline_overshoots(const tw_path *path, size_t *first);

/* The rest is for those splines' own files. */

/* A waypoint, and the derivatives with which the spline's segments arrive there and leave. */
typedef struct tw_spline_node {
    tw_vec point;
    tw_vec arriving, leaving;
    bool directed; /* a heading has set them */
} tw_spline_node;

typedef struct tw_spline {
    tw_draft draft;
    tw_spline_node *nodes; /* a closed spline does not repeat its first */
    size_t count;          /* 0 if the draft has failed */
    const tw_cancel *cancel;
} tw_spline;

/* Checks the waypoints, and sets the derivatives at those that have headings. */
bool tw_spline_init(tw_spline *spline, tw_waypoints waypoints, tw_error *error);

/* The chord from node `i` to the next, which is the first after the last. */
static inline tw_vec tw_spline_chord(const tw_spline *spline, size_t i) {
    return tw_vec_sub(spline->nodes[(i + 1) % spline->count].point, spline->nodes[i].point);
}

static inline size_t tw_spline_segment_count(const tw_spline *spline) {
    return spline->count > 1 ? spline->count - !spline->draft.closed : 0;
}

/* Adds the Hermite cubics between the nodes to the draft. */
void tw_spline_add_cubics(tw_spline *spline);

/* Measures the draft, and frees the spline. */
tw_path *tw_spline_finish(tw_spline *spline, tw_error *error);

#endif
