/* A filtered drawing is almost all zeros. A general compressor must still be handed every byte, and
 * hash and checksum it, which is most of the time that a PNG takes. Here a run costs the same
 * however long it is: it becomes a literal and a match, and enters the checksum in closed form.
 * Stretches of short runs that occurred before, as along a straight edge, are found by a hash of
 * their first two. Matches start and end only between pixels, so a photograph compresses poorly. */
#include "render/png/deflate_runs.h"

#include "render/png/deflate_block.h"
#include "render/png/png_chunk.h"

#include <stdlib.h>

enum {
    HISTORY = 4096, /* runs; a window seldom spans more */
    HASH_BITS = 12,
    ADLER_MODULUS = 65521,
};

struct tw_run_stream {
    tw_deflate_block block;
    uint64_t sum, sum_of_sums; /* Adler-32 */
    uint64_t position;         /* bytes so far */
    uint32_t run_count;        /* so far; it may wrap, since every match is checked */
    uint32_t latest[1 << HASH_BITS];
    struct {
        tw_run run;
        uint64_t position;
    } history[HISTORY];
};

tw_run_stream *tw_run_stream_begin(tw_buffer *out) {
    tw_run_stream *stream = malloc(sizeof *stream);
    if (!stream) {
        return NULL;
    }
    tw_buffer_add(out, "\x78\x01", 2); /* deflate, with a window of 32 KiB */
    tw_deflate_begin(&stream->block, out);
    stream->sum = 1;
    stream->sum_of_sums = stream->position = stream->run_count = 0;
    memset(stream->latest, 0, sizeof stream->latest);
    return stream;
}

static uint32_t byte_count(tw_run run) {
    return (uint32_t)run.count * run.size;
}

/* Enters the run in the checksum and the history. */
static void remember(tw_run_stream *stream, tw_run run) {
    uint64_t count = run.count;
    stream->sum_of_sums += byte_count(run) * stream->sum;
    if (run.value != 0) {
        uint64_t sum = 0;
        uint64_t sum_of_sums = 0;
        for (unsigned i = 0; i < run.size; i++) {
            sum += run.value >> 8 * i & 255;
            sum_of_sums += sum;
        }
        stream->sum_of_sums += count * sum_of_sums + count * (count - 1) / 2 * run.size * sum;
        stream->sum = (stream->sum + count * sum) % ADLER_MODULUS;
    }
    uint32_t slot = stream->run_count++ % HISTORY;
    stream->history[slot].run = run;
    stream->history[slot].position = stream->position;
    stream->position += byte_count(run);
}

static void write_run(tw_deflate_block *block, tw_run run) {
    uint32_t period = run.value == 0 && run.count > 1 ? 1 : run.size;
    for (unsigned i = 0; i < period; i++) {
        tw_deflate_literal(block, (uint8_t)(run.value >> 8 * i));
    }
    if (run.count > 1) {
        tw_deflate_match(block, byte_count(run) - period, period);
    }
}

/* Writes as many of the runs as repeat earlier ones, if that is at least two, and returns how many.
 */
static size_t write_repeat(tw_run_stream *stream, const tw_run *runs, size_t count) {
    if (count < 2) {
        return 0;
    }
    uint32_t mixed = (runs[0].value * 0x9e3779b1U + runs[1].value + runs[1].count) * 0x85ebca6bU;
    uint32_t *latest = &stream->latest[mixed >> (32 - HASH_BITS)];
    uint32_t start = *latest;
    uint32_t age = stream->run_count - start;
    *latest = stream->run_count;
    if (age == 0 || age > HISTORY) {
        return 0;
    }
    uint64_t distance = stream->position - stream->history[start % HISTORY].position;
    size_t matched = 0;
    uint32_t length = 0;
    while (matched < count && matched < age &&
           length + byte_count(runs[matched]) <= TW_DEFLATE_MAX_MATCH &&
           memcmp(&runs[matched], &stream->history[(start + matched) % HISTORY].run,
                  sizeof *runs) == 0) {
        length += byte_count(runs[matched++]);
    }
    if (matched < 2 || length < TW_DEFLATE_MIN_MATCH || distance > TW_DEFLATE_WINDOW) {
        return 0;
    }
    tw_deflate_match(&stream->block, length, (uint32_t)distance);
    return matched;
}

void tw_run_stream_add(tw_run_stream *stream, const tw_run *runs, size_t count) {
    for (size_t i = 0; i < count;) {
        size_t written = write_repeat(stream, runs + i, count - i);
        if (written == 0) {
            write_run(&stream->block, runs[i]);
            written = 1;
        }
        for (; written > 0; written--) {
            remember(stream, runs[i++]);
        }
    }
    stream->sum_of_sums %= ADLER_MODULUS;
}

void tw_run_stream_end(tw_run_stream *stream) {
    tw_deflate_flush(&stream->block, true);
    tw_png_number((uint32_t)(stream->sum_of_sums << 16 | stream->sum), 4, stream->block.out);
    free(stream);
}
