/* The one cost by which proposals are compared: what a viewer would notice in their frames. */
#ifndef TW_MORPH_SCORE_H
#define TW_MORPH_SCORE_H

#include "morph/plans/coverage.h"
#include "morph/plans/proposal.h"

typedef struct tw_scorer {
    const tw_morph_task *task;
    tw_box box;                      /* of both shapes' ink */
    tw_coverage shared;              /* by both */
    tw_coverage drawn;               /* scratch */
    double inks[2], shared_ink;      /* in cells */
    double asymmetries[TW_MAX_AXES]; /* of the shapes themselves */
} tw_scorer;

/* Also finds the task's axes of symmetry. NULL if the work failed. */
tw_scorer *tw_scorer_create(tw_morph_task *task);

/* Lower is better: 0.1 is as bad as everything travelling a tenth of the size. Infinite if the work
 * failed. */
double tw_score(tw_scorer *scorer, const tw_proposal *proposal);

/* Of the shifts, the one whose removal from the target lays most ink on the source. False unless
 * that is clearly more than without. */
bool tw_best_shift(tw_scorer *scorer, const tw_vec *shifts, size_t count, tw_vec *best);

/* Whether the frame at any of `samples` fractions crosses, or the work failed. */
bool tw_proposal_crosses(tw_workspace *work, const tw_proposal *proposal, size_t samples);

#endif
