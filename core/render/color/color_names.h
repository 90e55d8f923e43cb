/* The colours that CSS has names for. */
#ifndef TW_RENDER_COLOR_NAMES_H
#define TW_RENDER_COLOR_NAMES_H

#include "render/color/color.h"

/* Letter case does not matter. */
bool tw_color_named(const char *name, size_t length, tw_color *out);

/* The name that a misspelt one most likely meant. */
const char *tw_color_nearest_name(const char *name);

#endif
