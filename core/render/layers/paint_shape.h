/* One shape of a morph, put where its layer has it at a given time. */
#ifndef TW_RENDER_PAINT_SHAPE_H
#define TW_RENDER_PAINT_SHAPE_H

#include "render/layers/painter.h"

/* Closed rings are filled by the even-odd rule, and open ones only stroked. An op of dots marks
 * the vertices. */
void tw_paint_shape(const tw_layer_state *state, const tw_shape *shape, double t, tw_draw_op op,
                    tw_display_list *list);

/* A line from each vertex of one shape to the same vertex of the other. */
void tw_builder_matches(const tw_shape *from, const tw_outline_pose *start, const tw_shape *to,
                        const tw_outline_pose *end, tw_path_builder *builder);

#endif
