/* The small grammars of SVG's attributes: numbers, lengths, transforms and viewports. */
#ifndef TW_API_INPUT_SVG_VALUES_H
#define TW_API_INPUT_SVG_VALUES_H

#include "api/input/svg/affine.h"

#define TW_SVG_SPACES " \t\r\n\f"

/* What 100% and 1em stand for. */
typedef struct tw_svg_units {
    double whole, em;
} tw_svg_units;

/* These read one item of a list, with the separator after it, and advance `text` if they can. */
bool tw_svg_next_number(const char **text, double *out);
bool tw_svg_next_length(const char **text, tw_svg_units units, double *out);

/* In user units. `fallback` if `text` is NULL or is not one length. */
double tw_svg_length(const char *text, tw_svg_units units, double fallback);

/* The place of `text` in a list that ends with NULL, or -1. Letter case does not matter. */
int tw_svg_keyword(const char *text, const char *const *keywords);

/* The attribute's grammar, or that of CSS in two dimensions. */
bool tw_svg_transform(const char *text, tw_affine *out);

/* A `transform-origin`, with percentages of `size`. */
tw_vec tw_svg_origin(const char *text, tw_vec size, double em);

/* False if `text` is NULL, or gives no box with an area. */
bool tw_svg_view_box(const char *text, tw_box *out);

/* Puts `view_box` into `viewport`, as a `preserveAspectRatio` says. That may be NULL. */
tw_affine tw_svg_fit(tw_box view_box, tw_box viewport, const char *aspect);

#endif
