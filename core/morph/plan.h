/* How a part of one keyframe becomes its partner in the next. It is made once, and then gives the
 * points at any fraction. */
#ifndef TW_MORPH_PLAN_H
#define TW_MORPH_PLAN_H

#include "morph/auto/trajectory.h"
#include "morph/edge_interpolation.h"
#include "morph/vertex_path.h"

/* Whether both keyframes have an edge. It is also the index of a frame part's stroke. */
typedef enum tw_presence {
    TW_LASTING,
    TW_VANISHING,
    TW_APPEARING,
} tw_presence;

typedef struct tw_plan {
    tw_morph_method method;
    const char *name;        /* of what was used */
    size_t parts[2];         /* of the keyframes, or TW_NO_PART */
    bool strokes;            /* it has no fill, so its rings need not be painted together */
    double unit;             /* the length that the coordinates below are counted in */
    tw_correspondence map;   /* the keyframes, exactly */
    tw_presence *presences;  /* of the edge from each vertex; NULL if all last */
    tw_range reach;          /* of fractions; beyond it the shape holds still */
    tw_polar *edges;         /* for vector and intrinsic */
    tw_ring_motion *motions; /* for intrinsic */
    tw_vertex_path *paths;   /* for auto, from a proposal */
    tw_waypoint *waypoints;
    tw_trajectory trajectory; /* for auto, without one */
} tw_plan;

/* Matches the rings one to one, or by index, with no proposals. `options.match` is not the default.
 */
bool tw_plan_as_written(tw_plan *plan, const tw_shape shapes[2], tw_morph_options options,
                        tw_range range, const tw_cancel *cancel, tw_error *error);

/* What that takes and keeps. It adds to `scratch` the bytes that it holds only meanwhile. The rates
 * here and in the estimates that it sums are from tests/bench/morph-speed.js. */
tw_cost tw_plan_cost(tw_morph_options options, double rings, double vertices, double *scratch);

/* Prepares the plan's method, once it has its correspondence. */
bool tw_plan_prepare(tw_plan *plan, tw_turn turn, tw_error *error);

/* Writes `map.count` points. */
void tw_plan_blend(const tw_plan *plan, double u, tw_vec *points);

/* Widens `box` to hold every frame in the range. */
bool tw_plan_bounds(const tw_plan *plan, tw_range range, const tw_cancel *cancel, tw_box *box,
                    tw_error *error);

void tw_plan_free(tw_plan *plan);

#endif
