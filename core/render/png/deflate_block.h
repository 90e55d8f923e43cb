/* Literals and matches, written as deflate blocks with their own Huffman codes (RFC 1951). */
#ifndef TW_RENDER_DEFLATE_BLOCK_H
#define TW_RENDER_DEFLATE_BLOCK_H

#include "base/buffer.h"

#include <stdint.h>

#define TW_DEFLATE_MIN_MATCH 3
#define TW_DEFLATE_MAX_MATCH 258
#define TW_DEFLATE_WINDOW 32768

/* What a token may hold: a literal byte, or one of these plus a number. */
#define TW_DEFLATE_LENGTH (256 - TW_DEFLATE_MIN_MATCH) /* a match's length */
#define TW_DEFLATE_DISTANCE 512                        /* a distance's symbol */
#define TW_DEFLATE_EXTRA (TW_DEFLATE_DISTANCE + 30)    /* how many extra bits that has */
#define TW_DEFLATE_NOTHING TW_DEFLATE_EXTRA

/* Three things to write, and a distance's extra bits, in 16 bits each from the lowest. So a pixel
 * or a match is one token, and every token is written by the same few instructions. */
typedef uint64_t tw_deflate_token;

static inline tw_deflate_token tw_deflate_token_of(uint64_t first, uint64_t second,
                                                   uint64_t third) {
    return first | second << 16 | third << 32;
}

/* Lengths and distances are coded like floating-point numbers: a symbol gives the exponent and the
 * top `kept` bits after the leading one, and this many extra bits give the rest. */
static inline uint32_t tw_deflate_extra_count(uint32_t value, uint32_t kept) {
    return (31 ^ (uint32_t)__builtin_clz(value | 1U << kept)) - kept;
}

/* Repeats `length` bytes from `distance` back. */
static inline tw_deflate_token tw_deflate_match(uint32_t length, uint32_t distance) {
    uint32_t value = distance - 1;
    uint32_t count = tw_deflate_extra_count(value, 1);
    return tw_deflate_token_of(TW_DEFLATE_LENGTH + length,
                               TW_DEFLATE_DISTANCE + 2 * count + (value >> count),
                               TW_DEFLATE_EXTRA + count) |
           (uint64_t)(value & ((1U << count) - 1)) << 48;
}

/* The same from at most 4 bytes back, after a literal or TW_DEFLATE_NOTHING. */
static inline tw_deflate_token tw_deflate_near_match(uint32_t literal, uint32_t length,
                                                     uint32_t distance) {
    return tw_deflate_token_of(literal, TW_DEFLATE_LENGTH + length,
                               TW_DEFLATE_DISTANCE + distance - 1);
}

/* Set `out`, and zero the rest. */
typedef struct tw_deflate_writer {
    tw_buffer *out;
    uint64_t bits; /* not yet written */
    unsigned bit_count;
} tw_deflate_writer;

/* After the `last` block the stream ends on a whole byte. */
void tw_deflate_write_block(tw_deflate_writer *writer, const tw_deflate_token *tokens, size_t count,
                            bool last);

#endif
