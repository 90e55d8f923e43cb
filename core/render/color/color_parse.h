/* Reading CSS colours. */
#ifndef TW_RENDER_COLOR_PARSE_H
#define TW_RENDER_COLOR_PARSE_H

#include "render/color/color.h"

/* False if `text` is not a colour. */
bool tw_color_parse(const char *text, tw_color *out);

#endif
