/* What of a draw op can change over time. A channel's value is a list of vectors: the points of an
 * outline, a colour as (r, g) and (b, 0), or a number as its x. */
#ifndef TW_RENDER_BAKE_CHANNEL_H
#define TW_RENDER_BAKE_CHANNEL_H

#include "render/figure/display_list.h"

typedef enum tw_channel {
    TW_CHANNEL_OUTLINE,
    TW_CHANNEL_POSITION, /* of a sprite, or of an outline that moves as a rigid body */
    TW_CHANNEL_ANGLE,    /* the same, in degrees */
    TW_CHANNEL_LENGTH,   /* of a trail that is shown */
    TW_CHANNEL_FILL,     /* from 0 to 255 */
    TW_CHANNEL_FILL_OPACITY,
    TW_CHANNEL_STROKE,
    TW_CHANNEL_STROKE_OPACITY,
    TW_CHANNEL_WIDTH,
    TW_CHANNEL_OPACITY,
    TW_CHANNEL_COUNT,
} tw_channel;

/* The vectors in the op's value for this channel; 0 if an op of its kind has none. */
size_t tw_channel_size(const tw_draw_op *op, tw_channel channel);

tw_vec tw_channel_get(const tw_display_list *list, const tw_draw_op *op, tw_channel channel,
                      size_t index);

/* The error in pixels that is as visible as an error of 1 in the channel. */
double tw_channel_weight(const tw_draw_op *op, tw_channel channel);

/* Whether a player can blend one into the other: the same kind of op, with the same verbs. */
bool tw_ops_compatible(const tw_display_list *list, const tw_draw_op *a, const tw_draw_op *b);

#endif
