/* The sweep line's status structure: an ordered list with logarithmic insertion and removal. */
#ifndef TW_MORPH_TREAP_H
#define TW_MORPH_TREAP_H

#include "morph/ring.h"

/* Side 0 is before and side 1 is after. */
typedef struct tw_treap_node {
    size_t parent, child[2], neighbour[2];
} tw_treap_node;

/* Items are indices into `nodes`, which the caller owns. An empty list's root is TW_NONE. */
typedef struct tw_treap {
    tw_treap_node *nodes;
    size_t root;
} tw_treap;

typedef bool tw_treap_after(const void *context, size_t item, size_t other);

/* If `after` contradicts itself, the order is arbitrary but the list stays whole. */
void tw_treap_insert(tw_treap *treap, size_t item, tw_treap_after *after, const void *context);

/* The item's node still names the neighbours that it had. */
void tw_treap_remove(tw_treap *treap, size_t item);

#endif
