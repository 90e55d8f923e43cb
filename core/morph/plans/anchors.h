/* Anchors say that a place on one outline goes to a place on the other. */
#ifndef TW_MORPH_ANCHORS_H
#define TW_MORPH_ANCHORS_H

#include "morph/plans/proposal.h"

/* Whether the anchor leads from the first shape's outline to the second's. */
bool tw_anchor_joins(const tw_anchor *anchor, const tw_shape *from, const tw_shape *to);

/* The first of the task's anchors that does, past `after` unless that is NULL; or NULL. */
const tw_anchor *tw_anchor_between(const tw_morph_task *task, const tw_shape *from,
                                   const tw_shape *to, const tw_anchor *after);

/* The same for two rings. */
const tw_anchor *tw_anchor_between_rings(const tw_morph_task *task, tw_ring from, tw_ring to,
                                         const tw_anchor *after);

/* Gives the task its own copy of those of its anchors that join its shapes. */
bool tw_task_select_anchors(tw_morph_task *task);

/* Whether the proposal takes each of the task's anchors from its place to its target. */
bool tw_meets_anchors(const tw_morph_task *task, const tw_proposal *proposal);

#endif
