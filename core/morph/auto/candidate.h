/* One correspondence, and the best trajectory found for it so far. */
#ifndef TW_MORPH_CANDIDATE_H
#define TW_MORPH_CANDIDATE_H

#include "morph/auto/blend/blend_score.h"
#include "morph/auto/stepper.h"

/* It points into itself, so it must not be moved. */
typedef struct tw_candidate {
    tw_decomposition split;
    tw_contact_solver solver;
    bool apart; /* neither keyframe touches or crosses itself */
    tw_scored_blend blends[TW_BLEND_COUNT];
    double *collapse_times, *max_deviation; /* scratch for a run */
    tw_step_budget *budget;
    /* The result. */
    tw_trajectory trajectory;
    double score; /* lower is better; infinite until there is a trajectory that never crosses */
    const char *name;
    tw_scored_blend *chosen; /* it carries on into overshoot */

} tw_candidate;

/* A score that is not worth improving on. */
#define TW_GOOD_SCORE 0.2

/* The caller frees `out` whether or not this succeeds. */
bool tw_candidate_init(const tw_correspondence *map, tw_turn turn, bool extract_rigid,
                       tw_step_budget *budget, tw_candidate *out);
void tw_candidate_free(tw_candidate *candidate);

/* Whether some blend has few distortions and was not seen to cross. */
bool tw_candidate_is_plain(tw_candidate *candidate);

/* Follows the blends, the most promising first, until one gives a good trajectory. */
void tw_candidate_follow_blends(tw_candidate *candidate);

/* Follows a target whose own score is `score`. */
void tw_candidate_follow(tw_candidate *candidate, tw_target_source source, double score,
                         const char *name);

/* Takes the trajectory over if it scores better than the candidate's, and frees it if not. */
bool tw_candidate_offer(tw_candidate *candidate, tw_trajectory *trajectory, double score,
                        const char *name);

/* Falls back on the blend that crosses least. */
void tw_candidate_fall_back(tw_candidate *candidate);

/* Smooths the trajectory and restores its area. */
void tw_candidate_postprocess(tw_candidate *candidate);

/* Extends the trajectory to cover `range`. */
void tw_candidate_overshoot(tw_candidate *candidate, tw_range range);

#endif
