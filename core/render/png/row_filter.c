/* A row of a drawing is left unfiltered, since the colours of its edges recur and their differences
 * do not. One that is mostly the row above, as in a grid, takes the Up filter. One of a photograph,
 * where most pixels differ a little from their neighbours, takes Paeth's (1991). */
#include "render/png/row_filter.h"

#include "base/array.h"
#include "base/simd.h"

#include <stdlib.h>

/* These were chosen for size, on the pictures of tests/bench/png.js. A row takes Up if this share
 * of its runs start as the row above does. */
#define UP_SHARE 0.55
/* It is a photograph's if somewhere it has this many runs in twice as many pixels, and if this
 * share of its runs are so near the row above in green. */
#define BUSY_RUNS 64
#define NEAR_SHARE 0.4
#define NEAR_STEP 24
/* Searching such a row does not pay if this share of its runs are single, coloured pixels. */
#define NOISY_SHARE 0.6

/* The pixels that are compared at once. */
#define STRETCH 64

/* A table, since only some processors can shift each part of a vector by its own count. */
#define EIGHT_BITS(n)                                                                              \
    1U << (n), 2U << (n), 4U << (n), 8U << (n), 16U << (n), 32U << (n), 64U << (n), 128U << (n)
static const uint32_t bit_values[] = {EIGHT_BITS(0), EIGHT_BITS(8), EIGHT_BITS(16), EIGHT_BITS(24)};

bool tw_row_filter_init(uint32_t width, bool alpha, tw_row_filter *out, tw_error *error) {
    *out = (tw_row_filter){.width = width, .alpha = alpha};
    uint32_t **arrays[] = {&out->plain.values,
                           &out->plain.starts,
                           &out->plain_above.values,
                           &out->plain_above.starts,
                           &out->filtered.values,
                           &out->filtered.starts,
                           &out->spelled,
                           &out->spelled_above,
                           &out->residuals};
    size_t length = (size_t)width + TW_RUN_BATCH;
    out->memory = tw_array_create(TW_COUNT(arrays) * length, sizeof *out->memory);
    if (!out->memory) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0; i < TW_COUNT(arrays); i++) {
        *arrays[i] = out->memory + i * length;
    }
    tw_runs_end(&out->plain_above, 1, width);
    return true;
}

void tw_row_filter_free(tw_row_filter *filter) {
    free(filter->memory);
    *filter = (tw_row_filter){0};
}

/* A bit for each of STRETCH pixels that differs from the one before it. Most of a PNG's pixels are
 * passed over here. */
static inline uint64_t find_changes(const uint32_t *pixels) {
    uint32_t any = 0;
    for (int i = 0; i < STRETCH; i++) {
        any |= pixels[i] ^ pixels[-1];
    }
    if (any == 0) {
        return 0;
    }
    uint32_t low = 0;
    uint32_t high = 0;
    for (int i = 0; i < 32; i++) {
        low |= bit_values[i] & -(uint32_t)(pixels[i] == pixels[i - 1]);
        high |= bit_values[i] & -(uint32_t)(pixels[i + 32] == pixels[i + 31]);
    }
    return ~((uint64_t)high << 32 | low);
}

static inline void find_runs(const uint32_t *row, uint32_t width, tw_runs *out) {
    uint32_t *values = out->values;
    uint32_t *starts = out->starts;
    values[0] = row[0];
    starts[0] = 0;
    size_t count = 1;
    uint32_t x = 1;
    for (; x < width && width > STRETCH; x += STRETCH) {
        /* The last stretch overlaps the one before it. */
        uint32_t first = x + STRETCH <= width ? x : width - STRETCH;
        uint64_t changes = find_changes(row + first) >> (x - first);
        for (; changes != 0; changes &= changes - 1) {
            uint32_t start = x + (uint32_t)__builtin_ctzll(changes);
            values[count] = row[start];
            starts[count++] = start;
        }
    }
    for (; x < width; x++) {
        values[count] = row[x];
        starts[count] = x;
        count += row[x] != row[x - 1];
    }
    tw_runs_end(out, count, width);
}

/* Byte by byte, each modulo 256. */
static uint32_t subtract_bytes(uint32_t a, uint32_t b) {
    const uint32_t tops = 0x80808080;
    return ((a | tops) - (b & ~tops)) ^ ((a ^ ~b) & tops);
}

static void filter_up(tw_runs row, tw_runs above, uint32_t width, tw_runs *out) {
    uint32_t *values = out->values;
    uint32_t *starts = out->starts;
    size_t count = 0;
    uint32_t last = ~subtract_bytes(*row.values, *above.values);
    size_t i = 0;
    size_t k = 0;
    for (uint32_t x = 0; x < width;) {
        uint32_t value = subtract_bytes(row.values[i], above.values[k]);
        values[count] = value;
        starts[count] = x;
        count += value != last;
        last = value;
        uint32_t end = row.starts[i + 1];
        uint32_t end_above = above.starts[k + 1];
        x = end < end_above ? end : end_above;
        i += end <= end_above;
        k += end_above <= end;
    }
    tw_runs_end(out, count, width);
}

