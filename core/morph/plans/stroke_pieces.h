/* Dividing strokes, and drawing them on and off along their own length. */
#ifndef TW_MORPH_STROKE_PIECES_H
#define TW_MORPH_STROKE_PIECES_H

#include "morph/plans/proposal.h"

/* The stretch between two fractions of the length, as an open stroke. It runs backward if `to` is
 * less than `from`. On a closed stroke they may run on for a lap. It has no points if the work
 * failed. */
tw_ring tw_stroke_stretch(tw_workspace *work, tw_ring stroke, double from, double to);

/* Lists the stretches of the task's strokes between its axes of symmetry. */
bool tw_cut_at_axes(const tw_morph_task *task, tw_end end, tw_shape *list);

/* Adds to the latest ring a stroke that only keyframe `end` has, and that draws back to its first
 * point. With `inward`, the vertices are added from its tip to there. */
bool tw_add_tail(tw_workspace *work, tw_ring tail, tw_end end, bool inward, tw_proposal *out);

/* Marks the latest ring as closed in the keyframes where its ends meet. */
void tw_close_where_ends_meet(tw_proposal *proposal);

/* Adds what the task's shapes share, with its loose ends, and lists the rest of each. False if they
 * share nothing, or only whole strokes. */
bool tw_keep_shared(const tw_morph_task *task, tw_shape rest[2], tw_proposal *out);

#endif
