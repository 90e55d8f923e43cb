/* Huffman's algorithm with two queues (van Leeuwen, 1976): sorted leaves, and joined nodes. If it
 * is too deep, the counts are halved and it is built again: not the best code of that depth, but
 * close to it. */
#include "render/png/huffman.h"

#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

typedef struct node {
    uint64_t weight;
    uint16_t symbol, parent, depth;
} node;

static int lighter_first(const void *one, const void *other) {
    const node *a = one;
    const node *b = other;
    return a->weight == b->weight ? a->symbol - b->symbol : a->weight < b->weight ? -1 : 1;
}

/* Gives each of the sorted leaves its depth, and returns the greatest. */
static int grow_tree(node *nodes, size_t leaf_count) {
    size_t leaf = 0;
    size_t joined = leaf_count;
    size_t root = 2 * leaf_count - 2;
    for (size_t parent = leaf_count; parent <= root; parent++) {
        nodes[parent] = (node){0};
        for (int child = 0; child < 2; child++) {
            bool take_leaf = leaf < leaf_count &&
                             (joined == parent || nodes[leaf].weight <= nodes[joined].weight);
            node *taken = &nodes[take_leaf ? leaf++ : joined++];
            taken->parent = (uint16_t)parent;
            nodes[parent].weight += taken->weight;
        }
    }
    for (size_t i = root; i-- > 0;) {
        nodes[i].depth = (uint16_t)(nodes[nodes[i].parent].depth + 1);
    }
    return nodes[0].depth;
}

static void assign_bits(tw_huffman_code *codes, size_t symbol_count) {
    unsigned next[TW_HUFFMAN_MAX_LENGTH + 2] = {0};
    for (size_t i = 0; i < symbol_count; i++) {
        next[codes[i].length + 1] += codes[i].length > 0;
    }
    for (int length = 1; length <= TW_HUFFMAN_MAX_LENGTH; length++) {
        next[length] = (next[length - 1] + next[length]) << 1;
    }
    for (size_t i = 0; i < symbol_count; i++) {
        unsigned bits = next[codes[i].length]++;
        for (int k = 0; k < codes[i].length; k++, bits >>= 1) {
            codes[i].bits = (uint16_t)((unsigned)codes[i].bits << 1 | (bits & 1));
        }
    }
}

void tw_huffman_build(const uint32_t *counts, size_t symbol_count, tw_huffman_code *codes) {
    assert(symbol_count >= 2 && symbol_count <= TW_HUFFMAN_MAX_SYMBOLS);
    node nodes[2 * TW_HUFFMAN_MAX_SYMBOLS];
    nodes[0] = (node){.weight = counts[0], .symbol = 0};
    nodes[1] = (node){.weight = counts[1], .symbol = 1};
    size_t leaf_count = 2;
    for (size_t i = 2; i < symbol_count; i++) {
        codes[i] = (tw_huffman_code){0};
        if (counts[i] > 0) {
            nodes[leaf_count++] = (node){.weight = counts[i], .symbol = (uint16_t)i};
        }
    }
    qsort(nodes, leaf_count, sizeof *nodes, lighter_first);
    while (grow_tree(nodes, leaf_count) > TW_HUFFMAN_MAX_LENGTH) {
        for (size_t i = 0; i < leaf_count; i++) {
            nodes[i].weight = nodes[i].weight / 2 + 1;
        }
    }
    for (size_t i = 0; i < leaf_count; i++) {
        codes[nodes[i].symbol] = (tw_huffman_code){.length = (uint8_t)nodes[i].depth};
    }
    assign_bits(codes, symbol_count);
}
