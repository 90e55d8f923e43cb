/* Colouring a road by the speed at which the car first passes each place. */
#ifndef TW_RENDER_SPEED_H
#define TW_RENDER_SPEED_H

#include "render/layers/stage.h"

/* The places along a road at which the speed is found: one every few pixels on a usual picture. */
#define TW_SPEED_CELLS 2048

/* Widens `speeds` to hold the motion's. */
void tw_speed_widen(const tw_motion *motion, tw_range *speeds);

void tw_speed_draw_road(const tw_actor *actor, tw_drawing *drawing);

#endif
