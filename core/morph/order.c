/* A treap, threaded so that neighbours are one step away. Priorities are a hash of the index. */
#include "morph/order.h"

static uint64_t priority(size_t item) {
    uint64_t bits = (item + 1) * 0x9e3779b97f4a7c15U;
    return (bits ^ (bits >> 32)) * 0xbf58476d1ce4e5b9U;
}

/* Hangs `item`, which may be TW_NONE, where `old` hangs. */
static void replace(tw_order *order, size_t old, size_t item) {
    size_t parent = order->nodes[old].parent;
    if (parent == TW_NONE) {
        order->root = item;
    } else {
        order->nodes[parent].child[order->nodes[parent].child[1] == old] = item;
    }
    if (item != TW_NONE) {
        order->nodes[item].parent = parent;
    }
}

static void rotate_up(tw_order *order, size_t item) {
    tw_order_node *nodes = order->nodes;
    size_t parent = nodes[item].parent;
    bool side = nodes[parent].child[1] == item;
    size_t inner = nodes[item].child[!side];
    replace(order, parent, item);
    nodes[parent].child[side] = inner;
    if (inner != TW_NONE) {
        nodes[inner].parent = parent;
    }
    nodes[item].child[!side] = parent;
    nodes[parent].parent = item;
}

void tw_order_insert(tw_order *order, size_t item, tw_order_after *after, const void *context) {
    tw_order_node *nodes = order->nodes;
    tw_order_node node = {TW_NONE, {TW_NONE, TW_NONE}, {TW_NONE, TW_NONE}};
    size_t *slot = &order->root;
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
        rotate_up(order, item);
    }
}

void tw_order_remove(tw_order *order, size_t item) {
    const tw_order_node *node = &order->nodes[item];
    while (node->child[0] != TW_NONE && node->child[1] != TW_NONE) {
        rotate_up(order, node->child[priority(node->child[1]) > priority(node->child[0])]);
    }
    replace(order, item, node->child[node->child[0] == TW_NONE]);
    for (int side = 0; side < 2; side++) {
        if (node->neighbour[side] != TW_NONE) {
            order->nodes[node->neighbour[side]].neighbour[!side] = node->neighbour[!side];
        }
    }
}
