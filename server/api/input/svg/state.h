/* How and where an element is drawn, given the elements that it is drawn within. */
#ifndef TW_API_INPUT_SVG_STATE_H
#define TW_API_INPUT_SVG_STATE_H

#include "api/input/svg/properties.h"

typedef struct tw_svg_state {
    const tw_svg_element *element; /* NULL outside the root */
    const struct tw_svg_state *outer;
    int depth;
    const char *data; /* the `d` of a path that has no error in it, or NULL */
    tw_svg_properties properties;
    tw_affine map;   /* from its user units to the root's */
    tw_vec viewport; /* the size that percentages refer to */
    double pixel;    /* the root's units in a pixel, at the size that the file gives itself */
    double opacity;  /* its own, times that of its groups */
    const struct tw_svg_clip *clip;
} tw_svg_state;

/* The state of `element` within `outer`. For a shape, it fills `outline`, in the shape's own units;
 * the caller frees that whether or not this succeeds. */
bool tw_svg_enter(const tw_css *css, const tw_svg_element *element, const tw_svg_state *outer,
                  tw_svg_state *out, tw_outline *outline);

/* For lengths that are neither horizontal nor vertical. */
tw_svg_units tw_svg_diagonal_units(const tw_svg_state *state);

/* Two attributes of its element, the first horizontal and the second vertical. */
tw_vec tw_svg_pair(const tw_svg_state *state, const char *x, const char *y, tw_vec fallback);

#endif
