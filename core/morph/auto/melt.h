/* The way round for shapes that are too coiled to be blended: each is melted until it is not. */
#ifndef TW_MORPH_AUTO_MELT_H
#define TW_MORPH_AUTO_MELT_H

#include "morph/auto/trial.h"

/* Melts the main ring until no stretch of it turns back by more than `coil` radians, and offers the
 * trial a track that goes through the two melted shapes. Other rings vanish meanwhile. */
void tw_melt(tw_trial *trial, double coil);

#endif
