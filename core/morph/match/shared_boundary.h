/* Recognising a shape that was edited in places, and is elsewhere just as it was. */
#ifndef TW_MORPH_SHARED_BOUNDARY_H
#define TW_MORPH_SHARED_BOUNDARY_H

#include "morph/match/measured_ring.h"

/* Leaves `fit` without anchors unless much of the two closed rings coincides. Its anchors then come
 * in twos, at the start and end of each shared stretch, and a last one closes the lap. */
bool tw_shared_boundary_align(const tw_measured_ring loops[2], tw_alignment *fit, tw_error *error);

#endif
