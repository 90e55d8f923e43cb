/* One frame of a morph, put where its layer has it at a given time. */
#ifndef TW_RENDER_PAINT_SHAPE_H
#define TW_RENDER_PAINT_SHAPE_H

#include "render/layers/painter.h"

/* A frame that is shown among others is an outline, over a wash that lets those show through. */
typedef struct tw_frame_look {
    double width_factor, opacity; /* of the outline */
    double wash;                  /* the fill's opacity */
} tw_frame_look;

/* Fills and strokes each part: in its own paint, or as `look` says unless that is NULL. */
void tw_paint_frame(const tw_layer_state *state, const tw_frame *frame, double t,
                    const tw_frame_look *look, tw_display_list *list);

void tw_paint_vertices(const tw_layer_state *state, const tw_shape *shape, double t,
                       tw_display_list *list);

/* A line from each vertex of one shape to the same vertex of the other. */
void tw_builder_matches(const tw_shape *from, const tw_outline_pose *start, const tw_shape *to,
                        const tw_outline_pose *end, tw_path_builder *builder);

#endif
