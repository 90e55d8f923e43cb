/* The paint of a morph's frames, for pictures and for answers alike. */
#ifndef TW_RENDER_MORPH_PAINT_H
#define TW_RENDER_MORPH_PAINT_H

#include "render/artwork/paint.h"
#include "render/layers/computed_style.h"

typedef struct tw_morph_paint {
    const tw_animation *animation;
    const tw_layer *layer;
    const tw_theme *theme;
    double scale; /* pixels to a unit of the shapes */
} tw_morph_paint;

/* Of one part of a frame, with its width in pixels, before any of its strokes' own factors. */
tw_draw_op tw_morph_paint_at(const tw_morph_paint *paint, const tw_frame *frame,
                             const tw_frame_part *part);

/* True while filled artwork turns into a stroke or back. Otherwise open rings are only stroked. */
bool tw_morph_fills_open_rings(const tw_layer *layer, const tw_frame *frame,
                               const tw_frame_part *part);

#endif
