/* The marks of a layer's path, which paths, motions and riding morphs share. Each draws nothing
 * unless the layer shows that mark. */
#ifndef TW_RENDER_PAINT_ROAD_H
#define TW_RENDER_PAINT_ROAD_H

#include "render/layers/painter.h"

/* Holds the path, its control points, and wherever overshoot takes the motion. */
bool tw_road_bounds(const tw_actor *actor, tw_box *out, tw_error *error);

/* The whole path as this item, whatever the marks. */
void tw_paint_outline(const tw_actor *actor, tw_item item, tw_drawing *drawing);

/* The true curve, coloured by speed if the style says so. */
void tw_paint_curve(const tw_actor *actor, tw_item stroke, tw_drawing *drawing);
void tw_paint_controls(const tw_actor *actor, tw_drawing *drawing);
void tw_paint_keypoints(const tw_actor *actor, tw_drawing *drawing);

/* What has been driven, up to the distance `s`. */
void tw_paint_trail(const tw_actor *actor, double s, tw_drawing *drawing);

/* De Casteljau's construction at the distance `s`, if the path is one Bézier. */
void tw_paint_construction(const tw_actor *actor, double s, tw_drawing *drawing);

/* A dot for a sample, and the two dots, one on the other, that make a keypoint's ring. */
tw_item tw_sample_dot(const tw_actor *actor);
void tw_keypoint_dots(const tw_actor *actor, tw_color color, tw_item dots[2]);

#endif
