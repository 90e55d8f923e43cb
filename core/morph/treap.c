/* A treap (Seidel and Aragon 1996), threaded so that neighbours are one step away. Priorities are a
 * hash of the index, so the logarithmic depth is expected, not guaranteed. */
#include "morph/treap.h"

static uint64_t priority(size_t item) {
    uint64_t bits = (item + 1) * 0x9e3779b97f4a7c15U;
    return (bits ^ (bits >> 32)) * 0xbf58476d1ce4e5b9U;
}

/* Hangs `item`, which may be TW_NONE, where `old` hangs. */
static void replace(tw_treap *treap, size_t old, size_t item) {
    size_t parent = treap->nodes[old].parent;
    if (parent == TW_NONE) {
        treap->root = item;
    } else {
        treap->nodes[parent].child[treap->nodes[parent].child[1] == old] = item;
    }
    if (item != TW_NONE) {
        treap->nodes[item].parent = parent;
    }
}

static void rotate_up(tw_treap *treap, size_t item) {
    tw_treap_node *nodes = treap->nodes;
    size_t parent = nodes[item].parent;
    bool side = nodes[parent].child[1] == item;
    size_t inner = nodes[item].child[!side];
    replace(treap, parent, item);
    nodes[parent].child[side] = inner;
    if (inner != TW_NONE) {
        nodes[inner].parent = parent;
    }
    nodes[item].child[!side] = parent;
    nodes[parent].parent = item;
}

void tw_treap_insert(tw_treap *treap, size_t item, tw_treap_after *after, const void *context) {
    tw_treap_node *nodes = treap->nodes;
    tw_treap_node node = {TW_NONE, {TW_NONE, TW_NONE}, {TW_NONE, TW_NONE}};
    size_t *slot = &treap->root;
    while (*slot != TW_NONE) {
        node.parent = *slot;
        bool side = after(context, item, node.parent);
        node.neighbour[!side] = node.parent;
        slot = &nodes[node.parent].child[side];
    }
    *slot = item;
    nodes[item] = node;
    for (int side = 0; side < 2; side++) {
        if (node.neighbour[side] != TW_NONE) {
            nodes[node.neighbour[side]].neighbour[!side] = item;
        }
    }
    while (nodes[item].parent != TW_NONE && priority(item) > priority(nodes[item].parent)) {
        rotate_up(treap, item);
    }
}

void tw_treap_remove(tw_treap *treap, size_t item) {
    const tw_treap_node *node = &treap->nodes[item];
    while (node->child[0] != TW_NONE && node->child[1] != TW_NONE) {
        rotate_up(treap, node->child[priority(node->child[1]) > priority(node->child[0])]);
    }
    replace(treap, item, node->child[node->child[0] == TW_NONE]);
    for (int side = 0; side < 2; side++) {
        if (node->neighbour[side] != TW_NONE) {
            treap->nodes[node->neighbour[side]].neighbour[!side] = node->neighbour[!side];
        }
    }
}
