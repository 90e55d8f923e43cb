/* A zlib stream (RFC 1950) of data that is given as runs of equal pixels. */
#ifndef TW_RENDER_DEFLATE_RUNS_H
#define TW_RENDER_DEFLATE_RUNS_H

#include "base/buffer.h"

#include <stdint.h>

/* The `size` bytes of `value`, the lowest first, `count` times over. Its other bytes are 0. */
typedef struct tw_run {
    uint32_t value;
    uint16_t count; /* at least 1 */
    uint16_t size;  /* 3 or 4; or 1, with a count of 1 */
} tw_run;

typedef struct tw_run_stream tw_run_stream;

/* NULL when out of memory. */
tw_run_stream *tw_run_stream_create(tw_buffer *out);

/* Takes up to a million pixels at a time. */
void tw_run_stream_add(tw_run_stream *stream, const tw_run *runs, size_t count);

/* Also frees the stream. */
void tw_run_stream_end(tw_run_stream *stream);

#endif
