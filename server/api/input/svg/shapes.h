/* Paths and basic shapes as outlines. */
#ifndef TW_API_INPUT_SVG_SHAPES_H
#define TW_API_INPUT_SVG_SHAPES_H

#include "api/input/svg/state.h"

/* Fills `out`, which starts empty and stays so if the state's element is no shape or has no size.
 * A basic shape starts where SVG 2's equivalent path does, and runs the same way. A path also
 * sets the state's `data`. */
bool tw_svg_shape_outline(const tw_file *file, tw_svg_state *state, tw_outline *out);

#endif
