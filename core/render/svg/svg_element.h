/* Baked ops as SVG elements. They use presentation attributes only, so that the file also works
 * inline under a strict Content-Security-Policy. No text of a request is ever copied. */
#ifndef TW_RENDER_SVG_ELEMENT_H
#define TW_RENDER_SVG_ELEMENT_H

#include "render/svg/svg_channel.h"

/* A tw_clip_sink, whose context is a tw_svg_file. */
void tw_svg_write_clip(void *context, const tw_clip *clip);

#endif
