/* The unconstrained interpolation that gives the stepper its target poses. */
#ifndef TW_MORPH_EDGE_BLEND_H
#define TW_MORPH_EDGE_BLEND_H

#include "morph/auto/blend/decomposition.h"

/* Each edge blends straight within a frame that turns. The kinds differ in how the frames do. */
typedef enum tw_blend_kind {
    TW_BLEND_ALIGNED,   /* with the ring as a whole */
    TW_BLEND_LIMBS,     /* with the stretch of outline around the edge */
    TW_BLEND_INTRINSIC, /* with the edge itself */
    TW_BLEND_COUNT,
} tw_blend_kind;

typedef struct tw_edge_blend {
    const tw_decomposition *split;
    tw_blend_kind kind;
    double *turns;  /* of each edge's frame */
    tw_vec *ends;   /* each edge at the second keyframe, in its frame */
    size_t steps;   /* that it takes to follow it closely */
    double looping; /* the fraction of its outline that turns the wrong way round, and must loop */
    double *scales; /* scratch for what each ring was scaled by */
} tw_edge_blend;

/* `split` must outlive `out`, which the caller frees whether or not this succeeds. */
bool tw_edge_blend_init(const tw_decomposition *split, tw_blend_kind kind, tw_edge_blend *out,
                        tw_error *error);
void tw_edge_blend_free(tw_edge_blend *blend);

/* In the rigid motion's frame. Every ring is scaled to the area that it should have. */
void tw_edge_blend_pose(tw_edge_blend *blend, double u, tw_vec *pose);

/* What the ring pair's ring in `pose` must be scaled by to have the area that it should at `u`. */
double tw_area_correction(const tw_decomposition *split, size_t pair, const tw_vec *pose, double u);

#endif
