/* One keyframe of a morph. */
#ifndef TW_API_READ_KEYFRAME_H
#define TW_API_READ_KEYFRAME_H

#include "api/read/keyframes.h"

/* Reads the channel's next keyframe, for which it has the capacity. Its time is NAN and its easing
 * NULL unless it gives them. `vertices_left` counts down the limit on samples. */
bool tw_keyframe_read(const tw_node *node, const tw_keyframe_settings *settings,
                      size_t *vertices_left, tw_outline_channel *channel);

#endif
