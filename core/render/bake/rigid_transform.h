/* Taking the rigid motion out of a moving outline, so that it can be a transform. */
#ifndef TW_RENDER_BAKE_RIGID_TRANSFORM_H
#define TW_RENDER_BAKE_RIGID_TRANSFORM_H

#include "render/bake/keyframe_fit.h"
#include "render/layers/render_context.h"

/* `position` and `angle`, in degrees, have the outline's times, and are filled. If the layer rides
 * a path they are its pose. Otherwise they are the best fit to the outline, and the result is false
 * unless that explains all of its motion to within `tolerance`. If it is true, the outline is left
 * in its own frame, and `radius` is its greatest distance from that frame's origin. */
bool tw_rigid_transform_extract(const tw_layer_state *state, double tolerance, tw_keys *outline,
                                tw_keys *position, tw_keys *angle, double *radius);

#endif
