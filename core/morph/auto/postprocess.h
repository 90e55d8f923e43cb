/* Temporal smoothing and area correction of a trajectory. Neither can make it cross. */
#ifndef TW_MORPH_POSTPROCESS_H
#define TW_MORPH_POSTPROCESS_H

#include "morph/auto/blend/decomposition.h"
#include "morph/auto/collision/response.h"
#include "morph/auto/trajectory.h"

/* Evens out sudden changes of speed, as where one part slips off another. */
void tw_smooth_motion(tw_contact_solver *solver, tw_trajectory *trajectory);

/* Scales each pose to the area that it should have, if the shape is in one piece. */
void tw_correct_area(const tw_decomposition *split, tw_trajectory *trajectory);

#endif
