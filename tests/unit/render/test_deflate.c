#include "render/png/deflate_runs.h"

#include "render/png/huffman.h"
#include "support/unit.h"

#include <libdeflate.h>
#include <stdlib.h>

enum {
    ROW = 300
};

/* Few values make many repeats, and many values make none. */
static tw_run random_run(rng *random, uint16_t size, uint64_t values) {
    if (rng_next(random) % 50 == 0) {
        return (tw_run){(uint32_t)(rng_next(random) % 3), 1, 1};
    }
    uint32_t value = (uint32_t)(rng_next(random) % values * 0xfedcba99U) >> 8 * (4 - size);
    uint64_t longest = rng_next(random) % 20 == 0 ? 600 : 2;
    return (tw_run){value, (uint16_t)(1 + rng_next(random) % longest), size};
}

static void spell_out(tw_run run, tw_buffer *bytes) {
    for (int i = 0; i < run.count * run.size; i++) {
        tw_buffer_add(bytes, &(uint8_t){(uint8_t)(run.value >> 8 * (i % run.size))}, 1);
    }
}

START_TEST(libdeflate_gets_back_what_went_in) {
    static const uint64_t variety[] = {1, 2, 5, 100, UINT32_MAX};
    rng random = {(uint64_t)_i};
    tw_buffer expected = {0};
    tw_buffer packed = {0};
    tw_run_stream *stream = tw_run_stream_create(&packed);
    for (int row = 0; row < (_i < 10 ? 1 : 150); row++) {
        tw_run runs[ROW];
        for (size_t i = 0; i < ROW; i++) {
            runs[i] = random_run(&random, (uint16_t)(3 + _i % 2), variety[_i % COUNT(variety)]);
            spell_out(runs[i], &expected);
        }
        tw_run_stream_add(stream, runs, ROW);
    }
    tw_run_stream_end(stream);

    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    char *unpacked = malloc(expected.size + 1);
    size_t used = 0;
    ck_assert_int_eq(libdeflate_zlib_decompress_ex(decompressor, packed.data, packed.size, unpacked,
                                                   expected.size, &used, NULL),
                     LIBDEFLATE_SUCCESS);
    ck_assert_uint_eq(used, packed.size);
    ck_assert(memcmp(unpacked, expected.data, expected.size) == 0);
    free(unpacked);
    libdeflate_free_decompressor(decompressor);
    tw_buffer_free(&expected);
    tw_buffer_free(&packed);
}
END_TEST

START_TEST(counts_that_are_powers_of_two_get_their_entropy) {
    const uint32_t counts[] = {8, 1, 0, 4, 1, 2};
    const int lengths[] = {1, 4, 0, 2, 4, 3};
    tw_huffman_code codes[COUNT(counts)];
    tw_huffman_build(counts, COUNT(counts), codes);
    for (size_t i = 0; i < COUNT(counts); i++) {
        ck_assert_int_eq(codes[i].length, lengths[i]);
    }
}
END_TEST

/* Fibonacci counts make the deepest tree there is. */
START_TEST(a_deep_code_is_limited_and_stays_complete) {
    uint32_t counts[40] = {1, 1};
    for (size_t i = 2; i < COUNT(counts); i++) {
        counts[i] = counts[i - 1] + counts[i - 2];
    }
    tw_huffman_code codes[COUNT(counts)];
    tw_huffman_build(counts, COUNT(counts), codes);
    double kraft_sum = 0;
    for (size_t i = 0; i < COUNT(counts); i++) {
        ck_assert_int_le(codes[i].length, TW_HUFFMAN_MAX_LENGTH);
        kraft_sum += ldexp(1, -codes[i].length);
    }
    ck_assert_double_eq(kraft_sum, 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, libdeflate_gets_back_what_went_in, 0, 20);
    tcase_add_test(tests, counts_that_are_powers_of_two_get_their_entropy);
    tcase_add_test(tests, a_deep_code_is_limited_and_stays_complete);
}
