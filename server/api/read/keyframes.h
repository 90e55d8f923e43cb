/* A morph's keyframes: their shapes, times and easings. */
#ifndef TW_API_READ_KEYFRAMES_H
#define TW_API_READ_KEYFRAMES_H

#include "api/read/node.h"
#include "morph/morph.h"

/* Start from {0}. */
typedef struct tw_keyframes {
    tw_keyframe *items;
    size_t count;
    tw_easing **easings; /* each keyframe's own or NULL, and then the document's */
    double duration; /* the last keyframe's time, or the document's duration if that is longer */
} tw_keyframes;

/* Reads `keyframes`, `duration`, `easing`, `tolerance` and `closed`. Keyframes that nothing times
 * spread over `standard_duration`. The caller frees `out` whether or not this succeeds. */
bool tw_keyframes_read(const tw_node *document, double standard_duration, tw_keyframes *out);

void tw_keyframes_free(tw_keyframes *keyframes);

#endif
