/* What baking costs, from what the painters count. */
#include "render/bake/bake.h"
#include "render/cost_model.h"

/* Sampling draws about this many times as many samples as it has equal steps. */
#define REFINEMENT 3
#define SECONDS_PER_ELEMENT 6e-8
#define BYTES_PER_ELEMENT 60  /* its copy in a channel, and its text in a buffer that doubles */
#define ELEMENTS_PER_KEY 16   /* a key's own text and record are about as large as this many */
#define SAMPLES_PER_SEGMENT 8 /* of a path, whose bends a pose has to follow */

tw_estimate tw_bake_estimate(const tw_animation *animation, bool animated) {
    double steps = 1;
    double bends = 0;
    for (size_t i = 0; animated && i < animation->layer_count; i++) {
        const tw_layer *layer = &animation->layers[i];
        steps = tw_max(steps, tw_bake_steps(animation, layer));
        bends += layer->pose.motion ? (double)tw_path_outline(layer->path.curve)->segment_count : 0;
    }
    tw_workload work = tw_workload_of(animation, false);
    tw_cost once = tw_draw_counts_cost(&work.still);
    tw_cost each = tw_draw_counts_cost(&work.moving);
    double keys = steps * (double)animation->layer_count + SAMPLES_PER_SEGMENT * bends;
    double elements = work.still.elements + steps * work.moving.elements + ELEMENTS_PER_KEY * keys;
    /* Base64, in a buffer that doubles. */
    double embedded = 3 * (double)animation->canvas->underlay.image.bytes.size;
    return (tw_estimate){
        /* Nothing is rendered, but every play is written out, so those count as frames. */
        .frames = ceil(steps / TW_BAKE_STEPS_PER_PLAY),
        .vertices = work.still.vertices + steps * work.moving.vertices,
        .cost = {2 * once.seconds +
                     REFINEMENT * (steps * each.seconds + elements * SECONDS_PER_ELEMENT),
                 once.bytes + 2 * steps * each.bytes + BYTES_PER_ELEMENT * elements + embedded}};
}
