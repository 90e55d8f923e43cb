/* An outline over time: keyframes, and the morph between them. Building the morph is the costly
 * step, so it waits until the request's cost has been accepted. Start from {0}. */
#ifndef TW_ANIMATION_OUTLINE_CHANNEL_H
#define TW_ANIMATION_OUTLINE_CHANNEL_H

#include "morph/morph.h"

typedef struct tw_outline_channel {
    tw_keyframe *keyframes;
    tw_easing **easings; /* each keyframe's own, or NULL */
    size_t count;
    tw_morph_options options;
    size_t vertices; /* about how many the largest frame has */
    tw_morph *morph; /* NULL until built */
} tw_outline_channel;

tw_cost tw_outline_channel_cost(const tw_outline_channel *channel);

/* Does nothing to an empty channel, or to one that is built. */
bool tw_outline_channel_build(tw_outline_channel *channel, const tw_cancel *cancel,
                              tw_error *error);

void tw_outline_channel_free(tw_outline_channel *channel);

#endif
