/* Clears obstructing rings out of the way: a ring shrinks to a point early and grows back late, and
 * as a point it crosses nothing. */
#ifndef TW_MORPH_RING_COLLAPSE_H
#define TW_MORPH_RING_COLLAPSE_H

#include "morph/auto/blend/decomposition.h"
#include "morph/auto/trajectory.h"

/* Shrinks each ring pair in `key` by its scale. A ring pair's scale is at most its
 * root's. */
void tw_collapse_shrink(const tw_decomposition *split, const tw_key_pose *key);

/* Sets the key pose's scales and shrinks its pose. Each ring pair takes its collapse time, a
 * fraction of the interval, to vanish, and as long to return. A collapse time of 1 is the usual
 * case, which leaves it alone. */
void tw_collapse_apply(const tw_decomposition *split, const double *collapse_times,
                       const tw_key_pose *key);

/* Shortens the collapse times of the ring pairs that deviate most, and of their holes. False if
 * there was none to shorten. */
bool tw_collapse_sooner(const tw_decomposition *split, const double *max_deviation,
                        double *collapse_times);

#endif
