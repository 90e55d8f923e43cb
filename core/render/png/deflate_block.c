/* Every block has dynamic Huffman codes (Deutsch, 1996: RFC 1951). None is stored, so noise grows
 * by a block's header. */
#include "render/png/deflate_block.h"

#include <assert.h>
#include <endian.h>

#define END_OF_BLOCK 256
#define FIRST_LENGTH_SYMBOL 257
#define MAX_MATCH_SYMBOL 285

/* A match's data holds, from its lowest bit: a symbol, its extra bits, a distance's symbol, and its
 * extra bits. */
#define LENGTH_EXTRA_AT 9
#define DISTANCE_AT 14
#define DISTANCE_EXTRA_AT 19

/* Four literals with the longest codes; and a block's header, plus the word that `put` writes. */
#define MAX_TOKEN_BYTES 8
#define MAX_HEADER_BYTES 192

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

/* Lengths and distances are coded like floating-point numbers: a symbol gives the exponent and the
 * top `kept` bits after the leading one, and extra bits give the rest. */
static unsigned symbol_for(uint32_t value, unsigned kept, uint32_t *extra) {
    unsigned extra_count = 31 - (unsigned)__builtin_clz(value | 1U << kept) - kept;
    *extra = value & ((1U << extra_count) - 1);
    return (extra_count << kept) + (value >> extra_count);
}

static unsigned extra_count_of(unsigned symbol, unsigned kept) {
    return symbol >> kept > 0 ? (symbol >> kept) - 1 : 0;
}

static void start_block(tw_deflate_block *block) {
    memset(block->symbol_counts, 0, sizeof block->symbol_counts);
    memset(block->distance_counts, 0, sizeof block->distance_counts);
    block->symbol_counts[END_OF_BLOCK] = 1;
    block->token_count = 0;
}

void tw_deflate_begin(tw_deflate_block *block, tw_buffer *out) {
    block->out = out;
    block->bits = 0;
    block->bit_count = 0;
    start_block(block);
}

void tw_deflate_match(tw_deflate_block *block, uint32_t length, uint32_t distance) {
    assert(length >= TW_DEFLATE_MIN_MATCH && distance >= 1 && distance <= TW_DEFLATE_WINDOW);
    uint32_t distance_extra = 0;
    unsigned distance_symbol = symbol_for(distance - 1, 1, &distance_extra);
    while (length > 0) {
        uint32_t piece = length;
        if (length > TW_DEFLATE_MAX_MATCH) {
            uint32_t spare = length - TW_DEFLATE_MIN_MATCH;
            piece = spare < TW_DEFLATE_MAX_MATCH ? spare : TW_DEFLATE_MAX_MATCH;
        }
        length -= piece;
        uint32_t extra = 0;
        unsigned symbol =
            piece == TW_DEFLATE_MAX_MATCH
                ? MAX_MATCH_SYMBOL
                : FIRST_LENGTH_SYMBOL + symbol_for(piece - TW_DEFLATE_MIN_MATCH, 2, &extra);
        block->symbol_counts[symbol]++;
        block->distance_counts[distance_symbol]++;
        uint32_t data = symbol | extra << LENGTH_EXTRA_AT | distance_symbol << DISTANCE_AT |
                        distance_extra << DISTANCE_EXTRA_AT;
        block->tokens[block->token_count++] = (tw_deflate_token){data, 0};
        if (block->token_count == TW_DEFLATE_BLOCK_TOKENS) {
            tw_deflate_flush(block, false);
        }
    }
}

