/* A morph's keyframes: their shapes, times and easings. */
#ifndef TW_API_READ_KEYFRAMES_H
#define TW_API_READ_KEYFRAMES_H

#include "animation/layer.h"
#include "api/read/field.h"

/* What the rest of the document says about its keyframes. */
typedef struct tw_keyframe_settings {
    double tolerance; /* of flattening; 0 for the default */
    bool closed;      /* every subpath, as a fill closes them */
    int fill_rule;    /* of path data: its place in tw_fill_rule_names, or -1 */
    bool unfilled;    /* the layer's style has no fill */
    double duration;  /* over which keyframes without a time spread */
    bool duration_given;
} tw_keyframe_settings;

/* Of a keyframe that is an object. */
extern const tw_field tw_keyframe_fields[];

/* Fills the layer's outline channel, and sets its duration. Its easing must have been read. */
bool tw_keyframes_read(const tw_node *list, const tw_keyframe_settings *settings, tw_layer *layer);

#endif
