/* LZ77 (Ziv and Lempel, 1977) over runs of pixels instead of bytes. A drawing is almost all flat. A
 * general compressor must still be handed every byte, and hash and checksum it, which is most of
 * the time that a PNG takes. Here a run costs little more than a pixel: it becomes a literal and a
 * match, and enters the checksum in closed form. Colours that occurred before, as along an edge,
 * are found by hashing, and the parse is greedy. Matches start and end only between pixels. */
#include "render/png/deflate_runs.h"

#include "base/simd.h"
#include "render/png/deflate_block.h"
#include "render/png/png_chunk.h"

#include <assert.h>
#include <stdlib.h>

#define HISTORY 2048 /* runs; a window seldom spans more */
#define HASH_BITS 12
#define ADLER_MODULUS 65521

/* A block ends after the row that gives it this many tokens. */
#define BLOCK_TOKENS 12000

/* A run that has been written. It ends where the next starts, or at a filter's byte before that. */
typedef struct past_run {
    uint32_t value, position;
} past_run;

struct tw_run_stream {
    tw_deflate_writer writer;
    uint32_t width, pixel_size;
    uint32_t sum, sum_of_sums; /* Adler-32 */
    uint32_t position;         /* in bytes; a leap in it puts all of the history out of reach */
    uint32_t newest;           /* in `history` */
    past_run history[HISTORY];
    /* The latest run with a value, and with a value and the next. Each is only a guess. */
    uint16_t by_value[1 << HASH_BITS], by_pair[1 << HASH_BITS];
    size_t token_count;
    tw_deflate_token tokens[];
};

tw_run_stream *tw_run_stream_create(uint32_t width, uint32_t pixel_size, tw_buffer *out) {
    assert(pixel_size == 3 || pixel_size == 4);
    size_t capacity = BLOCK_TOKENS + 2 * (size_t)width + 1;
    tw_run_stream *stream = malloc(sizeof *stream + capacity * sizeof *stream->tokens);
    if (stream) {
        memset(stream, 0, sizeof *stream);
        stream->writer.out = out;
        stream->width = width;
        stream->pixel_size = pixel_size;
        stream->sum = 1;
        stream->position = TW_DEFLATE_WINDOW;
        tw_buffer_add(out, "\x78\x01", 2); /* deflate, with a window of 32 KiB */
    }
    return stream;
}

/* Adler-32 adds each byte to one sum, and each value of that sum to another. So a byte counts in
 * the second once for itself, and once for each byte after it. */
static inline void add_to_checksum(tw_run_stream *stream, uint8_t filter, const tw_runs *row) {
    uint32_t bytes = 0;
    uint32_t by_place = 0;  /* each byte times its place in its pixel */
    uint64_t by_column = 0; /* each byte times twice its pixel's column */
    for (size_t i = 0; i < tw_runs_padded_count(row); i++) {
        uint32_t value = row->values[i];
        uint32_t pixels = row->starts[i + 1] - row->starts[i];
        uint32_t last_two = (value >> 16 & 255) + (value >> 24);
        uint32_t last_three = (value >> 8 & 255) + last_two;
        uint32_t all = ((value & 255) + last_three) * pixels;
        bytes += all;
        by_place += (last_three + last_two + (value >> 24)) * pixels;
        by_column += (uint64_t)all * (row->starts[i] + row->starts[i + 1] - 1);
    }
    uint64_t length = (uint64_t)stream->pixel_size * stream->width;
    uint64_t sum = stream->sum + filter;
    uint64_t sum_of_sums = stream->sum_of_sums + sum + (sum + bytes) * length -
                           stream->pixel_size * by_column / 2 - by_place;
    stream->sum = (uint32_t)((sum + bytes) % ADLER_MODULUS);
    stream->sum_of_sums = (uint32_t)(sum_of_sums % ADLER_MODULUS);
}

static inline tw_deflate_token one_literal(uint32_t byte) {
    return tw_deflate_token_of(byte, TW_DEFLATE_NOTHING, TW_DEFLATE_NOTHING);
}

static inline tw_deflate_token three_literals(uint32_t bytes) {
    return tw_deflate_token_of(bytes & 255, bytes >> 8 & 255, bytes >> 16 & 255);
}

static inline tw_deflate_token *put_pixel(tw_deflate_token *next, uint32_t value, uint32_t size) {
    next[0] = three_literals(value);
    if (size == 4) {
        next[1] = one_literal(value >> 24);
    }
    return next + (size - 2);
}

static inline uint32_t period_of(uint32_t value, uint32_t size) {
    return value == (value & 255) * (size == 4 ? 0x01010101U : 0x010101U) ? 1 : size;
}

/* Goes on repeating the last `period` bytes, after a literal or TW_DEFLATE_NOTHING. */
static inline tw_deflate_token *put_repeat(tw_deflate_token *next, uint32_t literal,
                                           uint32_t length, uint32_t period) {
    while (length > TW_DEFLATE_MAX_MATCH) {
        uint32_t spare = length - TW_DEFLATE_MIN_MATCH;
        uint32_t piece = spare < TW_DEFLATE_MAX_MATCH ? spare : TW_DEFLATE_MAX_MATCH;
        *next++ = tw_deflate_near_match(literal, piece, period);
        literal = TW_DEFLATE_NOTHING;
        length -= piece;
    }
    *next = tw_deflate_near_match(literal, length, period);
    return next + 1;
}

