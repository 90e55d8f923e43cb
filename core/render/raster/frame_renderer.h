/* A scene's frames, one at a time, with what changed from one to the next. */
#ifndef TW_RENDER_FRAME_RENDERER_H
#define TW_RENDER_FRAME_RENDERER_H

#include "render/layers/render_context.h"
#include "render/raster/raster.h"

typedef struct tw_frame_renderer {
    tw_image frame;
    tw_image previous; /* the frame before; meaningless for the first */
    tw_rect changed;   /* holds every difference, and is never empty; all of the first frame */
    size_t number;     /* how many frames have been rendered */
    bool opaque;

    tw_render_context *render;
    tw_raster raster;
    tw_image backdrop;      /* the passes before the first that moves */
    size_t first_moving;    /* the index of that pass */
    tw_display_list *lists; /* one for each pass */
    tw_rect covered;        /* the bounds of the moving passes in `frame` */
} tw_frame_renderer;

/* `out` points into itself, so it must not be moved. The caller frees `out` whether or not this
 * succeeds. */
bool tw_frame_renderer_init(const tw_animation *animation, const tw_cancel *cancel,
                            tw_frame_renderer *out, tw_error *error);
void tw_frame_renderer_free(tw_frame_renderer *renderer);

/* Makes the frame for the scene's time `t`. Times may come in any order. */
bool tw_frame_renderer_seek(tw_frame_renderer *renderer, double t, tw_error *error);

/* The next frame counts as the first. */
static inline void tw_frame_renderer_rewind(tw_frame_renderer *renderer) {
    renderer->number = 0;
}

#endif
