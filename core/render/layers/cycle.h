/* Animations that end as they start. One that loops must not show that picture twice in a row. */
#ifndef TW_RENDER_CYCLE_H
#define TW_RENDER_CYCLE_H

#include "render/frame_schedule.h"
#include "render/layers/render_context.h"

/* Whether the whole animation is asked for, loops for ever, and looks the same at both ends. */
bool tw_render_is_cycle(tw_render_context *render, bool *out, tw_error *error);

/* tw_frame_schedule_init for an animation, which may be a cycle. */
bool tw_render_schedule(tw_render_context *render, tw_format_timing timing, tw_frame_schedule *out,
                        tw_error *error);

#endif
