/* Baked channels as the rules inside @keyframes. */
#ifndef TW_RENDER_CSS_KEYFRAMES_H
#define TW_RENDER_CSS_KEYFRAMES_H

#include "render/bake/bake.h"

/* One animated property. Start with `last_offset` at -1. */
typedef struct tw_css_property {
    const tw_animation *animation;
    tw_channel channel; /* the outline is clip-path, the position translate, and the angle rotate */
    tw_buffer rules;
    tw_buffer declaration; /* of the latest key */
    size_t key_count;
    double last_offset; /* of the latest rule, in units of its last decimal */
} tw_css_property;

/* Adds the keys of the clip's one op. */
void tw_css_property_add(tw_css_property *property, const tw_clip *clip);

void tw_css_property_free(tw_css_property *property);

#endif
