/* A baked channel as an SVG attribute, and as the SMIL element that animates it. SMIL also runs
 * inside <img>. The attribute has the first key, for viewers that do not animate. */
#ifndef TW_RENDER_SVG_CHANNEL_H
#define TW_RENDER_SVG_CHANNEL_H

#include "render/bake/bake.h"

typedef struct tw_svg_file {
    const tw_animation *animation;
    tw_buffer *out;
    const tw_style *style; /* of the layer that is being written, or NULL */
    int decimals;          /* of outlines */
    double dash_length;    /* longer than the trail that is being written */
    uint64_t *sprite_ids;  /* by the sprite's layer; 0 until it is defined */
} tw_svg_file;

/* Writes ` name="value"`, unless the channel is absent, or has SVG's default throughout. */
void tw_svg_attribute(const tw_svg_file *file, const tw_baked_op *op, tw_channel channel);

/* Writes nothing unless the channel changes. */
void tw_svg_animate(const tw_svg_file *file, const tw_baked_op *op, tw_channel channel);

/* Opens a group that is visible only for the clip's time. */
void tw_svg_open_clip(const tw_svg_file *file, const tw_clip *clip);

#endif
