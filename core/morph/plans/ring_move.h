/* How one ring becomes its partner. */
#ifndef TW_MORPH_RING_MOVE_H
#define TW_MORPH_RING_MOVE_H

#include "morph/plans/proposal.h"

/* Adds a ring to the proposal. The rings are both open or both closed, and run the same way. With
 * `by_commands`, rings that have as many commands, or as many corners, are matched by them. */
bool tw_move_ring(const tw_morph_task *task, const tw_ring rings[2], bool by_commands,
                  tw_proposal *out);

/* Whether the longest arcs of both rings have one centre. */
bool tw_common_centre(const tw_morph_task *task, const tw_ring rings[2], tw_vec *centre);

#endif
