/* A blend, with its distortion and crossings sampled at a few poses. Scores are relative errors:
 * 0.1 is as bad as a perimeter that is 10% off throughout. */
#ifndef TW_MORPH_BLEND_SCORE_H
#define TW_MORPH_BLEND_SCORE_H

#include "morph/auto/blend/edge_blend.h"
#include "morph/auto/collision/response.h"

typedef struct tw_scored_blend {
    tw_edge_blend blend;
    double distortion;            /* a score: mainly its mean errors of perimeter and area */
    double crossing;              /* the fraction of its poses that cross */
    const double *collapse_times; /* of the run that follows it */
} tw_scored_blend;

/* The caller frees the blend whether or not this succeeds. */
bool tw_scored_blend_init(const tw_decomposition *split, const tw_contact_solver *solver,
                          tw_blend_kind kind, tw_scored_blend *out);

/* The score to expect from following it with contact, from using it as it is, and from using it
 * between keyframes that cross themselves anyway. */
typedef double tw_blend_cost_function(const tw_scored_blend *scored);
double tw_blend_expected_cost(const tw_scored_blend *scored);
double tw_blend_cost_unresolved(const tw_scored_blend *scored);
double tw_blend_distortion(const tw_scored_blend *scored);

/* The best whose kind is not among the bits of `tried`. */
tw_scored_blend *tw_scored_blend_best(tw_scored_blend blends[TW_BLEND_COUNT], unsigned tried,
                                      tw_blend_cost_function *score);

#endif
