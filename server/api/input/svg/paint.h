/* A shape's fill or stroke as one colour. */
#ifndef TW_API_INPUT_SVG_PAINT_H
#define TW_API_INPUT_SVG_PAINT_H

#include "api/input/svg/state.h"
#include "render/color/color.h"

typedef struct tw_svg_flat_paint {
    bool current; /* it is `currentColor`, which the file leaves to its user */
    bool unset;   /* no element gives a fill, so it is black unless its user does */
    tw_color color;
    double opacity; /* 0 if there is no paint */
} tw_svg_flat_paint;

/* `property` is TW_SVG_FILL or TW_SVG_STROKE. A gradient becomes its mean over `bounds`, the
 * shape's box in its own units. */
bool tw_svg_paint_of(const tw_css *css, const tw_svg_state *state, tw_svg_property property,
                     tw_box bounds, tw_svg_flat_paint *out);

#endif
