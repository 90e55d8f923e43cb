/* A moving pass as SVG elements that animate themselves with SMIL, which also runs inside <img>. */
#ifndef TW_RENDER_SVG_ANIMATE_H
#define TW_RENDER_SVG_ANIMATE_H

#include "render/layers/render_context.h"

/* The file's clock starts at the start of the animation's span, which must have some length. */
bool tw_svg_animate(tw_render_context *render, size_t pass, tw_buffer *out, tw_error *error);

#endif
