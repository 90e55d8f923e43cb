/* What a whole picture is drawn on. */
#ifndef TW_RENDER_CANVAS_H
#define TW_RENDER_CANVAS_H

#include "animation/animation.h"
#include "base/vec.h"
#include "render/color/color.h"
#include "render/underlay.h"

#define TW_DEFAULT_WIDTH 800
#define TW_DEFAULT_HEIGHT 600

struct tw_canvas {
    int width, height;
    tw_color background;
    bool has_view;                 /* otherwise the view fits the layers */
    tw_vec view_corner, view_size; /* the corner has the least x and y */
    bool y_up;
    bool has_time; /* PNG and SVG then show that one moment */
    double time;
    unsigned plays; /* 0: for ever */
    tw_underlay underlay;
};

static inline tw_canvas tw_canvas_default(void) {
    return (tw_canvas){
        .width = TW_DEFAULT_WIDTH, .height = TW_DEFAULT_HEIGHT, .background = {255, 255, 255, 255}};
}

#endif
