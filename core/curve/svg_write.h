/* Writing SVG path data. */
#ifndef TW_CURVE_SVG_WRITE_H
#define TW_CURVE_SVG_WRITE_H

#include "base/buffer.h"
#include "curve/outline.h"

/* Absolute M, L, Q, C, A and Z commands with `digits` significant digits. SVG has no Bézier above
 * degree three, so one becomes cubics that stay within `tolerance` of it. */
void tw_svg_write(const tw_outline *outline, int digits, double tolerance, tw_buffer *out);

#endif
