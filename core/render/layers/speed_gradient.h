/* Colouring a road by the speed at which the car first passes each place. */
#ifndef TW_RENDER_SPEED_GRADIENT_H
#define TW_RENDER_SPEED_GRADIENT_H

#include "render/layers/render_context.h"

/* The equal steps along a road at which the speed is found: a few pixels each on a usual picture.
 */
#define TW_SPEED_STEPS 1024

/* The speeds along the road, from malloc, or NULL. `range` is widened to hold the motion's. */
double *tw_speed_survey(const tw_motion *motion, tw_range *range);

void tw_speed_draw_road(const tw_layer_state *state, tw_display_list *list);

#endif
