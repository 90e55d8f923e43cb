/* Decodes with libpng's progressive reader, which stops at the first byte past the declared pixels.
 * The sequential reader inflates all surplus data and cannot be interrupted while it does.
 *
 * Chunks other than the pixels are dropped before libpng sees them: compressed text can swell a
 * thousandfold, and a colour profile or an animation would make an SVG differ from the PNG of the
 * same scene. A 16-bit sample keeps its high byte. */
#include "base/array.h"
#include "render/decode/exif.h"
#include "render/decode/image_file.h"
#include "render/png/png_chunk.h"

#include <assert.h>
#include <png.h>
#include <stdlib.h>

/* A chunk's length, type and checksum. */
#define CHUNK_OVERHEAD 12

/* Offsets in the file of the header's fields. */
#define WIDTH_AT 16
#define HEIGHT_AT 20
#define DEPTH_AT 24
#define HEADER_END (TW_PNG_SIGNATURE_SIZE + CHUNK_OVERHEAD + 13)

/* Cancellation is polled after each row, and after this much input, since deflate blocks can take
 * time and yield no rows. */
#define SLICE_BYTES 4096

/* Measured on RGBA with the Paeth filter, which is the slowest kind. */
#define SECONDS_PER_PIXEL 2e-8
#define SECONDS_PER_FILE_BYTE 1e-8

/* zlib's state and window, and libpng's own. */
#define DECODER_BYTES 65536

static uint32_t read_u32(const void *at) {
    return png_get_uint_32((png_const_bytep)at);
}

static bool fail_damaged(tw_error *error) {
    return tw_fail(error, TW_INVALID, NULL, "the PNG is damaged and cannot be decoded");
}

static bool is_needed(const uint8_t *type) {
    static const char *const needed[] = {"IHDR", "PLTE", "tRNS", "IDAT", "IEND"};
    for (size_t i = 0; i < TW_COUNT(needed); i++) {
        if (memcmp(type, needed[i], 4) == 0) {
            return true;
        }
    }
    return false;
}

static tw_cost cost_of(const tw_image_file *file, int depth) {
    double pixels = (double)file->width * file->height;
    double sample_bytes = depth == 16 ? 2 : 1;
    double two_rows = 2 * 4 * sample_bytes * file->width;
    return (tw_cost){pixels * sample_bytes * SECONDS_PER_PIXEL +
                         (double)file->bytes.size * SECONDS_PER_FILE_BYTE,
                     4 * pixels + two_rows + DECODER_BYTES};
}

static bool read_png(const uint8_t *bytes, size_t size, tw_image_file *out, tw_error *error) {
    if (size < HEADER_END || memcmp(bytes + TW_PNG_SIGNATURE_SIZE + 4, "IHDR", 4) != 0 ||
        read_u32(bytes + WIDTH_AT) > INT32_MAX || read_u32(bytes + HEIGHT_AT) > INT32_MAX) {
        return tw_fail(error, TW_INVALID, NULL, "the data (%zu bytes) is not a PNG file", size);
    }
    out->width = (int)read_u32(bytes + WIDTH_AT);
    out->height = (int)read_u32(bytes + HEIGHT_AT);
    tw_buffer_add(&out->bytes, bytes, TW_PNG_SIGNATURE_SIZE);
    for (size_t at = TW_PNG_SIGNATURE_SIZE; size - at >= CHUNK_OVERHEAD;) {
        size_t length = read_u32(bytes + at);
        const uint8_t *type = bytes + at + 4;
        if (length > size - at - CHUNK_OVERHEAD) {
            break;
        }
        if (is_needed(type)) {
            tw_buffer_add(&out->bytes, bytes + at, length + CHUNK_OVERHEAD);
        } else if (memcmp(type, "eXIf", 4) == 0) {
            out->orientation = tw_exif_orientation(type + 4, length);
        }
        if (memcmp(type, "IEND", 4) == 0) {
            out->cost = cost_of(out, bytes[DEPTH_AT]);
            return tw_buffer_check(&out->bytes, error);
        }
        at += length + CHUNK_OVERHEAD;
    }
    return tw_fail(error, TW_INVALID, NULL, "the PNG is cut short after %zu bytes", size);
}

