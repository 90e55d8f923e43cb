/* An outline over time: keyframes, and the morph between them. Building the morph is the costly
 * step, so it waits until the request's cost has been accepted. Start from {0}. */
#ifndef TW_ANIMATION_OUTLINE_CHANNEL_H
#define TW_ANIMATION_OUTLINE_CHANNEL_H

#include "morph/morph.h"

/* What a keyframe points to, and the channel owns. */
typedef struct tw_keyframe_source {
    tw_easing *easing; /* its own, or NULL */
    tw_anchor *anchors;
    tw_part *parts;
    tw_outline *outlines;    /* one for each part */
    struct tw_paint *paints; /* one for each part */
} tw_keyframe_source;

typedef struct tw_outline_channel {
    tw_keyframe *keyframes;
    tw_keyframe_source *sources;
    size_t count;
    bool painted;     /* some keyframe has paint of its own */
    bool has_artwork; /* some keyframe is an SVG file's parts */
    bool has_view_box;
    tw_box view_box; /* which holds every keyframe, and is the default view */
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
