/* Recognising a moved, turned and scaled copy, however its edges are divided. */
#ifndef TW_MORPH_MATCH_COPY_H
#define TW_MORPH_MATCH_COPY_H

#include "morph/match/loop.h"

/* Leaves `fit` without pins unless the second loop is a copy of the first. Of the ways in which it
 * is, takes the one nearest the aim. */
bool tw_copy_fit(const tw_loop loops[2], tw_aim aim, tw_fit *fit, tw_error *error);

/* Whether a shape of several rings is a copy as a whole, and the least turn that makes it one.
 * `spreads` has each ring's. Rings that all share one centre are not recognised. */
bool tw_copy_turn(const tw_shape shapes[2], tw_spread *const spreads[2], tw_turn turn,
                  double *angle);

#endif
