/* Last touches to a track. Neither can make it cross. */
#ifndef TW_MORPH_AUTO_POLISH_H
#define TW_MORPH_AUTO_POLISH_H

#include "morph/auto/contact.h"
#include "morph/auto/course.h"
#include "morph/auto/track.h"

/* Evens out sudden changes of speed, as where one part slips off another. */
void tw_polish_motion(tw_contacts *contacts, tw_track *track);

/* Scales each pose to the area that it should have, if the shape is in one piece. */
void tw_polish_area(const tw_course *course, tw_track *track);

#endif
