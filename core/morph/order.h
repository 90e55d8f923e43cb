/* A list that stays in order as items come and go, each in logarithmic time. */
#ifndef TW_MORPH_ORDER_H
#define TW_MORPH_ORDER_H

#include "morph/ring.h"

/* Side 0 is before and side 1 is after. */
typedef struct tw_order_node {
    size_t parent, child[2], neighbour[2];
} tw_order_node;

/* Items are indices into `nodes`, which the caller owns. An empty list's root is TW_NONE. */
typedef struct tw_order {
    tw_order_node *nodes;
    size_t root;
} tw_order;

typedef bool tw_order_after(const void *context, size_t item, size_t other);

/* If `after` contradicts itself, the order is arbitrary but the list stays whole. */
void tw_order_insert(tw_order *order, size_t item, tw_order_after *after, const void *context);

/* The item's node still names the neighbours that it had. */
void tw_order_remove(tw_order *order, size_t item);

#endif
