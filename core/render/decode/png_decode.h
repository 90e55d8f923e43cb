/* Reading a PNG file that came in a request. */
#ifndef TW_RENDER_PNG_DECODE_H
#define TW_RENDER_PNG_DECODE_H

#include "base/buffer.h"
#include "base/cancel.h"
#include "base/cost.h"
#include "render/raster/image.h"

/* Reads the declared size, and inflates nothing. */
bool tw_png_read_size(const char *bytes, size_t size, uint32_t *width, uint32_t *height,
                      tw_error *error);

/* Copies the chunks that make up the pixels, of a file that tw_png_read_size accepts. */
bool tw_png_strip(const char *bytes, size_t size, tw_buffer *out, tw_error *error);

/* Both take what tw_png_strip wrote. `image` has the declared size, and its memory is charged. */
tw_cost tw_png_decode_cost(const tw_buffer *file);
bool tw_png_decode(const tw_buffer *file, tw_image *image, const tw_cancel *cancel,
                   tw_error *error);

#endif
