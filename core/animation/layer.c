#include "animation/layer.h"

#include "timing/motion.h"

#include <assert.h>
#include <stdlib.h>

tw_outline_pose tw_layer_outline_pose(const tw_layer *layer, double t) {
    assert(layer->outline.morph);
    if (!layer->pose.motion) {
        return (tw_outline_pose){.transform = tw_transform_identity()};
    }
    tw_sample at = tw_motion_at(layer->pose.motion, t).at;
    tw_vec rotation = tw_vec_from_angle(layer->pose.orient ? at.heading / TW_DEGREES : 0);
    return (tw_outline_pose){
        tw_morph_centre(layer->outline.morph, t), {rotation, {at.x, at.y}}, at.s};
}

tw_cost tw_layer_cost(const tw_layer *layer) {
    tw_cost cost = tw_outline_channel_cost(&layer->outline);
    cost.bytes += layer->path.curve ? tw_path_cost(layer->path.curve).bytes : 0;
    cost.bytes += layer->pose.motion ? tw_motion_cost(layer->pose.motion).bytes : 0;
    return cost;
}

void tw_layer_free(tw_layer *layer) {
    tw_outline_channel_free(&layer->outline);
    tw_motion_free(layer->pose.motion);
    free((void *)layer->path.sampling.at);
    tw_path_free(layer->path.curve);
    tw_easing_free(layer->easing);
    free((void *)layer->timeline.at);
    *layer = (tw_layer){0};
}
