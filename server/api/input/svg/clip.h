/* Clip paths, masks and viewports. Those that are one convex shape are applied. */
#ifndef TW_API_INPUT_SVG_CLIP_H
#define TW_API_INPUT_SVG_CLIP_H

#include "api/input/svg/state.h"

/* Start from {0}, and free `edges` once the state that it was added to is done with. */
typedef struct tw_svg_clip {
    tw_outline edges; /* a convex polygon in the root's units, clockwise on a screen */
    const struct tw_svg_clip *outer;
} tw_svg_clip;

/* Confines `state` to a box in its own units. */
bool tw_svg_clip_to_box(tw_svg_tree *tree, tw_svg_state *state, tw_box box, tw_svg_clip *clip);

/* Confines `state` to what its TW_SVG_CLIP_PATH or TW_SVG_MASK names, or adds a note. */
bool tw_svg_clip_to(const tw_css *css, tw_svg_state *state, tw_svg_property property,
                    tw_svg_clip *clip);

/* If `outline` reaches out of the clips, it is replaced by the lines that are left, and `cut` is
 * set. A stroke is cut at its centre line; `width` is 0 for a fill. */
bool tw_svg_clip_apply(tw_svg_tree *tree, const tw_svg_clip *clip, double width,
                       tw_outline *outline, bool *cut);

#endif
