#include "render/png/png_chunk.h"

#include <libdeflate.h>

#define COLOR_TYPE_RGB 2
#define COLOR_TYPE_RGBA 6

void tw_png_number(uint32_t value, int size, tw_buffer *out) {
    const uint8_t bytes[] = {(uint8_t)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8),
                             (uint8_t)value};
    tw_buffer_add(out, bytes + 4 - size, (size_t)size);
}

size_t tw_png_chunk_begin(const char *type, tw_buffer *out) {
    size_t begun = out->size;
    tw_png_number(0, 4, out);
    tw_buffer_add(out, type, 4);
    return begun;
}

void tw_png_chunk_end(size_t begun, tw_buffer *out) {
    if (out->failed) {
        return;
    }
    size_t end = out->size;
    out->size = begun;
    tw_png_number((uint32_t)(end - begun - 8), 4, out);
    out->size = end;
    tw_png_number(libdeflate_crc32(0, out->data + begun + 4, end - begun - 4), 4, out);
}

void tw_png_begin(int width, int height, bool alpha, tw_buffer *out) {
    tw_buffer_add(out, TW_PNG_SIGNATURE, TW_PNG_SIGNATURE_SIZE);
    size_t header = tw_png_chunk_begin("IHDR", out);
    tw_png_number((uint32_t)width, 4, out);
    tw_png_number((uint32_t)height, 4, out);
    tw_png_number(8, 1, out); /* bits a channel */
    tw_png_number(alpha ? COLOR_TYPE_RGBA : COLOR_TYPE_RGB, 1, out);
    tw_png_number(0, 3, out); /* the one compression and set of filters, and no interlacing */
    tw_png_chunk_end(header, out);
}

void tw_png_end(tw_buffer *out) {
    tw_png_chunk_end(tw_png_chunk_begin("IEND", out), out);
}
