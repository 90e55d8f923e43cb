/* The fail-safe for a move that still has collisions after the springs. */
#ifndef TW_MORPH_IMPACT_ZONES_H
#define TW_MORPH_IMPACT_ZONES_H

#include "morph/auto/collision/broad_phase.h"

/* Changes `pose` until the move to it has no impact. `zones` and `shifts` are scratch for one value
 * a vertex. False if the budget ran out. */
bool tw_impact_zones_resolve(tw_swept_bvh *bvh, const tw_vec *from, tw_vec *pose, size_t *zones,
                             tw_vec *shifts);

#endif
