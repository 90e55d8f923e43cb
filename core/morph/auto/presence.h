/* Getting rings out of each other's way. A ring can shrink to a point early, and grow back late; as
 * a point it crosses nothing. */
#ifndef TW_MORPH_AUTO_PRESENCE_H
#define TW_MORPH_AUTO_PRESENCE_H

#include "morph/auto/course.h"
#include "morph/auto/track.h"

/* Shrinks each link in the stop's pose by its scale. A link's scale is at most its root's. */
void tw_presence_shrink(const tw_course *course, const tw_stop *stop);

/* Sets the stop's scales and shrinks its pose. Each link takes its window's share of the interval
 * to vanish, and as long to return. A window of 1 is the usual case, which leaves it alone. */
void tw_presence_apply(const tw_course *course, const double *windows, const tw_stop *stop);

/* Shortens the windows of the links most to blame, and of their holes. False if there was none to
 * shorten. */
bool tw_presence_hurry(const tw_course *course, const double *blame, double *windows);

#endif
