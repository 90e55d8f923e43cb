/* Literals and matches, written as deflate blocks with their own Huffman codes (RFC 1951). */
#ifndef TW_RENDER_DEFLATE_BLOCK_H
#define TW_RENDER_DEFLATE_BLOCK_H

#include "base/buffer.h"
#include "render/png/huffman.h"

#define TW_DEFLATE_MIN_MATCH 3
#define TW_DEFLATE_MAX_MATCH 258
#define TW_DEFLATE_WINDOW 32768

/* A block is written when it has this many tokens, which bounds the memory. */
#define TW_DEFLATE_BLOCK_TOKENS 16384
#define TW_DEFLATE_DISTANCE_SYMBOLS 30

typedef struct tw_deflate_token {
    uint32_t data;
    uint32_t literal_count; /* 0 for a match */
} tw_deflate_token;

typedef struct tw_deflate_block {
    tw_buffer *out;
    uint64_t bits; /* not yet written */
    unsigned bit_count;
    uint32_t symbol_counts[TW_HUFFMAN_MAX_SYMBOLS];
    uint32_t distance_counts[TW_DEFLATE_DISTANCE_SYMBOLS];
    size_t token_count;
    tw_deflate_token tokens[TW_DEFLATE_BLOCK_TOKENS];
} tw_deflate_block;

void tw_deflate_begin(tw_deflate_block *block, tw_buffer *out);

/* Writes the tokens so far. After the `last` block the stream ends on a whole byte. */
void tw_deflate_flush(tw_deflate_block *block, bool last);

/* The `count` lowest of the bytes, from one to four, the lowest first. */
static inline void tw_deflate_literals(tw_deflate_block *block, uint32_t bytes, unsigned count) {
    for (unsigned i = 0; i < sizeof bytes; i++) {
        block->symbol_counts[bytes >> 8 * i & 255] += i < count;
    }
    block->tokens[block->token_count++] = (tw_deflate_token){bytes, count};
    if (block->token_count == TW_DEFLATE_BLOCK_TOKENS) {
        tw_deflate_flush(block, false);
    }
}

/* Repeats `length` bytes from `distance` back. A long match is split into several. */
void tw_deflate_match(tw_deflate_block *block, uint32_t length, uint32_t distance);

#endif
