#include "animation/outline_channel.h"

#include <stdlib.h>

tw_cost tw_outline_channel_cost(const tw_outline_channel *channel) {
    return channel->count > 0 ? tw_morph_cost(channel->keyframes, channel->count, channel->options)
                              : (tw_cost){0, 0};
}

bool tw_outline_channel_build(tw_outline_channel *channel, const tw_cancel *cancel,
                              tw_error *error) {
    if (channel->count == 0 || channel->morph) {
        return true;
    }
    channel->morph = tw_morph_from_keyframes(channel->keyframes, channel->count, channel->options,
                                             cancel, error);
    return channel->morph != NULL;
}

void tw_outline_channel_free(tw_outline_channel *channel) {
    tw_morph_free(channel->morph);
    for (size_t i = 0; i < channel->count; i++) {
        tw_shape_free(&channel->keyframes[i].shape);
        tw_keyframe_source *source = &channel->sources[i];
        for (size_t k = 0; k < channel->keyframes[i].part_count; k++) {
            tw_outline_free(&source->outlines[k]);
        }
        tw_easing_free(source->easing);
        free(source->anchors);
        free(source->parts);
        free(source->outlines);
        free(source->paints);
    }
    free(channel->keyframes);
    free(channel->sources);
    *channel = (tw_outline_channel){0};
}
