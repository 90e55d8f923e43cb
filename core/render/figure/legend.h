/* The legend of a path that is coloured by speed. */
#ifndef TW_RENDER_LEGEND_H
#define TW_RENDER_LEGEND_H

#include "render/figure/display_list.h"
#include "render/layers/computed_style.h"

/* What it adds to the bottom margin, in pixels at a zoom of 1. */
#define TW_LEGEND_MARGIN 36

void tw_legend_draw(tw_range speeds, tw_box canvas, const tw_theme *theme, tw_display_list *list);

#endif
