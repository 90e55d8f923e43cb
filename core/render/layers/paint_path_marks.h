/* The marks of a layer's path, which paths, motions and riding morphs share. Each draws nothing
 * unless the layer shows that mark. */
#ifndef TW_RENDER_PAINT_PATH_MARKS_H
#define TW_RENDER_PAINT_PATH_MARKS_H

#include "render/layers/painter.h"

/* Holds the path, its control points, and wherever overshoot takes the motion. */
bool tw_path_marks_bounds(const tw_layer_state *state, tw_box *out, tw_error *error);

/* The whole path as this op, whatever the marks. */
void tw_paint_outline(const tw_layer_state *state, tw_draw_op op, tw_display_list *list);

/* The true curve, coloured by speed if the style says so. */
void tw_paint_curve(const tw_layer_state *state, tw_draw_op stroke, tw_display_list *list);
void tw_paint_controls(const tw_layer_state *state, tw_display_list *list);
void tw_paint_keypoints(const tw_layer_state *state, tw_display_list *list);

/* What has been driven, up to the distance `s`. */
void tw_paint_trail(const tw_layer_state *state, double s, tw_display_list *list);

/* De Casteljau's construction at the distance `s`, if the path is one Bézier. */
void tw_paint_construction(const tw_layer_state *state, double s, tw_display_list *list);

/* A dot for a sample, and the two dots, one on the other, that make a keypoint's ring. */
tw_draw_op tw_sample_dot(const tw_layer_state *state);
void tw_keypoint_dots(const tw_layer_state *state, tw_color color, tw_draw_op dots[2]);

/* What a stroke along the whole path draws. */
tw_draw_counts tw_count_curve(const tw_layer_counter *on);

/* Counts all of the marks above. */
void tw_count_path_marks(const tw_layer_counter *on);

#endif
