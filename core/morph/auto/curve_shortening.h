/* For outlines too coiled to blend: each is uncoiled, and the simpler shapes are blended. Answers
 * call this "melt". */
#ifndef TW_MORPH_CURVE_SHORTENING_H
#define TW_MORPH_CURVE_SHORTENING_H

#include "morph/auto/candidate.h"

/* Shortens the main ring until no stretch of it turns back by more than `reverse_turning` radians,
 * and offers the candidate a trajectory that goes through the two shortened shapes. Other rings
 * vanish meanwhile. */
void tw_curve_shortening(tw_candidate *candidate, double reverse_turning);

#endif
