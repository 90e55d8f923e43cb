/* A correspondence decomposed into a rigid motion and a local deformation. */
#ifndef TW_MORPH_DECOMPOSITION_H
#define TW_MORPH_DECOMPOSITION_H

#include "morph/auto/blend/rigid_motion.h"
#include "morph/edge_interpolation.h"

typedef struct tw_ring_decomposition {
    tw_ring_motion motion;
    double areas[2]; /* both 0 if the area means nothing */
    bool is_point[2];
    bool holds_centre;
    bool pinned; /* some of its outline is in the same place in both keyframes */
} tw_ring_decomposition;

typedef struct tw_decomposition {
    tw_rigid_motion rigid;
    size_t main;                /* the longest outer ring pair */
    double reverse_turnings[2]; /* of that ring pair, as tw_ring_max_reverse_turning gives them */
                                /* The rest is in the rigid motion's frame. */
    tw_correspondence local;    /* with no edge of zero length */
    tw_ring_decomposition *rings;
    tw_polar *edges;
    double *weights; /* of each vertex in its ring's centre */
} tw_decomposition;

/* Unless `extract_rigid`, the rigid motion stands still at the origin. The caller frees `out`
 * whether or not this succeeds. */
bool tw_decomposition_init(const tw_correspondence *map, tw_turn turn, bool extract_rigid,
                           tw_decomposition *out, tw_error *error);
void tw_decomposition_free(tw_decomposition *split);

static inline tw_end tw_more_coiled_end(const tw_decomposition *split) {
    return split->reverse_turnings[TW_TO] > split->reverse_turnings[TW_FROM] + TW_NEAR_TIE
               ? TW_TO
               : TW_FROM;
}

/* The ring pair's centre among `points`. */
tw_vec tw_decomposition_centre(const tw_decomposition *split, const tw_ring_pair *pair,
                               const tw_vec *points);

#endif
