/* A picture as a list of items in pixels: the one description that the raster and SVG back ends
 * both read. Every line has round caps and joins. sketch.h adds the items. Start from {0}.
 *
 * A failure sticks, as it does in a tw_buffer. */
#ifndef TW_RENDER_DRAWING_H
#define TW_RENDER_DRAWING_H

#include "base/budget.h"
#include "base/vec.h"
#include "render/color/color.h"

typedef enum tw_verb {
    TW_VERB_MOVE,
    TW_VERB_LINE,
    TW_VERB_CONTROL, /* two of these come before each TW_VERB_CURVE */
    TW_VERB_CURVE,
    TW_VERB_CLOSE, /* a line back to the last move, whose point it repeats */
} tw_verb;

typedef struct tw_knot {
    tw_vec at;
    tw_verb verb;
} tw_knot;

typedef enum tw_item_kind {
    TW_ITEM_SHAPE, /* filled, then stroked */
    TW_ITEM_TRAIL, /* stroked lines that grow and shrink only at their end as time passes */
    TW_ITEM_DOTS,  /* a disc in the stroke's colour and width on each knot */
    TW_ITEM_CAR,   /* a sprite on its one knot */
} tw_item_kind;

typedef struct tw_item {
    tw_item_kind kind;
    tw_color fill, stroke; /* an alpha of 0 leaves either out */
    double width;
    bool even_odd;
    const struct tw_sprite *sprite;
    double angle;        /* the sprite's, in degrees */
    double opacity;      /* the sprite's */
    double length;       /* a trail's, once it is a key of an animation */
    size_t first, count; /* knots; at least one */
} tw_item;

typedef struct tw_drawing {
    tw_item *items;
    size_t item_count, item_capacity;
    tw_knot *knots;
    size_t knot_count, knot_capacity;
    /* Keep every knot, even far off the canvas, so that one frame's pair up with the next's. */
    bool keep_knots;
    const tw_budget *budget; /* once it is spent, a long walk fails */
    bool failed;
} tw_drawing;

void tw_drawing_add_knot(tw_drawing *drawing, tw_verb verb, tw_vec at);

/* The item takes the knots from its `first` on. If there are none it is left out. */
void tw_drawing_add_item(tw_drawing *drawing, tw_item item);

/* Drops all but the first `item_count` items. */
void tw_drawing_truncate(tw_drawing *drawing, size_t item_count);

/* A box around all that the item paints. */
tw_box tw_item_bounds(const tw_drawing *drawing, const tw_item *item);

/* Of straight lines, without the moves between them. */
double tw_knots_length(const tw_knot *knots, size_t count);

void tw_drawing_free(tw_drawing *drawing);

static inline tw_box tw_box_grow(tw_box box, double by) {
    return (tw_box){{box.min.x - by, box.min.y - by}, {box.max.x + by, box.max.y + by}};
}

static inline tw_vec tw_box_size(tw_box box) {
    return tw_vec_sub(box.max, box.min);
}

static inline bool tw_box_meets(tw_box a, tw_box b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

static inline bool tw_box_holds(tw_box box, tw_vec point) {
    return tw_box_meets(box, (tw_box){point, point});
}

#endif
