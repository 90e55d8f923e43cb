/* How one part of a keyframe or a car is filled and stroked. */
#ifndef TW_RENDER_PAINT_H
#define TW_RENDER_PAINT_H

#include "render/figure/display_list.h"

typedef enum tw_ink_source {
    TW_INK_STYLE,   /* the layer's style decides */
    TW_INK_CURRENT, /* `currentColor` */
    TW_INK_OWN,
} tw_ink_source;

typedef struct tw_ink {
    tw_ink_source source;
    tw_color color; /* unless it is its own, only the alpha counts, as a factor */
} tw_ink;

typedef struct tw_paint {
    /* Artwork is drawn as SVG is, and its width is in its own units. Other paint is a keyframe's
     * changes to the layer's style: its width is in pixels, or NAN for the style's. */
    bool artwork;
    tw_ink fill, stroke;
    double width;
    int cap;  /* a tw_line_cap */
    int join; /* a tw_line_join */
    double miter_limit;
    double opacity;
} tw_paint;

/* SVG's keywords, in the order of their enums. NULL ends them. */
extern const char *const tw_line_cap_names[];
extern const char *const tw_line_join_names[];

static inline bool tw_paint_has_stroke(const tw_paint *paint) {
    return paint->stroke.color.a > 0 && paint->width > 0;
}

/* Artwork's paint at `scale` pixels to its unit. `unset` is the fill of a part that gives none. */
tw_draw_op tw_artwork_op(const tw_paint *paint, tw_color unset, tw_color current, double scale);

/* The paint at `u`, from 0 to 1, of the way from one op's to the other's. A stroke that only one
 * has thins away, and a fill fades. Caps and joins change halfway. */
tw_draw_op tw_draw_op_blend(tw_draw_op from, tw_draw_op to, double u);

/* Moves the op's transparency into its colours, unless it has a fill and a stroke to group. */
tw_draw_op tw_draw_op_simplify(tw_draw_op op);

#endif
