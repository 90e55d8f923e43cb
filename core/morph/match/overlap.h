/* Recognising a shape that was edited in places, and is elsewhere just as it was. */
#ifndef TW_MORPH_MATCH_OVERLAP_H
#define TW_MORPH_MATCH_OVERLAP_H

#include "morph/match/loop.h"

/* Leaves `fit` without pins unless much of the two closed loops coincides. Its pins then come in
 * twos, at the start and end of each shared stretch, and a last one closes the lap. */
bool tw_overlap_fit(const tw_loop loops[2], tw_fit *fit, tw_error *error);

#endif
