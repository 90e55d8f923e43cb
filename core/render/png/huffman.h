/* Huffman codes as deflate has them (RFC 1951). */
#ifndef TW_RENDER_HUFFMAN_H
#define TW_RENDER_HUFFMAN_H

#include <stddef.h>
#include <stdint.h>

#define TW_HUFFMAN_MAX_SYMBOLS 286
#define TW_HUFFMAN_MAX_LENGTH 15

typedef struct tw_huffman_code {
    uint32_t bits;   /* reversed, so that the lowest is written first */
    uint32_t length; /* 0 for a symbol that does not occur */
} tw_huffman_code;

/* The canonical code for symbols that occur so many times, with no length above `max_length`. The
 * code is always complete, so the first two symbols get one if fewer than two occur. */
void tw_huffman_build(const uint32_t *counts, size_t symbol_count, unsigned max_length,
                      tw_huffman_code *codes);

#endif
