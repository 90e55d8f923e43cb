/* The fields that say at which times an animation is sampled. */
#ifndef TW_API_READ_TIMELINE_H
#define TW_API_READ_TIMELINE_H

#include "api/read/field.h"
#include "timing/timeline.h"

#define TW_DEFAULT_FPS 30
/* No format can show a shorter time. */
#define TW_MIN_PLAY_FOR 1e-3

extern const tw_field tw_timeline_fields[];     /* fps, steps, at */
extern const tw_field tw_range_fields[];        /* from, to, play_for */
extern const tw_field tw_easing_input_fields[]; /* steps, at */

/* The caller frees `out->at` whether or not these succeed. */
bool tw_timeline_read(const tw_node *document, double duration, tw_timeline *out);
bool tw_easing_inputs_read(const tw_node *document, tw_timeline *out);

/* `to`, or the duration if it is within the rounding of a printed duration or of a sum. */
static inline double tw_range_end(double to, double duration) {
    return to >= duration * (1 - 1e-9) ? duration : to;
}

#endif