static inline tw_deflate_token *put_run(tw_deflate_token *next, uint32_t value, uint32_t length,
                                        uint32_t size) {
    if (length == size) {
        return put_pixel(next, value, size);
    }
    return period_of(value, size) == 1
               ? put_repeat(next, value & 255, length - 1, 1)
               : put_repeat(put_pixel(next, value, size), TW_DEFLATE_NOTHING, length - size, size);
}

static inline bool can_copy(past_run from, past_run to) {
    return (from.value == to.value) & (to.position - from.position - 1 < TW_DEFLATE_WINDOW);
}

/* Lengthens a match, unless that makes it too long. */
static inline bool grow_match(tw_deflate_token *match, uint32_t extra) {
    if ((uint16_t)*match + extra > TW_DEFLATE_LENGTH + TW_DEFLATE_MAX_MATCH) {
        return false;
    }
    *match += extra;
    return true;
}

/* A run's first pixel goes on with the last match, or starts another, or is spelled out. The rest
 * of it goes on with that match, or repeats the first. */
static inline tw_deflate_token *search_row(tw_run_stream *stream, const tw_runs *row,
                                           tw_deflate_token *next, uint32_t size) {
    past_run *history = stream->history;
    const uint32_t *values = row->values;
    const uint32_t *starts = row->starts;
    uint32_t newest = stream->newest;
    uint32_t first = stream->position + 1;
    uint32_t source = 0;   /* the run that the last token copies from */
    uint32_t distance = 0; /* 0 unless that token is a match which may grow */
    for (size_t i = 0, count = row->count; i < count; i++) {
        past_run run = {values[i], first + size * starts[i]};
        uint32_t rest = size * (starts[i + 1] - starts[i] - 1);
        newest = (newest + 1) % HISTORY;
        history[newest] = run;
        uint32_t hash = run.value * 0x9e3779b1U;
        uint32_t pair_hash = (hash + values[i + 1]) * 0x85ebca6bU;
        uint16_t *by_value = &stream->by_value[hash >> (32 - HASH_BITS)];
        uint16_t *by_pair = &stream->by_pair[pair_hash >> (32 - HASH_BITS)];
        uint32_t guess = *by_value;
        uint32_t better = *by_pair;
        *by_value = *by_pair = (uint16_t)newest;

        source = (source + 1) % HISTORY;
        if (distance == 0 || history[source].value != run.value ||
            history[source].position + distance != run.position || !grow_match(next - 1, size)) {
            /* A run of one byte, such as white, costs less than a distance does. */
            if (!can_copy(history[guess], run) || (rest > 0 && period_of(run.value, size) == 1)) {
                next = put_run(next, run.value, size + rest, size);
                distance = 0;
                continue;
            }
            /* A branch here would be mispredicted. */
            source = guess ^ ((guess ^ better) & -(uint32_t)can_copy(history[better], run));
            distance = run.position - history[source].position;
            *next++ = tw_deflate_match(size, distance);
        }
        if (rest > 0 &&
            (history[(source + 1) % HISTORY].position - history[source].position < size + rest ||
             !grow_match(next - 1, rest))) {
            next = put_repeat(next, TW_DEFLATE_NOTHING, rest, period_of(run.value, size));
            distance = 0;
        }
    }
    stream->newest = newest;
    return next;
}

static inline void add_row(tw_run_stream *stream, uint8_t filter, const tw_runs *row, bool search) {
    add_to_checksum(stream, filter, row);
    uint32_t size = stream->pixel_size;
    tw_deflate_token *next = stream->tokens + stream->token_count;
    *next++ = one_literal(filter);
    if (search) {
        next = size == 3 ? search_row(stream, row, next, 3) : search_row(stream, row, next, 4);
    } else {
        for (size_t i = 0; i < row->count; i++) {
            next =
                put_run(next, row->values[i], size * (row->starts[i + 1] - row->starts[i]), size);
        }
        stream->position += TW_DEFLATE_WINDOW;
    }
    stream->position += 1 + size * stream->width;
    stream->token_count = (size_t)(next - stream->tokens);
}

TW_AVX2 static void add_row_with_avx2(tw_run_stream *stream, uint8_t filter, const tw_runs *row,
                                      bool search) {
    add_row(stream, filter, row, search);
}

void tw_run_stream_add(tw_run_stream *stream, uint8_t filter, const tw_runs *row, bool search) {
    (TW_HAS_AVX2() ? add_row_with_avx2 : add_row)(stream, filter, row, search);
    if (stream->token_count >= BLOCK_TOKENS) {
        tw_deflate_write_block(&stream->writer, stream->tokens, stream->token_count, false);
        stream->token_count = 0;
    }
}

void tw_run_stream_end(tw_run_stream *stream) {
    tw_deflate_write_block(&stream->writer, stream->tokens, stream->token_count, true);
    tw_png_number(stream->sum_of_sums << 16 | stream->sum, 4, stream->writer.out);
    free(stream);
}
