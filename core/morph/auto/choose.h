/* The method `auto`: trying ways to get from one shape to another, and keeping the best. */
#ifndef TW_MORPH_AUTO_CHOOSE_H
#define TW_MORPH_AUTO_CHOOSE_H

#include "base/cancel.h"
#include "morph/auto/track.h"

typedef struct tw_choice {
    tw_pairing pairing;
    tw_track track;
    const char *name;
} tw_choice;

/* The shapes are near 1 in size. The track covers `range`; from 0 to 1 it does not depend on it.
 * The caller frees the parts of `out` whether or not this succeeds. */
bool tw_choose(const tw_shape shapes[2], tw_morph_options options, tw_range range,
               const tw_cancel *cancel, tw_choice *out, tw_error *error);

#endif
