/* Turns the chosen proposal into a plan that outlives the workspace. */
#ifndef TW_MORPH_FINISH_H
#define TW_MORPH_FINISH_H

#include "morph/plan.h"
#include "morph/plans/proposal.h"

/* Sets the plan's correspondence, paths, reach and lacking edges. Its rings follow the order,
 * direction and start of `written`, the source as it was given. The proposal is used up. */
bool tw_finish_proposal(const tw_morph_task *task, const tw_shape *written, tw_proposal *proposal,
                        tw_plan *plan);

#endif
