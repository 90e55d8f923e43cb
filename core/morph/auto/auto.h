/* The method `auto`: a search for a trajectory that does not cross and distorts little. */
#ifndef TW_MORPH_AUTO_H
#define TW_MORPH_AUTO_H

#include "base/cancel.h"
#include "morph/auto/trajectory.h"

typedef struct tw_auto_result {
    tw_correspondence map;
    tw_trajectory trajectory;
    const char *name;
    bool crosses; /* no trajectory was found that does not */
} tw_auto_result;

typedef struct tw_auto_request {
    const tw_shape *shapes;
    const tw_correspondence
        *map; /* the only one to try; NULL to match the shapes in several ways */
    tw_turn turn;
    tw_range range;
    double max_steps; /* of the step budget, if that is to be lower than usual; it also rules out
                         curve shortening */
} tw_auto_request;

/* The shapes are near 1 in size. The trajectory covers `range`; from 0 to 1 it does not depend on
 * it. The caller frees the parts of `out` whether or not this succeeds. */
bool tw_auto_plan(const tw_auto_request *request, const tw_cancel *cancel, tw_auto_result *out,
                  tw_error *error);

/* As for tw_plan_cost, in a usual case. The step budget bounds a hard one. */
tw_cost tw_auto_cost(double rings, double vertices, double *scratch);

/* What a coiled shape, such as a spiral, adds to that. */
tw_cost tw_auto_coil_cost(const tw_shape *shape);

#endif
