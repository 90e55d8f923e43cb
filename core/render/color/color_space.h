/* The colour spaces of CSS, and the way from each to sRGB. */
#ifndef TW_RENDER_COLOR_SPACE_H
#define TW_RENDER_COLOR_SPACE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct tw_channels {
    double v[3];
} tw_channels;

typedef struct tw_color_space {
    const char *name;
    bool predefined;     /* written color(name …), not name(…) */
    bool legacy_syntax;  /* also has the form with commas */
    double reference[3]; /* what 100% is in each channel; 0 for a hue, which is in degrees */
    tw_channels (*to_srgb)(tw_channels); /* 0 to 1 inside the gamut */
} tw_color_space;

/* NULL if there is none. Letter case does not matter. */
const tw_color_space *tw_color_space_named(const char *name, size_t length, bool predefined);

#endif
