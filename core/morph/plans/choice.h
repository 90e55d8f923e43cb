/* Chooses how to morph two shapes: whole plans are proposed, the simplest first, and compared by
 * one cost. */
#ifndef TW_MORPH_CHOICE_H
#define TW_MORPH_CHOICE_H

#include "morph/plans/proposal.h"

/* Whether the shapes are small enough for this. */
bool tw_can_choose(const tw_shape shapes[2], bool strokes);

/* False if the work failed, or no proposal meets the task's anchors. Anchors that the best proposal
 * meets anyway change nothing. */
bool tw_choose_proposal(tw_morph_task *task, tw_proposal *out);

/* As for tw_plan_cost, for this many pairs of parts. */
tw_cost tw_choice_cost(double parts, double vertices, double *scratch);

#endif
