/* A picture as a list of draw ops, in pixels: the one description that the raster and vector back
 * ends read. path_builder.h adds the ops. Start from {0}.
 *
 * A failure sticks, as it does in a tw_buffer. */
#ifndef TW_RENDER_DISPLAY_LIST_H
#define TW_RENDER_DISPLAY_LIST_H

#include "base/cancel.h"
#include "base/vec.h"
#include "render/color/color.h"

typedef enum tw_verb {
    TW_VERB_MOVE,
    TW_VERB_LINE,
    TW_VERB_CONTROL, /* two of these come before each TW_VERB_CURVE */
    TW_VERB_CURVE,
    TW_VERB_CLOSE, /* a line back to the last move, whose point it repeats */
} tw_verb;

typedef struct tw_path_element {
    tw_vec at;
    tw_verb verb;
} tw_path_element;

typedef enum tw_draw_op_kind {
    TW_DRAW_SHAPE, /* filled, then stroked */
    TW_DRAW_TRAIL, /* stroked lines that grow and shrink only at their end as time passes */
    TW_DRAW_DOTS,  /* a disc in the stroke's colour and width on each element */
    TW_DRAW_CAR,   /* a sprite on its one element */
} tw_draw_op_kind;

typedef enum tw_line_cap {
    TW_CAP_ROUND,
    TW_CAP_BUTT,
    TW_CAP_SQUARE,
} tw_line_cap;

typedef enum tw_line_join {
    TW_JOIN_ROUND,
    TW_JOIN_MITER,
    TW_JOIN_BEVEL,
} tw_line_join;

typedef struct tw_draw_op {
    tw_draw_op_kind kind;
    tw_color fill, stroke;                   /* an alpha of 0 leaves either out */
    bool fill_is_current, stroke_is_current; /* but for its alpha, that colour is `currentColor` */
    bool even_odd;
    bool winds_one_way; /* no winding number of the fill has the other sign */
    bool exact_stroke;  /* drawn as SVG defines a stroke, and not as a quick line */
    tw_line_cap cap;    /* round unless `exact_stroke`, as is `join` */
    tw_line_join join;
    double width, miter_limit;
    double transparency; /* of a shape's fill and stroke as one group: 1 less SVG's `opacity` */
    const struct tw_sprite *sprite;
    double angle;        /* the sprite's, in degrees */
    double opacity;      /* the sprite's */
    double length;       /* a trail's, once it is a key of an animation */
    size_t first, count; /* elements; at least one */
} tw_draw_op;

typedef struct tw_display_list {
    tw_draw_op *ops;
    size_t op_count, op_capacity;
    tw_path_element *elements;
    size_t element_count, element_capacity;
    /* Keep every element, even far off the canvas, so that one frame's pair up with the next's. */
    bool keep_elements;
    const tw_cancel *cancel; /* a long walk polls it, and fails */
    bool failed;
} tw_display_list;

void tw_display_list_add_element(tw_display_list *list, tw_verb verb, tw_vec at);

/* The op takes the elements from its `first` on. If there are none it is left out. */
void tw_display_list_add_op(tw_display_list *list, tw_draw_op op);

/* Drops all but the first `op_count` ops. */
void tw_display_list_truncate(tw_display_list *list, size_t op_count);

/* How far its paint may reach beyond its elements. */
double tw_draw_op_reach(const tw_draw_op *op);

/* A box around all that the op paints. */
tw_box tw_draw_op_bounds(const tw_display_list *list, const tw_draw_op *op);

/* Of straight lines, without the moves between them. */
double tw_elements_length(const tw_path_element *elements, size_t count);

void tw_display_list_free(tw_display_list *list);

#endif
