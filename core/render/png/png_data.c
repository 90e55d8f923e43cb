/* A large picture is mostly flat, and is written as runs, several times as fast as a library could.
 * A small subimage takes little time either way, and goes unfiltered through libdeflate, which
 * makes it smaller. tests/bench/png.js measures both. */
#include "render/png/png_data.h"

#include "render/png/row_filter.h"

#include <libdeflate.h>
#include <stdlib.h>

/* libdeflate compresses this many pixels in about a millisecond. */
#define LIBDEFLATE_MAX_PIXELS 32768

/* Higher levels take up to three times as long, and save less than a hundredth. */
#define LIBDEFLATE_LEVEL 8

/* A few milliseconds on noise at the greatest width. */
#define ROWS_PER_CHECK 64

bool tw_idat_encode_runs(const tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                         tw_error *error) {
    uint32_t width = (uint32_t)subimage->area.width;
    uint32_t *scratch = calloc(2 * (size_t)width, sizeof *scratch);
    tw_row_filter filter;
    tw_run_stream *stream = tw_row_filter_init(width, idat->alpha, &filter, error) && scratch
                                ? tw_run_stream_create(width, idat->alpha ? 4 : 3, out)
                                : NULL;
    bool going = stream || tw_fail_memory(error);
    const uint32_t *above = going ? scratch + width : NULL;
    for (int y = 0; going && y < subimage->area.height; y++) {
        const uint32_t *row = tw_subimage_row(subimage, y, y % 2 ? scratch + width : scratch);
        tw_row_filter_write(&filter, row, above, stream);
        above = row;
        going = (y + 1) % ROWS_PER_CHECK != 0 || tw_cancel_check(idat->cancel, error);
    }
    if (stream) {
        tw_run_stream_end(stream);
    }
    tw_row_filter_free(&filter);
    free(scratch);
    return going;
}

static bool encode_with_libdeflate(tw_idat_encoder *idat, const tw_subimage *subimage,
                                   tw_buffer *out, tw_error *error) {
    tw_rect area = subimage->area;
    size_t pixel_size = idat->alpha ? 4 : 3;
    size_t size = tw_rect_area(area) * pixel_size + (size_t)area.height;
    uint8_t *bytes = (uint8_t *)tw_buffer_reserve(&idat->bytes, size);
    if (!idat->compressor) {
        idat->compressor = libdeflate_alloc_compressor(LIBDEFLATE_LEVEL);
    }
    uint32_t *scratch = malloc((size_t)area.width * sizeof *scratch);
    if (!bytes || !idat->compressor || !scratch) {
        free(scratch);
        return tw_fail_memory(error);
    }
    uint8_t *at = bytes;
    for (int y = 0; y < area.height; y++) {
        const uint32_t *row = tw_subimage_row(subimage, y, scratch);
        *at++ = TW_FILTER_NONE;
        for (int x = 0; x < area.width; x++) {
            uint32_t pixel = tw_png_pixel(row[x], idat->alpha);
            for (size_t i = 0; i < pixel_size; i++) {
                *at++ = (uint8_t)(pixel >> 8 * i);
            }
        }
    }
    free(scratch);
    size_t bound = libdeflate_zlib_compress_bound(idat->compressor, size);
    char *end = tw_buffer_reserve(out, bound);
    if (end) {
        out->size += libdeflate_zlib_compress(idat->compressor, bytes, size, end, bound);
    }
    return true;
}

bool tw_idat_encode(tw_idat_encoder *idat, const tw_subimage *subimage, tw_buffer *out,
                    tw_error *error) {
    bool encoded = tw_rect_area(subimage->area) <= LIBDEFLATE_MAX_PIXELS
                       ? encode_with_libdeflate(idat, subimage, out, error)
                       : tw_idat_encode_runs(idat, subimage, out, error);
    return encoded && tw_buffer_check(out, error);
}

void tw_idat_encoder_free(tw_idat_encoder *idat) {
    libdeflate_free_compressor(idat->compressor);
    tw_buffer_free(&idat->bytes);
}
