/* Filters are not applied, but one may replace a shape by its shadow. */
#ifndef TW_API_INPUT_SVG_FILTER_H
#define TW_API_INPUT_SVG_FILTER_H

#include "api/input/svg/state.h"

/* Finds whether the element's own colours reach the output of its filter, if it has one. */
bool tw_svg_filter_shows_source(tw_svg_tree *tree, const tw_svg_state *state, bool *shows);

#endif
