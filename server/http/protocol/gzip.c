/* ISA-L at level 1: its output is a little larger than zlib's, and several times sooner. The
 * answers are made afresh for each request, so time counts for more than the last few per cent. */
#include "http/protocol/gzip.h"

#include "base/number.h"

#include <isa-l/igzip_lib.h>
#include <stdlib.h>
#include <strings.h>

/* About a millisecond of work between looks at the budget. */
#define STEP_BYTES ((size_t)256 * 1024)

/* The weight of one item of the list, such as "gzip;q=0.5". */
static double weight_of(const char *item, size_t length) {
    const char *equals = memchr(item, '=', length);
    if (!equals) {
        return 1;
    }
    double weight = 0;
    return tw_number_scan(equals + 1, length - (size_t)(equals + 1 - item), &weight) ? weight : 0;
}

static bool names(const char *item, const char *coding) {
    size_t length = strcspn(item, ",; \t");
    return length == strlen(coding) && strncasecmp(item, coding, length) == 0;
}

bool tw_gzip_accepted(const char *accept_encoding) {
    double any = 0;
    for (const char *item = accept_encoding; *item;) {
        item += strspn(item, ", \t");
        size_t length = strcspn(item, ",");
        if (names(item, "gzip") || names(item, "x-gzip")) {
            return weight_of(item, length) > 0;
        }
        if (names(item, "*")) {
            any = weight_of(item, length);
        }
        item += length;
    }
    return any > 0;
}

/* Compressing numbers takes about twice as long as writing them, and leaves under half. */
tw_cost tw_gzip_cost(tw_cost plain) {
    return (tw_cost){3 * plain.seconds, 1.5 * plain.bytes};
}

typedef struct compressor {
    struct isal_zstream stream;
    uint8_t scratch[ISAL_DEF_LVL1_MEDIUM];
} compressor;

static bool compress_all(struct isal_zstream *stream, size_t size, const tw_budget *budget,
                         tw_buffer *out, tw_error *error) {
    size_t room = size < STEP_BYTES ? size + ISAL_DEF_MAX_HDR_SIZE : STEP_BYTES;
    size_t unread = size;
    while (stream->internal_state.state != ZSTATE_END) {
        if (stream->avail_in == 0) {
            stream->avail_in = (uint32_t)(unread < STEP_BYTES ? unread : STEP_BYTES);
            unread -= stream->avail_in;
            stream->end_of_stream = unread == 0;
        }
        stream->next_out = (uint8_t *)tw_buffer_reserve(out, room);
        stream->avail_out = (uint32_t)room;
        if (!tw_buffer_check(out, error) || !tw_budget_check(budget, error)) {
            return false;
        }
        if (isal_deflate(stream) != COMP_OK) {
            return tw_fail(error, TW_INVALID, NULL, "the answer could not be compressed");
        }
        out->size += room - stream->avail_out;
    }
    return true;
}

bool tw_gzip(const char *bytes, size_t size, const tw_budget *budget, tw_buffer *out,
             tw_error *error) {
    compressor *state = malloc(sizeof *state);
    if (!state) {
        return tw_fail_memory(error);
    }
    struct isal_zstream *stream = &state->stream;
    isal_deflate_init(stream);
    stream->gzip_flag = IGZIP_GZIP;
    stream->level = 1;
    stream->level_buf = state->scratch;
    stream->level_buf_size = sizeof state->scratch;
    stream->next_in = (uint8_t *)bytes;
    stream->avail_in = 0;
    bool done = compress_all(stream, size, budget, out, error);
    free(state);
    return done;
}
