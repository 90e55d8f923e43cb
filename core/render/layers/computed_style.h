/* A style with its defaults filled in, as CSS's computed style has them: the palette, the sizes and
 * the default marks. */
#ifndef TW_RENDER_COMPUTED_STYLE_H
#define TW_RENDER_COMPUTED_STYLE_H

#include "render/canvas.h"
#include "render/style.h"

/* What a whole picture shares. */
typedef struct tw_theme {
    tw_color background; /* the background, or white where that is see-through */
    tw_color text;       /* labels */
    tw_color guide;      /* control polygons and axes */
    tw_color grid;       /* the grid */
    tw_color accent;
    bool dark;
    bool show_labels; /* the canvas is large enough for labels to be read */
    double zoom;      /* of default sizes: 1 on a canvas of the default size */
} tw_theme;

tw_theme tw_theme_for(const tw_canvas *canvas);

typedef struct tw_computed_style {
    unsigned marks;
    tw_color color;      /* of dots and other marks: the stroke's, unless that is hidden */
    tw_color last_color; /* what `color` turns into over a morph's overview */
    tw_color stroke, fill;
    double width;
    tw_color paint; /* the car's */
} tw_computed_style;

tw_computed_style tw_style_compute(const tw_animation *animation, const tw_layer *layer,
                                   const tw_theme *theme, bool overview);

/* On an icon's canvas the default stops shrinking at 1.2 pixels, so that it stays solid. */
static inline double tw_style_stroke_width(const tw_style *style, double zoom) {
    return style->stroke_width.given ? style->stroke_width.value : 3 * tw_max(zoom, 0.4);
}

/* The marks that the style asks for, or else the defaults. */
unsigned tw_style_marks(const tw_animation *animation, const tw_layer *layer, bool overview);

#endif
