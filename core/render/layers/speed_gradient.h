/* Colouring a path by the speed at which the car first passes each place. */
#ifndef TW_RENDER_SPEED_GRADIENT_H
#define TW_RENDER_SPEED_GRADIENT_H

#include "render/layers/render_context.h"

/* The equal steps along a path at which the speed is found: a few pixels each on a usual picture.
 */
#define TW_SPEED_STEPS 1024
#define TW_SECONDS_PER_SPEED_STEP 5e-6

/* The speeds along the path, from malloc, or NULL. `range` is widened to hold the motion's. */
double *tw_speeds_along_path(const tw_motion *motion, tw_range *range);

void tw_speed_gradient_draw(const tw_layer_state *state, tw_display_list *list);

#endif