static inline int16_t magnitude(int16_t value) {
    return (int16_t)(value < 0 ? -value : value);
}

/* Both rows start with a pixel of zeros. */
static inline void filter_paeth(const uint8_t *restrict row, const uint8_t *restrict above,
                                size_t size, uint8_t *restrict out) {
    for (size_t i = 0; i < size; i++) {
        uint8_t left = row[i];
        uint8_t up = above[i + 4];
        uint8_t corner = above[i];
        int16_t to_left = magnitude((int16_t)(up - corner));
        int16_t to_up = magnitude((int16_t)(left - corner));
        int16_t to_corner = magnitude((int16_t)(left + up - 2 * corner));
        uint8_t other = to_up <= to_corner ? up : corner;
        bool take_left = (to_left <= to_up) & (to_left <= to_corner);
        out[i] = (uint8_t)(row[i + 4] - (take_left ? left : other));
    }
}

static inline void spell_out(const uint32_t *row, size_t count, bool alpha, uint32_t *out) {
    for (size_t x = 0; x < count; x++) {
        out[x] = tw_png_pixel(row[x], alpha);
    }
}

static inline bool is_photograph(const tw_runs *runs, const uint32_t *row, const uint32_t *above,
                                 uint32_t width) {
    bool busy = false;
    for (size_t i = BUSY_RUNS; i <= runs->count && !busy; i += BUSY_RUNS / 4) {
        busy = runs->starts[i] - runs->starts[i - BUSY_RUNS] <= 2 * BUSY_RUNS;
    }
    if (!busy) {
        return false;
    }
    uint32_t near = 0;
    for (size_t x = 0; x < width; x++) {
        uint32_t step = ((row[x] >> 8) - (above[x] >> 8) + NEAR_STEP) & 255;
        near += (row[x] != above[x]) & (step <= 2 * NEAR_STEP);
    }
    return near > NEAR_SHARE * (double)runs->count;
}

static inline void write_photograph(tw_row_filter *filter, const uint32_t *row,
                                    const uint32_t *above, tw_run_stream *stream) {
    uint32_t width = filter->width;
    uint32_t *residuals = filter->residuals;
    spell_out(row, width, filter->alpha, filter->spelled + 1);
    spell_out(above, width, filter->alpha, filter->spelled_above + 1);
    filter_paeth((uint8_t *)filter->spelled, (uint8_t *)filter->spelled_above, width * sizeof *row,
                 (uint8_t *)residuals);
    tw_runs runs = filter->filtered;
    find_runs(residuals, width, &runs);
    /* Grey has few enough values to recur, and a match is cheaper than three equal literals. */
    uint32_t noisy = 0;
    for (size_t i = 0; i < runs.count; i++) {
        bool grey = ((runs.values[i] ^ runs.values[i] >> 8) & 0xffff) == 0;
        noisy += !grey & (runs.starts[i + 1] - runs.starts[i] == 1);
    }
    bool search = noisy < NOISY_SHARE * (double)runs.count;
    tw_run_stream_add(stream, TW_FILTER_PAETH, &runs, search);
}

static inline void write_row(tw_row_filter *filter, const uint32_t *row, const uint32_t *above,
                             tw_run_stream *stream) {
    tw_runs plain = filter->plain;
    find_runs(row, filter->width, &plain);
    uint32_t same = 0;
    for (size_t i = 0; i < plain.count; i++) {
        same += plain.values[i] == above[plain.starts[i]];
    }
    spell_out(plain.values, tw_runs_padded_count(&plain), filter->alpha, plain.values);
    if (is_photograph(&plain, row, above, filter->width)) {
        write_photograph(filter, row, above, stream);
    } else if (same > UP_SHARE * (double)plain.count) {
        filter_up(plain, filter->plain_above, filter->width, &filter->filtered);
        tw_run_stream_add(stream, TW_FILTER_UP, &filter->filtered, true);
    } else {
        tw_run_stream_add(stream, TW_FILTER_NONE, &plain, true);
    }
    filter->plain = filter->plain_above;
    filter->plain_above = plain;
}

TW_AVX2 static void write_row_with_avx2(tw_row_filter *filter, const uint32_t *row,
                                        const uint32_t *above, tw_run_stream *stream) {
    write_row(filter, row, above, stream);
}

void tw_row_filter_write(tw_row_filter *filter, const uint32_t *row, const uint32_t *above,
                         tw_run_stream *stream) {
    (TW_HAS_AVX2() ? write_row_with_avx2 : write_row)(filter, row, above, stream);
}
