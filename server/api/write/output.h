/* Where an answer's text goes. Numbers are written straight into it, with no tree in between. */
#ifndef TW_API_WRITE_OUTPUT_H
#define TW_API_WRITE_OUTPUT_H

#include "animation/writer.h"

typedef struct tw_output {
    tw_buffer *buffer;
    int digits;
    const tw_cancel *cancel;
    size_t samples_left; /* under the limit */
    size_t unchecked;    /* samples since cancellation was last checked */
    tw_error *error;     /* why a writer returned false */
    const tw_animation *animation;
} tw_output;

static inline tw_output tw_output_for(const tw_animation *animation, const tw_cancel *cancel,
                                      tw_buffer *buffer, tw_error *error) {
    return (tw_output){buffer,         animation->digits,     cancel, animation->max_samples,
                       .error = error, .animation = animation};
}

/* Counts samples or vertices that are about to be written. Fails past the limit, on cancellation,
 * or when memory has run out. */
bool tw_output_spend(tw_output *out, size_t samples);

static inline void tw_output_text(tw_output *out, const char *text) {
    tw_buffer_text(out->buffer, text);
}

/* `before`, then the number. One that is not finite is null. */
void tw_output_number(tw_output *out, const char *before, double value);
void tw_output_bool(tw_output *out, const char *before, bool value);

/* `before`, then [[x,y],…]. */
void tw_output_points(tw_output *out, const char *before, const tw_vec *points, size_t count);

#endif
