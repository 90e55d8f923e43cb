/* The ways to drive a path. */
#ifndef TW_API_READ_DRIVE_H
#define TW_API_READ_DRIVE_H

#include "api/subject.h"

/* The fields of the ways in which the car's pace gives the duration, and of the way in which the
 * duration gives the pace. NULL ends each list. */
extern const char *const tw_pace_fields[];
extern const char *const tw_duration_fields[];

/* Makes the subject's motion on its path, and its easing if it has one. With `pace_only`, the
 * duration fields are not the drive's, and the motion stays NULL if no other is given. */
bool tw_drive_read(const tw_node *document, bool pace_only, tw_subject *subject);

#endif
