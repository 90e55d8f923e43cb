/* Blending colours in OKLab (Ottosson, 2020), in which equal steps look equal. */
#ifndef TW_RENDER_OKLAB_H
#define TW_RENDER_OKLAB_H

#include "render/color/color.h"
#include "render/color/color_space.h"

tw_channels tw_color_to_oklab(tw_color color);

/* From `a` at 0 to `b` at 1, with premultiplied alpha, as CSS's color-mix() does. */
tw_color tw_color_mix_oklab(tw_color a, tw_color b, double u);

#endif
