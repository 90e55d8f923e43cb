/* Huffman's algorithm with two queues (van Leeuwen, 1976): sorted leaves, and joined nodes. If the
 * tree is too deep, the rarest symbols are counted as more common and it is built again: not the
 * best code of that depth, but close to it. */
#include "render/png/huffman.h"

#include <assert.h>
#include <stdbool.h>
#include <string.h>

#define RADIX_BITS 6
#define RADIX (1U << RADIX_BITS)

typedef struct node {
    uint32_t weight;
    uint16_t symbol;
    uint16_t link; /* the parent, and then the depth */
} node;

/* A stable radix sort. There is room for as many nodes again after the leaves. */
static void sort_leaves(node *leaves, size_t count, uint32_t total) {
    node *sorted = leaves + count;
    for (unsigned shift = 0; (uint64_t)total >> shift > 0; shift += RADIX_BITS) {
        uint16_t starts[RADIX + 1] = {0};
        for (size_t i = 0; i < count; i++) {
            starts[(leaves[i].weight >> shift) % RADIX + 1]++;
        }
        for (size_t digit = 1; digit < RADIX; digit++) {
            starts[digit] += starts[digit - 1];
        }
        for (size_t i = 0; i < count; i++) {
            sorted[starts[(leaves[i].weight >> shift) % RADIX]++] = leaves[i];
        }
        memcpy(leaves, sorted, count * sizeof *leaves);
    }
}

/* Gives each of the sorted leaves its depth, and returns the greatest. */
static unsigned grow_tree(node *nodes, size_t leaf_count) {
    size_t leaf = 0;
    size_t joined = leaf_count;
    size_t root = 2 * leaf_count - 2;
    for (size_t parent = leaf_count; parent <= root; parent++) {
        uint32_t weight = 0;
        for (int child = 0; child < 2; child++) {
            bool take_leaf = leaf < leaf_count &&
                             (joined == parent || nodes[leaf].weight <= nodes[joined].weight);
            node *taken = &nodes[take_leaf ? leaf++ : joined++];
            taken->link = (uint16_t)parent;
            weight += taken->weight;
        }
        nodes[parent] = (node){.weight = weight};
    }
    for (size_t i = root; i-- > 0;) {
        nodes[i].link = (uint16_t)(nodes[nodes[i].link].link + 1);
    }
    return nodes[0].link;
}

static uint32_t reverse_16_bits(uint32_t bits) {
    bits = (bits & 0x5555) << 1 | (bits >> 1 & 0x5555);
    bits = (bits & 0x3333) << 2 | (bits >> 2 & 0x3333);
    bits = (bits & 0x0f0f) << 4 | (bits >> 4 & 0x0f0f);
    return (bits & 0xff) << 8 | bits >> 8;
}

static void assign_bits(tw_huffman_code *codes, size_t symbol_count) {
    uint32_t next[TW_HUFFMAN_MAX_LENGTH + 2] = {0};
    for (size_t i = 0; i < symbol_count; i++) {
        next[codes[i].length + 1] += codes[i].length > 0;
    }
    for (int length = 1; length <= TW_HUFFMAN_MAX_LENGTH; length++) {
        next[length] = (next[length - 1] + next[length]) << 1;
    }
    for (tw_huffman_code *code = codes; code < codes + symbol_count; code++) {
        if (code->length > 0) {
            code->bits = reverse_16_bits(next[code->length]++) >> (16 - code->length);
        }
    }
}

void tw_huffman_build(const uint32_t *counts, size_t symbol_count, unsigned max_length,
                      tw_huffman_code *codes) {
    assert(symbol_count >= 2 && symbol_count <= TW_HUFFMAN_MAX_SYMBOLS);
    assert(max_length <= TW_HUFFMAN_MAX_LENGTH && symbol_count <= 1U << max_length);
    node nodes[2 * TW_HUFFMAN_MAX_SYMBOLS];
    size_t leaf_count = 0;
    uint32_t total = 0;
    for (size_t i = 0; i < symbol_count; i++) {
        codes[i] = (tw_huffman_code){0};
        nodes[leaf_count] = (node){.weight = counts[i], .symbol = (uint16_t)i};
        leaf_count += counts[i] > 0;
        total += counts[i];
    }
    for (uint16_t i = 0; leaf_count < 2; i++) {
        nodes[leaf_count] = (node){.symbol = i};
        leaf_count += counts[i] == 0;
    }
    sort_leaves(nodes, leaf_count, total);
    for (uint32_t least = (total >> max_length) + 1; grow_tree(nodes, leaf_count) > max_length;
         least *= 2) {
        for (size_t i = 0; i < leaf_count && nodes[i].weight < least; i++) {
            nodes[i].weight = least;
        }
    }
    for (size_t i = 0; i < leaf_count; i++) {
        codes[nodes[i].symbol].length = nodes[i].link;
    }
    assign_bits(codes, symbol_count);
}
