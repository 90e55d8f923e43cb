/* A zlib stream (RFC 1950) of a PNG's rows, which are given as runs of equal pixels. */
#ifndef TW_RENDER_DEFLATE_RUNS_H
#define TW_RENDER_DEFLATE_RUNS_H

#include "base/buffer.h"

#include <stdint.h>

/* Loops over runs take this many at a time, so each array of them has as many to spare. */
#define TW_RUN_BATCH 8

/* Run `i` repeats a pixel from column `starts[i]` to `starts[i + 1]`. After the last come
 * TW_RUN_BATCH empty ones. */
typedef struct tw_runs {
    uint32_t *values; /* a pixel's bytes, the lowest first; of three, the fourth is 0 */
    uint32_t *starts;
    size_t count;
} tw_runs;

/* Sets the count, and adds the empty runs. */
static inline void tw_runs_end(tw_runs *runs, size_t count, uint32_t width) {
    uint32_t *values = runs->values + count;
    uint32_t *starts = runs->starts + count;
    for (size_t i = 0; i < TW_RUN_BATCH; i++) {
        starts[i] = width;
    }
    memset(values, 0, TW_RUN_BATCH * sizeof *values);
    runs->count = count;
}

static inline size_t tw_runs_padded_count(const tw_runs *runs) {
    return (runs->count + TW_RUN_BATCH - 1) / TW_RUN_BATCH * TW_RUN_BATCH;
}

typedef struct tw_run_stream tw_run_stream;

/* For at most 16,384 rows of as many pixels, of 3 or 4 bytes. NULL when out of memory. */
tw_run_stream *tw_run_stream_create(uint32_t width, uint32_t pixel_size, tw_buffer *out);

/* Adds the filter's byte and a row. Searching it for what came before does not pay in noise. */
void tw_run_stream_add(tw_run_stream *stream, uint8_t filter, const tw_runs *row, bool search);

/* Also frees the stream. */
void tw_run_stream_end(tw_run_stream *stream);

#endif
