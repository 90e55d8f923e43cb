/* Laying a track by following a guide, step by step. */
#ifndef TW_MORPH_AUTO_MARCH_H
#define TW_MORPH_AUTO_MARCH_H

#include "morph/auto/contact.h"
#include "morph/auto/guide.h"
#include "morph/auto/track.h"

typedef struct tw_march {
    tw_guide *guide;
    tw_contacts *contacts; /* NULL to follow the guide wherever it goes */
    tw_effort *effort;
    /* Results, as shares of the shape's size. */
    double strayed; /* from the guide: the mean over vertices and time */
    double jolt;    /* the farthest that a vertex moved toward or away from it in one step */
} tw_march;

/* Lays a track from one keyframe to the other, starting at `start`. False if it could not get
 * there. The caller frees `out` either way. */
bool tw_march_across(tw_march *march, tw_end start, tw_track *out);

/* Extends a track to cover overshoot, as far as the effort lasts. */
void tw_march_beyond(tw_march *march, tw_range range, tw_track *track);

#endif
