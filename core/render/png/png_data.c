/* A large picture is mostly flat, so it takes the Up filter and is written as runs. A small
 * subimage is mostly edges, whose colours recur: it goes unfiltered through libdeflate. */
#include "render/png/png_data.h"

#include "render/png/deflate_runs.h"

#include <assert.h>
#include <libdeflate.h>
#include <stdlib.h>

#define FILTER_NONE 0
#define FILTER_UP 2

/* Higher levels take up to three times as long, and save less than a hundredth. */
#define LIBDEFLATE_LEVEL 8

/* A few milliseconds on noise at the greatest width. */
#define ROWS_PER_CHECK 64

/* Red in the lowest byte, and alpha, if any, in the highest. */
static inline uint32_t png_pixel(uint32_t pixel, bool alpha) {
    tw_color color = alpha ? tw_pixel_color(pixel) : tw_color_hex(pixel);
    return color.r | (uint32_t)color.g << 8 | (uint32_t)color.b << 16 |
           (alpha ? (uint32_t)color.a << 24 : 0);
}

/* Byte by byte, each modulo 256. */
static uint32_t subtract_bytes(uint32_t a, uint32_t b) {
    const uint32_t tops = 0x80808080;
    return ((a | tops) - (b & ~tops)) ^ ((a ^ ~b) & tops);
}

/* Four pixels, which the compiler compares at once where the machine can. */
typedef uint64_t quad __attribute__((vector_size(16)));

static inline quad quad_difference(const uint32_t *a, const uint32_t *b) {
    quad one;
    quad other;
    memcpy(&one, a, sizeof one);
    memcpy(&other, b, sizeof other);
    return one ^ other;
}

/* Where the rows next differ, from `x` on. Most of a PNG's pixels are passed over here. */
static inline int skip_equal(const uint32_t *row, const uint32_t *above, int x, int width) {
    for (; x + 8 <= width; x += 8) {
        quad any =
            quad_difference(row + x, above + x) | quad_difference(row + x + 4, above + x + 4);
        if (any[0] | any[1]) {
            break;
        }
    }
    while (x < width && row[x] == above[x]) {
        x++;
    }
    return x;
}

/* The filter's byte and then the filtered row. Returns the number of runs. */
static size_t find_runs(const uint32_t *row, const uint32_t *above, int width, bool alpha,
                        tw_run *runs) {
    uint16_t size = alpha ? 4 : 3;
    tw_run *next = runs;
    *next++ = (tw_run){FILTER_UP, 1, 1};
    for (int x = 0; x < width;) {
        int start = x;
        x = skip_equal(row, above, x, width);
        if (x > start) {
            *next++ = (tw_run){0, (uint16_t)(x - start), size};
        }
        while (x < width && row[x] != above[x]) {
            start = x++;
            while (x < width && row[x] == row[start] && above[x] == above[start]) {
                x++;
            }
            uint32_t value =
                subtract_bytes(png_pixel(row[start], alpha), png_pixel(above[start], alpha));
            *next++ = (tw_run){value, (uint16_t)(x - start), size};
        }
    }
    return (size_t)(next - runs);
}

/* `scratch` has space for two rows, and is zeroed. */
static bool encode_runs(const tw_idat_encoder *idat, const tw_subimage *subimage, uint32_t *scratch,
                        tw_buffer *out, tw_error *error) {
    int width = subimage->area.width;
    assert(width <= UINT16_MAX);
    tw_run *runs = malloc(((size_t)width + 1) * sizeof *runs);
    tw_run_stream *stream = runs ? tw_run_stream_create(out) : NULL;
    if (!stream) {
        free(runs);
        return tw_fail_memory(error);
    }
    const uint32_t *above = scratch + width;
    bool going = true;
    for (int y = 0; going && y < subimage->area.height; y++) {
        const uint32_t *row = tw_subimage_row(subimage, y, y % 2 ? scratch + width : scratch);
        tw_run_stream_add(stream, runs, find_runs(row, above, width, idat->alpha, runs));
        above = row;
        going = (y + 1) % ROWS_PER_CHECK != 0 || tw_cancel_check(idat->cancel, error);
    }
    tw_run_stream_end(stream);
    free(runs);
    return going;
}

static bool encode_with_libdeflate(tw_idat_encoder *idat, const tw_subimage *subimage,
                                   uint32_t *scratch, tw_buffer *out, tw_error *error) {
    tw_rect area = subimage->area;
    size_t pixel_size = idat->alpha ? 4 : 3;
    size_t size = tw_rect_area(area) * pixel_size + (size_t)area.height;
    uint8_t *bytes = (uint8_t *)tw_buffer_reserve(&idat->bytes, size);
    if (!idat->compressor) {
        idat->compressor = libdeflate_alloc_compressor(LIBDEFLATE_LEVEL);
    }
    if (!bytes || !idat->compressor) {
        return tw_fail_memory(error);
    }
    uint8_t *at = bytes;
    for (int y = 0; y < area.height; y++) {
        const uint32_t *row = tw_subimage_row(subimage, y, scratch);
        *at++ = FILTER_NONE;
        for (int x = 0; x < area.width; x++) {
            uint32_t pixel = png_pixel(row[x], idat->alpha);
            for (size_t i = 0; i < pixel_size; i++) {
                *at++ = (uint8_t)(pixel >> 8 * i);
            }
        }
    }
    size_t bound = libdeflate_zlib_compress_bound(idat->compressor, size);
    char *end = tw_buffer_reserve(out, bound);
    if (end) {
        out->size += libdeflate_zlib_compress(idat->compressor, bytes, size, end, bound);
    }
    return true;
}

bool tw_idat_encode(tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                    tw_error *error) {
    uint32_t *scratch = calloc(2 * (size_t)subimage->area.width, sizeof *scratch);
    if (!scratch) {
        return tw_fail_memory(error);
    }
    bool encoded = tw_rect_area(subimage->area) <= idat->libdeflate_max_pixels
                       ? encode_with_libdeflate(idat, subimage, scratch, out, error)
                       : encode_runs(idat, subimage, scratch, out, error);
    free(scratch);
    return encoded && tw_buffer_check(out, error);
}

void tw_idat_encoder_free(tw_idat_encoder *idat) {
    libdeflate_free_compressor(idat->compressor);
    tw_buffer_free(&idat->bytes);
}
