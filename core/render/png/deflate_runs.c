/* LZ77 (Ziv and Lempel, 1977) over runs of pixels instead of bytes. A filtered drawing is almost
 * all zeros. A general compressor must still be handed every byte, and hash and checksum it, which
 * is most of the time that a PNG takes. Here a run costs the same however long it is: it becomes a
 * literal and a match, and enters the checksum in closed form. Stretches of short runs that
 * occurred before, as along a straight edge, are found by a hash of their first two. Matches start
 * and end only between pixels, so a photograph compresses poorly. */
#include "render/png/deflate_runs.h"

#include "render/png/deflate_block.h"
#include "render/png/png_chunk.h"

#include <stdlib.h>

#define HISTORY 4096 /* runs; a window seldom spans more */
#define HASH_BITS 11 /* a table of 24 KiB, which fits the first-level cache */
#define ADLER_MODULUS 65521

/* Where a pair of runs was last seen. Both numbers may wrap: a wrong guess fails the comparison. */
typedef struct hash_entry {
    uint32_t hash, run, position;
} hash_entry;

struct tw_run_stream {
    tw_deflate_block block;
    uint32_t sum, sum_of_sums;    /* Adler-32 */
    uint32_t run_count, position; /* so far, in runs and in bytes */
    hash_entry hash_table[1 << HASH_BITS];
    tw_run history[HISTORY];
};

tw_run_stream *tw_run_stream_create(tw_buffer *out) {
    tw_run_stream *stream = malloc(sizeof *stream);
    if (!stream) {
        return NULL;
    }
    tw_buffer_add(out, "\x78\x01", 2); /* deflate, with a window of 32 KiB */
    tw_deflate_begin(&stream->block, out);
    stream->sum = 1;
    stream->sum_of_sums = stream->position = stream->run_count = 0;
    memset(stream->hash_table, 0, sizeof stream->hash_table);
    return stream;
}

static uint32_t byte_count(tw_run run) {
    return (uint32_t)run.count * run.size;
}

/* Adler-32 adds each byte to one sum, and each value of that sum to another. */
static void add_to_checksum(tw_run_stream *stream, const tw_run *runs, size_t count) {
    uint64_t sum = stream->sum;
    uint64_t sum_of_sums = stream->sum_of_sums;
    for (const tw_run *run = runs; run < runs + count; run++) {
        uint64_t first = run->value & 255;
        uint64_t second = run->value >> 8 & 255;
        uint64_t third = run->value >> 16 & 255;
        uint64_t fourth = run->value >> 24;
        uint64_t added = run->count * (first + second + third + fourth);
        /* Each byte counts once for itself and once for every byte after it. */
        uint64_t mean_sum_twice = 2 * sum + added + first + second + third + fourth;
        sum_of_sums +=
            byte_count(*run) * mean_sum_twice / 2 - run->count * (second + 2 * third + 3 * fourth);
        sum += added;
    }
    stream->sum = (uint32_t)(sum % ADLER_MODULUS);
    stream->sum_of_sums = (uint32_t)(sum_of_sums % ADLER_MODULUS);
}

static void write_run(tw_deflate_block *block, tw_run run) {
    if (run.count == 1) {
        tw_deflate_literals(block, run.value, run.size);
        return;
    }
    uint32_t period = run.value == 0 ? 1 : run.size;
    tw_deflate_literals(block, run.value, period);
    tw_deflate_match(block, byte_count(run) - period, period);
}

/* Writes as many of the runs as repeat earlier ones, if that is two or more, and returns how many.
 * There are at least two runs. */
static size_t write_repeat(tw_run_stream *stream, const tw_run *runs, size_t count) {
    uint32_t hash =
        ((runs[0].value + runs[0].count) * 0x9e3779b1U + runs[1].value + runs[1].count) *
        0x85ebca6bU;
    hash_entry *slot = &stream->hash_table[hash >> (32 - HASH_BITS)];
    hash_entry seen = *slot;
    *slot = (hash_entry){hash, stream->run_count, stream->position};
    uint32_t age = stream->run_count - seen.run;
    uint32_t distance = stream->position - seen.position;
    if (seen.hash != hash || age > HISTORY || distance > TW_DEFLATE_WINDOW) {
        return 0;
    }
    size_t matched = 0;
    uint32_t length = 0;
    while (matched < count && matched < age &&
           length + byte_count(runs[matched]) <= TW_DEFLATE_MAX_MATCH &&
           memcmp(&runs[matched], &stream->history[(seen.run + matched) % HISTORY], sizeof *runs) ==
               0) {
        length += byte_count(runs[matched++]);
    }
    if (matched < 2 || length < TW_DEFLATE_MIN_MATCH) {
        return 0;
    }
    tw_deflate_match(&stream->block, length, distance);
    return matched;
}

void tw_run_stream_add(tw_run_stream *stream, const tw_run *runs, size_t count) {
    add_to_checksum(stream, runs, count);
    for (size_t i = 0; i < count;) {
        size_t written = i + 1 < count ? write_repeat(stream, runs + i, count - i) : 0;
        if (written == 0) {
            write_run(&stream->block, runs[i]);
            written = 1;
        }
        for (; written > 0; written--, i++) {
            stream->history[stream->run_count++ % HISTORY] = runs[i];
            stream->position += byte_count(runs[i]);
        }
    }
}

void tw_run_stream_end(tw_run_stream *stream) {
    tw_deflate_flush(&stream->block, true);
    tw_png_number(stream->sum_of_sums << 16 | stream->sum, 4, stream->block.out);
    free(stream);
}
