/* The plans that take one keyframe to the next: one for each pair of parts, and each part left
 * over. */
#ifndef TW_MORPH_INTERVAL_H
#define TW_MORPH_INTERVAL_H

#include "morph/plan.h"

/* Start from {0}. */
typedef struct tw_interval_plans {
    tw_plan *plans; /* from back to front */
    size_t count, capacity;
    size_t vertex_count, ring_count; /* of a frame */
    bool by_index;
} tw_interval_plans;

/* Fails unless the keyframes, of which the first has this index, can be matched by index. */
bool tw_interval_check_index(const tw_keyframe pair[2], size_t index, tw_error *error);

/* `range` holds the fractions that will be asked for. The caller frees `out` whether or not this
 * succeeds. */
bool tw_interval_plans_init(const tw_keyframe pair[2], size_t index, tw_morph_options options,
                            tw_range range, const tw_cancel *cancel, tw_interval_plans *out,
                            tw_error *error);

/* What that takes and keeps. It adds to `scratch` the bytes that it holds only meanwhile. */
tw_cost tw_interval_plans_cost(const tw_keyframe pair[2], tw_morph_options options,
                               double *scratch);

/* About how many vertices a frame will have. */
size_t tw_interval_vertex_estimate(const tw_keyframe pair[2], tw_match match);

void tw_interval_plans_free(tw_interval_plans *interval);

#endif
