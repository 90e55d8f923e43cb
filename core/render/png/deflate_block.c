/* Every block has dynamic Huffman codes (Deutsch, 1996: RFC 1951). None is stored, so noise grows
 * by a block's header. */
#include "render/png/deflate_block.h"

#include "render/png/huffman.h"

#include <assert.h>
#include <endian.h>

#define END_OF_BLOCK 256
#define FIRST_LENGTH_SYMBOL 257
#define MAX_MATCH_SYMBOL 285
#define DISTANCE_SYMBOLS (TW_DEFLATE_EXTRA - TW_DEFLATE_DISTANCE)
#define MAX_DISTANCE_EXTRA 13
#define TOKEN_VALUES (TW_DEFLATE_EXTRA + MAX_DISTANCE_EXTRA + 1)

/* The header lists the lengths of both codes, in a code of its own that can repeat a length. */
#define ALL_SYMBOLS (TW_HUFFMAN_MAX_SYMBOLS + DISTANCE_SYMBOLS)
#define HEADER_SYMBOLS 19
#define HEADER_MAX_LENGTH 7
#define REPEAT_LAST 16
#define FEW_ZEROS 17
#define MANY_ZEROS 18

/* A literal and a near match with the longest codes; and a block's header and end, plus the word
 * that `put` writes. */
#define MAX_TOKEN_BYTES 7
#define MAX_HEADER_BYTES (ALL_SYMBOLS + 32)

typedef struct bit_writer {
    uint8_t *at;
    uint64_t bits;
    unsigned count;
} bit_writer;

/* Takes up to 56 bits, and leaves fewer than 8 unwritten. */
static inline void put(bit_writer *writer, uint64_t bits, unsigned count) {
    writer->bits |= bits << writer->count;
    writer->count += count;
    uint64_t word = htole64(writer->bits);
    memcpy(writer->at, &word, sizeof word);
    writer->at += writer->count / 8;
    writer->bits >>= writer->count & ~7U;
    writer->count %= 8;
}

typedef struct extended_symbol {
    uint32_t symbol, extra, extra_count;
} extended_symbol;

static tw_huffman_code extended_code(const tw_huffman_code *codes, extended_symbol of) {
    tw_huffman_code code = codes[of.symbol];
    return (tw_huffman_code){code.bits | of.extra << code.length, code.length + of.extra_count};
}

static extended_symbol length_symbol(uint32_t length) {
    if (length == TW_DEFLATE_MAX_MATCH) {
        return (extended_symbol){MAX_MATCH_SYMBOL, 0, 0};
    }
    uint32_t value = length - TW_DEFLATE_MIN_MATCH;
    uint32_t count = tw_deflate_extra_count(value, 2);
    return (extended_symbol){FIRST_LENGTH_SYMBOL + 4 * count + (value >> count),
                             value & ((1U << count) - 1), count};
}

/* The header's symbol for the codes from `*at` on, which it moves past them. */
static extended_symbol header_symbol(const tw_huffman_code *codes, uint32_t *at) {
    uint32_t first = *at;
    uint32_t length = codes[first].length;
    bool repeats = first > 0 && codes[first - 1].length == length;
    uint32_t most = length == 0 ? 138 : repeats ? 6 : 1;
    uint32_t same = 1;
    while (same < most && first + same < ALL_SYMBOLS && codes[first + same].length == length) {
        same++;
    }
    *at += same < 3 ? 1 : same;
    return same < 3     ? (extended_symbol){length, 0, 0}
           : length > 0 ? (extended_symbol){REPEAT_LAST, same - 3, 2}
           : same < 11  ? (extended_symbol){FEW_ZEROS, same - 3, 3}
                        : (extended_symbol){MANY_ZEROS, same - 11, 7};
}

static void put_header(bit_writer *writer, bool last, const tw_huffman_code codes[ALL_SYMBOLS]) {
    static const uint8_t order[HEADER_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15};
    extended_symbol symbols[ALL_SYMBOLS];
    uint32_t counts[HEADER_SYMBOLS] = {0};
    size_t count = 0;
    for (uint32_t at = 0; at < ALL_SYMBOLS; count++) {
        symbols[count] = header_symbol(codes, &at);
        counts[symbols[count].symbol]++;
    }
    tw_huffman_code header_codes[HEADER_SYMBOLS];
    tw_huffman_build(counts, HEADER_SYMBOLS, HEADER_MAX_LENGTH, header_codes);

    const unsigned dynamic_codes = 2;
    put(writer, last, 1);
    put(writer, dynamic_codes, 2);
    put(writer, TW_HUFFMAN_MAX_SYMBOLS - FIRST_LENGTH_SYMBOL, 5);
    put(writer, DISTANCE_SYMBOLS - 1, 5);
    put(writer, HEADER_SYMBOLS - 4, 4);
    for (size_t i = 0; i < HEADER_SYMBOLS; i++) {
        put(writer, header_codes[order[i]].length, 3);
    }
    for (size_t i = 0; i < count; i++) {
        tw_huffman_code code = extended_code(header_codes, symbols[i]);
        put(writer, code.bits, code.length);
    }
}

