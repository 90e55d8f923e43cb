/* cgif compresses the pixels. It takes only whole frames, which it copies and compares, and with a
 * transparent background it writes each of them whole. So it is given just the changed rectangle,
 * as a picture of its own, and the image data is lifted from the file that it makes. */
#include "render/gif/gif_file.h"

#include <cgif.h>

enum {
    EXTENSION = 0x21,
    IMAGE = 0x2c,
    TRAILER = 0x3b,
    GRAPHIC_CONTROL = 0xf9,
    FULL_COLOR_TABLE = 0xf7, /* there is a global table, of 256 colours with eight bits a channel */
    HEADER_SIZE = 13 + 3 * TW_PALETTE_SIZE,
    IMAGE_DESCRIPTOR_SIZE = 10,
    HAS_TRANSPARENCY = 1,
    DISPOSE_NONE = 1 << 2,
    DISPOSE_CLEAR = 2 << 2,
};

static void add_byte(unsigned value, tw_buffer *out) {
    tw_buffer_add(out, &(uint8_t){(uint8_t)value}, 1);
}

static void add_word(unsigned value, tw_buffer *out) {
    add_byte(value & 255, out);
    add_byte(value >> 8, out);
}

void tw_gif_begin(int width, int height, const tw_palette *palette, unsigned plays,
                  tw_buffer *out) {
    tw_buffer_text(out, "GIF89a");
    add_word((unsigned)width, out);
    add_word((unsigned)height, out);
    add_byte(FULL_COLOR_TABLE, out);
    add_byte(TW_PALETTE_CLEAR, out); /* the background */
    add_byte(0, out);                /* square pixels */
    tw_buffer_add(out, tw_palette_table(palette), (size_t)3 * TW_PALETTE_SIZE);
    if (plays != 1) {
        tw_buffer_text(out, "\x21\xff\x0bNETSCAPE2.0\x03\x01");
        add_word(plays > 0 ? plays - 1 : 0, out); /* it counts the plays after the first */
        add_byte(0, out);
    }
}

static int collect(void *buffer, const uint8_t *bytes, size_t count) {
    tw_buffer_add(buffer, bytes, count);
    return 0;
}

static bool compress(const tw_gif_frame *frame, tw_buffer *file) {
    uint8_t unused_colors[3 * TW_PALETTE_SIZE] = {0};
    CGIF *gif = cgif_newgif(&(CGIF_Config){.pGlobalPalette = unused_colors,
                                           .numGlobalPaletteEntries = TW_PALETTE_SIZE,
                                           .width = (uint16_t)frame->area.width,
                                           .height = (uint16_t)frame->area.height,
                                           .pWriteFn = collect,
                                           .pContext = file});
    if (!gif) {
        return false;
    }
    int added = cgif_addframe(gif, &(CGIF_FrameConfig){.pImageData = frame->entries});
    return cgif_close(gif) == CGIF_OK && added == CGIF_OK && !file->failed;
}

/* Where the image data starts, after any extensions and the image's descriptor. */
static size_t find_image_data(const tw_buffer *file) {
    const uint8_t *bytes = (const uint8_t *)file->data;
    size_t at = HEADER_SIZE;
    while (at < file->size && bytes[at] == EXTENSION) {
        at += 2;
        while (at < file->size && bytes[at] != 0) {
            at += bytes[at] + 1U;
        }
        at++;
    }
    return at + IMAGE_DESCRIPTOR_SIZE;
}

bool tw_gif_add_frame(const tw_gif_frame *frame, tw_buffer *out, tw_error *error) {
    add_byte(EXTENSION, out);
    add_byte(GRAPHIC_CONTROL, out);
    add_byte(4, out); /* the bytes that follow */
    add_byte(HAS_TRANSPARENCY | (frame->then_clear ? DISPOSE_CLEAR : DISPOSE_NONE), out);
    add_word(frame->delay, out);
    add_byte(TW_PALETTE_CLEAR, out);
    add_byte(0, out);

    add_byte(IMAGE, out);
    add_word((unsigned)frame->area.x, out);
    add_word((unsigned)frame->area.y, out);
    add_word((unsigned)frame->area.width, out);
    add_word((unsigned)frame->area.height, out);
    add_byte(0, out); /* no colour table of its own, and no interlacing */

    tw_buffer file = {0};
    size_t start = compress(frame, &file) ? find_image_data(&file) : file.size;
    bool found = start < file.size;
    if (found) {
        tw_buffer_add(out, file.data + start, file.size - start - 1); /* without the trailer */
    }
    tw_buffer_free(&file);
    return found ? tw_buffer_check(out, error) : tw_fail_memory(error);
}

void tw_gif_end(tw_buffer *out) {
    add_byte(TRAILER, out);
}