static void put_lengths(bit_writer *writer, const tw_huffman_code *codes, size_t count) {
    static const uint8_t reversed[] = {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
    for (size_t i = 0; i < count; i++) {
        put(writer, reversed[codes[i].length], 4);
    }
}

/* The code lengths are themselves given a flat code of four bits, which wastes some 80 bytes. */
static void put_header(bit_writer *writer, bool last, const tw_huffman_code *symbols,
                       const tw_huffman_code *distances) {
    const unsigned dynamic_codes = 2;
    const unsigned length_symbols = 19; /* the first three, which repeat a length, go unused */
    put(writer, last, 1);
    put(writer, dynamic_codes, 2);
    put(writer, TW_HUFFMAN_MAX_SYMBOLS - FIRST_LENGTH_SYMBOL, 5);
    put(writer, TW_DEFLATE_DISTANCE_SYMBOLS - 1, 5);
    put(writer, length_symbols - 4, 4);
    for (unsigned i = 0; i < length_symbols; i++) {
        put(writer, i < 3 ? 0 : 4, 3);
    }
    put_lengths(writer, symbols, TW_HUFFMAN_MAX_SYMBOLS);
    put_lengths(writer, distances, TW_DEFLATE_DISTANCE_SYMBOLS);
}

static inline void put_literals(bit_writer *writer, tw_deflate_token token,
                                const tw_huffman_code *symbols) {
    uint64_t bits = 0;
    unsigned count = 0;
    for (unsigned i = 0; i < 3; i++) {
        tw_huffman_code code = symbols[token.data >> 8 * i & 255];
        unsigned used = i < token.literal_count ? ~0U : 0; /* a branch here would be mispredicted */
        bits |= (uint64_t)(code.bits & used) << count;
        count += code.length & used;
    }
    put(writer, bits, count);
    if (token.literal_count == 4) {
        put(writer, symbols[token.data >> 24].bits, symbols[token.data >> 24].length);
    }
}

static inline void put_match(bit_writer *writer, uint32_t data, const tw_huffman_code *symbols,
                             const tw_huffman_code *distances) {
    unsigned symbol = data & ((1U << LENGTH_EXTRA_AT) - 1);
    unsigned distance = data >> DISTANCE_AT & 31;
    unsigned extra_count =
        symbol == MAX_MATCH_SYMBOL ? 0 : extra_count_of(symbol - FIRST_LENGTH_SYMBOL, 2);
    tw_huffman_code code = symbols[symbol];
    put(writer, code.bits | (data >> LENGTH_EXTRA_AT & 31) << code.length,
        code.length + extra_count);
    code = distances[distance];
    put(writer, code.bits | (data >> DISTANCE_EXTRA_AT) << code.length,
        code.length + extra_count_of(distance, 1));
}

void tw_deflate_flush(tw_deflate_block *block, bool last) {
    size_t count = block->token_count;
    size_t capacity = count * MAX_TOKEN_BYTES + MAX_HEADER_BYTES;
    uint8_t *start = (uint8_t *)tw_buffer_reserve(block->out, capacity);
    if (start) {
        tw_huffman_code symbols[TW_HUFFMAN_MAX_SYMBOLS];
        tw_huffman_code distances[TW_DEFLATE_DISTANCE_SYMBOLS];
        tw_huffman_build(block->symbol_counts, TW_HUFFMAN_MAX_SYMBOLS, symbols);
        tw_huffman_build(block->distance_counts, TW_DEFLATE_DISTANCE_SYMBOLS, distances);
        bit_writer writer = {start, block->bits, block->bit_count};
        put_header(&writer, last, symbols, distances);
        for (size_t i = 0; i < count; i++) {
            tw_deflate_token token = block->tokens[i];
            if (token.literal_count > 0) {
                put_literals(&writer, token, symbols);
            } else {
                put_match(&writer, token.data, symbols, distances);
            }
        }
        put(&writer, symbols[END_OF_BLOCK].bits, symbols[END_OF_BLOCK].length);
        put(&writer, 0, last ? 7 : 0);
        assert(writer.at + sizeof writer.bits <= start + capacity);
        block->out->size += (size_t)(writer.at - start);
        block->bits = writer.bits;
        block->bit_count = writer.count;
    }
    start_block(block);
}
