/* GIF89a (CompuServe, 1990). giflib writes the blocks and compresses the pixels with LZW (Welch,
 * 1984), a row at a time and in constant memory. */
#include "render/gif/gif_file.h"

#include <assert.h>
#include <gif_lib.h>

#define BITS_PER_CHANNEL 8
#define BITS_PER_ENTRY 8

/* About a millisecond of compression at the greatest width. */
#define ROWS_PER_CHECK 16

/* A failure sticks in the buffer, so giflib's calls that only write cannot fail. */
static int collect(GifFileType *file, const GifByteType *bytes, int count) {
    tw_buffer_add(file->UserData, bytes, (size_t)count);
    return count;
}

/* Netscape's extension counts the plays after the first. */
static void add_loop_count(tw_gif_file *file, unsigned plays) {
    static const char application[] = "NETSCAPE2.0";
    unsigned repeats = plays > 0 ? plays - 1 : 0;
    assert(repeats <= UINT16_MAX);
    const uint8_t block[] = {1, (uint8_t)repeats, (uint8_t)(repeats >> 8)};
    EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE);
    EGifPutExtensionBlock(file, sizeof application - 1, application);
    EGifPutExtensionBlock(file, sizeof block, block);
    EGifPutExtensionTrailer(file);
}

tw_gif_file *tw_gif_begin(int width, int height, const tw_palette *palette, unsigned plays,
                          tw_buffer *out) {
    tw_gif_file *file = EGifOpen(out, collect, NULL);
    if (!file) {
        return NULL;
    }
    GifColorType colors[TW_PALETTE_SIZE];
    memcpy(colors, tw_palette_table(palette), sizeof colors);
    ColorMapObject table = {
        .ColorCount = TW_PALETTE_SIZE, .BitsPerPixel = BITS_PER_ENTRY, .Colors = colors};
    EGifSetGifVersion(file, true);
    if (!EGifPutScreenDesc(file, width, height, BITS_PER_CHANNEL, TW_PALETTE_CLEAR, &table)) {
        tw_gif_end(file);
        return NULL;
    }
    if (plays != 1) {
        add_loop_count(file, plays);
    }
    return file;
}

bool tw_gif_add_frame(tw_gif_file *file, const tw_gif_frame *frame, const tw_cancel *cancel,
                      tw_error *error) {
    assert(frame->delay <= UINT16_MAX && !tw_rect_is_empty(frame->area));
    GraphicsControlBlock control = {.DisposalMode =
                                        frame->then_clear ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT,
                                    .DelayTime = (int)frame->delay,
                                    .TransparentColor = TW_PALETTE_CLEAR};
    GifByteType block[4];
    EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, (int)EGifGCBToExtension(&control, block), block);

    tw_rect area = frame->area;
    bool written = EGifPutImageDesc(file, area.x, area.y, area.width, area.height, false, NULL);
    uint8_t *row = frame->entries;
    for (int y = 1; written && y <= area.height; y++, row += area.width) {
        if (y % ROWS_PER_CHECK == 0 && !tw_cancel_check(cancel, error)) {
            return false;
        }
        written = EGifPutLine(file, row, area.width);
    }
    return written ? tw_buffer_check(file->UserData, error) : tw_fail_memory(error);
}

void tw_gif_end(tw_gif_file *file) {
    EGifCloseFile(file, NULL);
}
