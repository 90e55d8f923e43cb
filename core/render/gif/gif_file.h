/* A GIF file with one colour table, written through giflib. */
#ifndef TW_RENDER_GIF_FILE_H
#define TW_RENDER_GIF_FILE_H

#include "base/cancel.h"
#include "render/gif/quantize.h"

typedef struct GifFileType tw_gif_file;

typedef struct tw_gif_frame {
    tw_rect area;
    uint8_t *entries; /* of the area, row after row; TW_PALETTE_CLEAR leaves a pixel as it was */
    uint32_t delay;   /* centiseconds */
    bool then_clear;  /* the area is cleared when the frame's time is up */
} tw_gif_frame;

/* `plays` is 0 for ever. NULL when out of memory. A failure to write shows in `out`. */
tw_gif_file *tw_gif_begin(int width, int height, const tw_palette *palette, unsigned plays,
                          tw_buffer *out);

bool tw_gif_add_frame(tw_gif_file *file, const tw_gif_frame *frame, const tw_cancel *cancel,
                      tw_error *error);

/* Also frees the file, which may be NULL. */
void tw_gif_end(tw_gif_file *file);

#endif
