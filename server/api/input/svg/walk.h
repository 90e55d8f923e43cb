/* Going through an SVG file's elements in the order in which they are drawn. */
#ifndef TW_API_INPUT_SVG_WALK_H
#define TW_API_INPUT_SVG_WALK_H

#include "api/input/svg/output.h"

typedef struct tw_svg_walk {
    const tw_file *file;
    tw_svg_tree tree;
    tw_css css;
    tw_svg_output output;
    const tw_svg_element *top;      /* whose viewBox gives the units: the root, or a symbol */
    const tw_svg_element *selected; /* until the walk reaches it; then, or without one, NULL */
    const char *left_out;           /* the last kind of content that could not be kept */
} tw_svg_walk;

/* Adds the shapes of `selected` to the output, or those of the whole file if that is NULL. */
bool tw_svg_walk_tree(tw_svg_walk *w, const tw_svg_element *selected);

/* The top element's viewBox, or else its width and height. False if it has neither. */
bool tw_svg_top_box(const tw_svg_walk *w, tw_box *out);

#endif
