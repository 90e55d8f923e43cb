/* The scale bar and the north arrow of a picture whose unit is the metre. */
#ifndef TW_RENDER_SCALE_BAR_H
#define TW_RENDER_SCALE_BAR_H

#include "render/figure/display_list.h"
#include "render/figure/view.h"
#include "render/layers/computed_style.h"

/* What they add to the bottom margin, in pixels at a zoom of 1. */
#define TW_SCALE_BAR_MARGIN 24

/* `lift` is the pixels at the bottom of the canvas that something else has taken. */
void tw_scale_bar_draw(const tw_view *view, double lift, const tw_theme *theme,
                       tw_display_list *list);

#endif
