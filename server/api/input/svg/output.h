/* Shapes as they go into the document: one string of path data, or a list of painted parts. */
#ifndef TW_API_INPUT_SVG_OUTPUT_H
#define TW_API_INPUT_SVG_OUTPUT_H

#include "api/input/svg/state.h"

/* Start from {.css}. */
typedef struct tw_svg_output {
    const tw_css *css;
    bool outline_unpainted; /* a shape with no fill and no stroke is stroked, and not left out */
    size_t shapes;          /* met so far, whether or not they were selected */
    size_t unpainted;       /* left out so far */
    size_t points;
    tw_buffer data;
    json_t *parts;
} tw_svg_output;

/* Adds the shape that `state` belongs to, unless the file's `select` is the index of another. */
bool tw_svg_output_add(tw_svg_output *output, const tw_svg_state *state, const tw_outline *outline);

static inline bool tw_svg_output_is_empty(const tw_svg_output *output) {
    return output->points == 0;
}

/* The reader's result. `view_box` may be NULL. */
json_t *tw_svg_output_finish(tw_svg_output *output, const tw_box *view_box);

void tw_svg_output_free(tw_svg_output *output);

#endif
