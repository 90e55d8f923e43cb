/* The `profile` mark: a chart of speed against distance, which shows why the car is slow. */
#ifndef TW_RENDER_PROFILE_H
#define TW_RENDER_PROFILE_H

#include "render/layers/painter.h"

static inline bool tw_layer_has_profile(const tw_layer_state *state) {
    return state->layer->pose.motion && tw_layer_shows(state, TW_MARK_PROFILE);
}

/* The pixels that the chart takes off the top of the canvas; 0 if no layer is in it. */
double tw_profile_height(const tw_render_context *render);

/* One chart for all the layers that have the mark, and their zones and stops on their paths. */
void tw_profile_draw(const tw_render_context *render, tw_display_list *list);

/* Adds one layer's part to the counter's workload. */
void tw_count_profile(const tw_layer_counter *on);

#endif