/* The literals' and lengths' code, and then the distances'. */
static void build_codes(const tw_deflate_token *tokens, size_t count,
                        tw_huffman_code codes[ALL_SYMBOLS]) {
    /* Each place in a token has its own counts, so that a grey pixel does not wait on itself. */
    uint32_t seen[3][TOKEN_VALUES] = {0};
    for (const tw_deflate_token *token = tokens; token < tokens + count; token++) {
        seen[0][(uint16_t)*token]++;
        seen[1][(uint32_t)*token >> 16]++;
        seen[2][(uint16_t)(*token >> 32)]++;
    }
    uint32_t counts[ALL_SYMBOLS] = {[END_OF_BLOCK] = 1};
    for (uint32_t i = 0; i < TW_DEFLATE_EXTRA; i++) {
        uint32_t symbol = i < END_OF_BLOCK ? i
                          : i < TW_DEFLATE_DISTANCE
                              ? length_symbol(i - TW_DEFLATE_LENGTH).symbol
                              : i - TW_DEFLATE_DISTANCE + TW_HUFFMAN_MAX_SYMBOLS;
        counts[symbol] += seen[0][i] + seen[1][i] + seen[2][i];
    }
    tw_huffman_build(counts, TW_HUFFMAN_MAX_SYMBOLS, TW_HUFFMAN_MAX_LENGTH, codes);
    tw_huffman_build(counts + TW_HUFFMAN_MAX_SYMBOLS, DISTANCE_SYMBOLS, TW_HUFFMAN_MAX_LENGTH,
                     codes + TW_HUFFMAN_MAX_SYMBOLS);
}

static void put_tokens(bit_writer *writer, const tw_deflate_token *tokens, size_t count,
                       const tw_huffman_code codes[ALL_SYMBOLS]) {
    tw_huffman_code table[TOKEN_VALUES];
    memcpy(table, codes, END_OF_BLOCK * sizeof *codes);
    for (uint32_t length = TW_DEFLATE_MIN_MATCH; length <= TW_DEFLATE_MAX_MATCH; length++) {
        table[TW_DEFLATE_LENGTH + length] = extended_code(codes, length_symbol(length));
    }
    memcpy(table + TW_DEFLATE_DISTANCE, codes + TW_HUFFMAN_MAX_SYMBOLS,
           DISTANCE_SYMBOLS * sizeof *codes);
    for (uint32_t i = 0; i <= MAX_DISTANCE_EXTRA; i++) {
        table[TW_DEFLATE_EXTRA + i] = (tw_huffman_code){0, i};
    }
    bit_writer local = *writer; /* which the bytes written cannot alias */
    for (size_t i = 0; i < count; i++) {
        tw_deflate_token token = tokens[i];
        const tw_huffman_code *first = &table[(uint16_t)token];
        const tw_huffman_code *second = &table[(uint32_t)token >> 16];
        const tw_huffman_code *third = &table[(uint16_t)(token >> 32)];
        uint64_t bits = (third->bits | token >> 48) << second->length | second->bits;
        put(&local, bits << first->length | first->bits,
            first->length + second->length + third->length);
    }
    *writer = local;
}

void tw_deflate_write_block(tw_deflate_writer *writer, const tw_deflate_token *tokens, size_t count,
                            bool last) {
    size_t capacity = count * MAX_TOKEN_BYTES + MAX_HEADER_BYTES;
    uint8_t *start = (uint8_t *)tw_buffer_reserve(writer->out, capacity);
    if (!start) {
        return;
    }
    tw_huffman_code codes[ALL_SYMBOLS];
    build_codes(tokens, count, codes);
    bit_writer bits = {start, writer->bits, writer->bit_count};
    put_header(&bits, last, codes);
    put_tokens(&bits, tokens, count, codes);
    put(&bits, codes[END_OF_BLOCK].bits, codes[END_OF_BLOCK].length);
    put(&bits, 0, last ? 7 : 0);
    assert(bits.at + sizeof bits.bits <= start + capacity);
    writer->out->size += (size_t)(bits.at - start);
    writer->bits = bits.bits;
    writer->bit_count = bits.count;
}
