/* Reading SVG path data. */
#ifndef TW_CURVE_SVG_PARSE_H
#define TW_CURVE_SVG_PARSE_H

#include "curve/outline.h"

/* What a path may hold. */
typedef struct tw_svg_limits {
    size_t points;
    double coordinate;
} tw_svg_limits;

/* Fills `out`, which the caller frees whether or not this succeeds. A syntax error gives the
 * offset of the character. `points`, unless NULL, gets the number of points that were read. Past a
 * limit the status is TW_TOO_LARGE, and the field is "points" or "coordinate". */
bool tw_svg_parse(const char *text, size_t length, tw_svg_limits limits, tw_outline *out,
                  size_t *points, tw_error *error);

#endif
