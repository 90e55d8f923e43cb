/* A PNG's rows: each takes the filter that suits it, and becomes runs. */
#ifndef TW_RENDER_ROW_FILTER_H
#define TW_RENDER_ROW_FILTER_H

#include "render/png/deflate_runs.h"
#include "render/raster/image.h"

typedef enum tw_png_filter {
    TW_FILTER_NONE = 0,
    TW_FILTER_UP = 2,
    TW_FILTER_PAETH = 4,
} tw_png_filter;

/* Red in the lowest byte, and alpha, if any, in the highest. */
static inline uint32_t tw_png_pixel(uint32_t pixel, bool alpha) {
    if (!alpha) {
        return (pixel >> 16 & 255) | (pixel & 0xff00) | (pixel & 255) << 16;
    }
    tw_color color = tw_pixel_color(pixel);
    return color.r | (uint32_t)color.g << 8 | (uint32_t)color.b << 16 | (uint32_t)color.a << 24;
}

typedef struct tw_row_filter {
    uint32_t width;
    bool alpha;
    tw_runs plain, plain_above, filtered;
    uint32_t *spelled, *spelled_above, *residuals; /* for Paeth's filter, pixel by pixel */
    uint32_t *memory;
} tw_row_filter;

/* The caller frees `out` whether or not this succeeds. */
bool tw_row_filter_init(uint32_t width, bool alpha, tw_row_filter *out, tw_error *error);
void tw_row_filter_free(tw_row_filter *filter);

/* Adds the next row to `stream`. `above` is the one before it, or zeros. */
void tw_row_filter_write(tw_row_filter *filter, const uint32_t *row, const uint32_t *above,
                         tw_run_stream *stream);

#endif
