/* The framing of a PNG file. */
#ifndef TW_RENDER_PNG_CHUNK_H
#define TW_RENDER_PNG_CHUNK_H

#include "base/buffer.h"

#include <stdint.h>

#define TW_PNG_SIGNATURE "\x89PNG\r\n\x1a\n"
#define TW_PNG_SIGNATURE_SIZE 8

/* The signature and the header, for RGB pixels or, with `alpha`, RGBA. */
void tw_png_begin(int width, int height, bool alpha, tw_buffer *out);
void tw_png_end(tw_buffer *out);

/* Add the chunk's data to `out` between these two. The first gives what the second takes. */
size_t tw_png_chunk_begin(const char *type, tw_buffer *out);
void tw_png_chunk_end(size_t begun, tw_buffer *out);

/* A number of `size` bytes, the highest first. */
void tw_png_number(uint32_t value, int size, tw_buffer *out);

#endif
