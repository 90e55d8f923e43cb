/* Adding one op to a display list: begin, give its points in the view's units, end. */
#ifndef TW_RENDER_PATH_BUILDER_H
#define TW_RENDER_PATH_BUILDER_H

#include "curve/outline.h"
#include "render/figure/display_list.h"
#include "render/figure/view.h"

/* How far, in pixels, what is drawn may stray from the true curve. */
#define TW_DRAW_TOLERANCE 0.05

/* Pixels between the canvas and the guard while a list keeps its elements: as far out as a
 * browser's single precision holds a hundredth of a pixel. */
#define TW_BAKING_GUARD_GAP 100000

typedef struct tw_path_builder {
    tw_display_list *list;
    tw_view view;
    tw_draw_op op;
    tw_box guard;       /* every element stays inside */
    tw_vec start, last; /* of the subpath, in pixels, before clipping */
    tw_vec last_in_x;   /* `last` once it is clipped left and right */
    bool open;          /* a subpath is under way */
    double deviation;   /* how far the last line is, at most, from the points that it replaced */
    unsigned pieces;    /* counted by tw_builder_poll */
} tw_path_builder;

static inline tw_draw_op tw_stroked(tw_color color, double width) {
    return (tw_draw_op){.kind = TW_DRAW_SHAPE, .stroke = color, .width = width};
}

static inline tw_draw_op tw_filled(tw_color color) {
    return (tw_draw_op){.kind = TW_DRAW_SHAPE, .fill = color};
}

static inline tw_draw_op tw_dotted(tw_color color, double diameter) {
    return (tw_draw_op){.kind = TW_DRAW_DOTS, .stroke = color, .width = diameter};
}

/* Every subpath of a filled op gets closed. */
tw_path_builder tw_builder_begin(tw_display_list *list, const tw_view *view, tw_draw_op op);

void tw_builder_move(tw_path_builder *builder, tw_vec to);
/* Acts as a move if no subpath is under way. */
void tw_builder_line(tw_path_builder *builder, tw_vec to);
void tw_builder_cubic(tw_path_builder *builder, tw_vec first, tw_vec second, tw_vec to);
void tw_builder_close(tw_path_builder *builder);

/* A subpath of one line. */
void tw_builder_segment(tw_path_builder *builder, tw_vec from, tw_vec to);
void tw_builder_outline(tw_path_builder *builder, const tw_outline *outline);

/* The place of a dot or a car. */
void tw_builder_point(tw_path_builder *builder, tw_vec at);

/* For a long walk to ask after each piece. False once the list has failed or the work is
 * cancelled. */
bool tw_builder_poll(tw_path_builder *builder);

void tw_builder_end(tw_path_builder *builder);

/* Adds a whole op that is one dot. */
void tw_builder_dot(tw_display_list *list, const tw_view *view, tw_draw_op dot, tw_vec at);

#endif