typedef struct decoder {
    tw_image *image;
    size_t pixels_left;
    bool interlaced, ended, out_of_memory;
    const tw_cancel *cancel;
    tw_error *error;
} decoder;

/* libpng reports a failed allocation as it does damage, so the allocator tells them apart. */
static png_voidp allocate(png_structp png, png_alloc_size_t size) {
    decoder *state = png_get_mem_ptr(png);
    void *block = malloc(size);
    state->out_of_memory |= !block;
    return block;
}

static void on_error(png_structp png, png_const_charp message) {
    const decoder *state = png_get_error_ptr(png);
    if (state->out_of_memory) {
        tw_fail_memory(state->error);
    } else if (state->pixels_left == 0 && strstr(message, "Extra compress")) {
        tw_error_set(state->error, TW_INVALID, NULL,
                     "the PNG has more data than the %d by %d pixels that it declares",
                     state->image->width, state->image->height);
    } else {
        fail_damaged(state->error);
    }
    png_longjmp(png, 1);
}

/* Surplus pixel data and a wrong checksum are only warnings to libpng. */
static void on_warning(png_structp png, png_const_charp message) {
    if (png_get_io_chunk_type(png) == read_u32("IDAT")) {
        on_error(png, message);
    }
}

static void poll_cancel(png_structp png, const decoder *state) {
    if (!tw_cancel_check(state->cancel, state->error)) {
        png_longjmp(png, 1);
    }
}

static void on_header(png_structp png, png_infop info) {
    decoder *state = png_get_progressive_ptr(png);
    state->interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_filler(png, 255, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    assert(png_get_rowbytes(png, info) == 4 * (size_t)state->image->width);
}

/* In an interlaced file, `row` counts within the pass, which holds every nth pixel (Adam7). */
static void on_row(png_structp png, png_bytep rgba, png_uint_32 row, int pass) {
    decoder *state = png_get_progressive_ptr(png);
    int y = state->interlaced ? PNG_ROW_FROM_PASS_ROW((int)row, pass) : (int)row;
    int x = state->interlaced ? PNG_PASS_START_COL(pass) : 0;
    int step = state->interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
    assert(y < state->image->height);
    uint32_t *pixels = tw_image_at(state->image, 0, y);
    for (; x < state->image->width; x += step, rgba += 4) {
        pixels[x] = tw_pixel_from_color((tw_color){rgba[0], rgba[1], rgba[2], rgba[3]});
        state->pixels_left--;
    }
    poll_cancel(png, state);
}

static void on_end(png_structp png, png_infop info) {
    (void)info;
    decoder *state = png_get_progressive_ptr(png);
    state->ended = true;
}

static bool feed(png_structp png, png_infop info, const tw_buffer *file, decoder *state) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_progressive_read_fn(png, state, on_header, on_row, on_end);
    for (size_t at = 0; at < file->size; at += SLICE_BYTES) {
        poll_cancel(png, state);
        png_process_data(png, info, (png_bytep)file->data + at,
                         file->size - at < SLICE_BYTES ? file->size - at : SLICE_BYTES);
    }
    return (state->ended && state->pixels_left == 0) || fail_damaged(state->error);
}

static bool decode_png(tw_image_file *file, const tw_cancel *cancel, tw_error *error) {
    tw_image *image = &file->decoded;
    if (!tw_image_init(file->width, file->height, image, error)) {
        return false;
    }
    decoder state = {.image = image,
                     .pixels_left = tw_rect_area(tw_image_rect(image)),
                     .cancel = cancel,
                     .error = error};
    png_structp png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &state, on_error, on_warning,
                                               &state, allocate, NULL);
    png_infop info = png_create_info_struct(png);
    bool decoded = info ? feed(png, info, &file->bytes, &state) : tw_fail_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    return decoded;
}

const tw_image_format tw_png_format = {"PNG", "image/png", TW_PNG_SIGNATURE, read_png, decode_png};
