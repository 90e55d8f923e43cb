/* Ruled lines at round values, with their numbers. */
#ifndef TW_RENDER_GRID_H
#define TW_RENDER_GRID_H

#include "render/figure/display_list.h"
#include "render/figure/view.h"
#include "render/layers/computed_style.h"

/* What a graph's numbers add to its left and bottom margins, in pixels at a zoom of 1. */
#define TW_GRID_AXIS_MARGIN 32

/* Square cells over the whole canvas, numbered along its left and bottom edges. */
void tw_grid_draw(const tw_view *view, const tw_theme *theme, tw_display_list *list);

/* The grid of a chart: inside `frame`, with numbers and the axes' names outside it. */
void tw_grid_draw_chart(const tw_view *view, tw_box frame, const tw_theme *theme,
                        const char *x_name, const char *y_name, tw_display_list *list);

/* That of an easing's graph. */
void tw_grid_draw_axes(const tw_view *view, tw_box frame, const tw_theme *theme,
                       tw_display_list *list);

#endif
