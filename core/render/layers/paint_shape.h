/* One shape of a morph, put where its layer has it at a given time. */
#ifndef TW_RENDER_PAINT_SHAPE_H
#define TW_RENDER_PAINT_SHAPE_H

#include "render/layers/painter.h"

/* A shape is turned about its centre, which then goes to `at`. */
typedef struct tw_placing {
    tw_vec centre, turn, at;
    double s; /* along the path that it rides */
} tw_placing;

tw_placing tw_placing_at(const tw_actor *actor, double t);

/* Closed rings are filled by the even-odd rule, and open ones only stroked. An item of dots marks
 * the vertices. */
void tw_paint_shape(const tw_actor *actor, const tw_shape *shape, double t, tw_item item,
                    tw_drawing *drawing);

/* A line from each vertex of one shape to the same vertex of the other. */
void tw_sketch_matches(const tw_shape *from, const tw_placing *start, const tw_shape *to,
                       const tw_placing *end, tw_sketch *sketch);

#endif
