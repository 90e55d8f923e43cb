/* The blocks of a GIF file with one colour table. */
#ifndef TW_RENDER_GIF_FILE_H
#define TW_RENDER_GIF_FILE_H

#include "render/gif/quantize.h"

typedef struct tw_gif_frame {
    tw_rect area;
    uint8_t *entries; /* of the area, row after row; TW_PALETTE_CLEAR leaves a pixel as it was */
    uint32_t delay;   /* centiseconds */
    bool then_clear;  /* the area is cleared when the frame's time is up */
} tw_gif_frame;

/* `plays` is 0 for ever. */
void tw_gif_begin(int width, int height, const tw_palette *palette, unsigned plays, tw_buffer *out);
bool tw_gif_add_frame(const tw_gif_frame *frame, tw_buffer *out, tw_error *error);
void tw_gif_end(tw_buffer *out);

#endif
