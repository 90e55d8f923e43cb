/* Cutting outlines: into dashes, and along lines. Curves are first flattened. */
#ifndef TW_API_INPUT_SVG_CUT_H
#define TW_API_INPUT_SVG_CUT_H

#include "api/input/svg/state.h"

/* The same as lines alone, with every subpath closed if it is `filled`. The caller frees `out`
 * whether or not this succeeds. */
bool tw_svg_flatten(tw_svg_tree *tree, const tw_outline *outline, bool filled, tw_outline *out);

/* How far `lines` reach to the left of the line through `edge`, as seen on a screen. */
double tw_svg_overshoot(const tw_outline *lines, const tw_segment *edge);

/* Removes what lies there. A filled ring is closed along the edge, and a stroke is broken. */
bool tw_svg_cut_along(tw_svg_tree *tree, tw_outline *lines, const tw_segment *edge, bool filled);

bool tw_svg_is_dashed(const tw_svg_state *state);

/* The dashes of `outline`, which is in the state's own units. The caller frees `out` whether or
 * not this succeeds. */
bool tw_svg_dash(tw_svg_tree *tree, const tw_svg_state *state, const tw_outline *outline,
                 tw_outline *out);

#endif
