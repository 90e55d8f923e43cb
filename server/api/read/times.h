/* The way to drive that gives a time for each keypoint. */
#ifndef TW_API_READ_TIMES_H
#define TW_API_READ_TIMES_H

#include "animation/layer.h"
#include "api/read/field.h"

extern const tw_field tw_times_fields[];
/* These shape a motion by times, but do not choose that way to drive. */
extern const tw_field tw_pause_fields[];

/* Makes the layer's motion along its path. */
bool tw_times_read(const tw_node *document, tw_layer *layer);

/* Checks the pause fields of a document that is driven in another way, and notes that they are
 * idle. */
bool tw_pauses_ignore(const tw_node *document);

#endif
