/* A coarse level of detail of a dense correspondence, on which a trajectory is quick to find. */
#ifndef TW_MORPH_COARSEN_H
#define TW_MORPH_COARSEN_H

#include "morph/auto/stepper.h"

/* A vertex of the dense correspondence, seen from the edge of the coarse level that passes it by.
 */
typedef struct tw_detail_offset {
    size_t a, b;       /* the edge's ends in the coarse level */
    tw_vec places[2];  /* at each keyframe, in a frame where the edge runs from (0, 0) to (1, 0) */
    double lengths[2]; /* of the edge */
} tw_detail_offset;

typedef struct tw_coarse_level {
    tw_correspondence map;
    tw_detail_offset *details;
    size_t detail_count;
    const tw_trajectory *trajectory; /* of `map` */
    tw_vec *pose;
} tw_coarse_level;

/* Keeps within `tolerance` of each keyframe. The caller frees `out` whether or not this succeeds.
 */
bool tw_coarse_level_init(const tw_correspondence *dense, const double tolerance[2],
                          tw_step_budget *budget, tw_coarse_level *out);
void tw_coarse_level_free(tw_coarse_level *coarse);

/* A target for the dense correspondence, in which the details ride on a trajectory of the coarse
 * level. */
tw_target_source tw_coarse_level_targets(tw_coarse_level *coarse, const tw_trajectory *trajectory);

#endif
