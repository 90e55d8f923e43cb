/* Adding one item to a drawing: begin, give its points in the view's units, end. */
#ifndef TW_RENDER_SKETCH_H
#define TW_RENDER_SKETCH_H

#include "curve/outline.h"
#include "render/figure/drawing.h"
#include "render/figure/view.h"

/* How far, in pixels, what is drawn may stray from the true curve. */
#define TW_SKETCH_TOLERANCE 0.05

typedef struct tw_sketch {
    tw_drawing *drawing;
    tw_view view;
    tw_item item;
    tw_box guard;       /* every knot stays inside */
    tw_vec start, last; /* of the subpath, in pixels, before clipping */
    tw_vec last_in_x;   /* `last` once it is clipped left and right */
    bool open;          /* a subpath is under way */
    double strayed;     /* how far the last line is, at most, from the points that it replaced */
    unsigned pieces;    /* counted by tw_sketch_goes_on */
} tw_sketch;

static inline tw_item tw_stroked(tw_color color, double width) {
    return (tw_item){.kind = TW_ITEM_SHAPE, .stroke = color, .width = width};
}

static inline tw_item tw_filled(tw_color color) {
    return (tw_item){.kind = TW_ITEM_SHAPE, .fill = color};
}

static inline tw_item tw_dotted(tw_color color, double diameter) {
    return (tw_item){.kind = TW_ITEM_DOTS, .stroke = color, .width = diameter};
}

/* Every subpath of a filled item gets closed. */
tw_sketch tw_sketch_begin(tw_drawing *drawing, const tw_view *view, tw_item item);

void tw_sketch_move(tw_sketch *sketch, tw_vec to);
/* Acts as a move if no subpath is under way. */
void tw_sketch_line(tw_sketch *sketch, tw_vec to);
void tw_sketch_cubic(tw_sketch *sketch, tw_vec first, tw_vec second, tw_vec to);
void tw_sketch_close(tw_sketch *sketch);

/* A subpath of one line. */
void tw_sketch_segment(tw_sketch *sketch, tw_vec from, tw_vec to);
void tw_sketch_outline(tw_sketch *sketch, const tw_outline *outline);

/* The place of a dot or a car. */
void tw_sketch_point(tw_sketch *sketch, tw_vec at);

/* For a long walk to ask after each piece. False once the drawing has failed or its budget is
 * spent. */
bool tw_sketch_goes_on(tw_sketch *sketch);

void tw_sketch_end(tw_sketch *sketch);

/* Adds a whole item that is one dot. */
void tw_sketch_dot(tw_drawing *drawing, const tw_view *view, tw_item dot, tw_vec at);

#endif
