/* A shape's rings, in families: those that lie right inside the same ring. */
#ifndef TW_MORPH_MATCH_TREE_H
#define TW_MORPH_MATCH_TREE_H

#include "morph/match/assign.h"

typedef struct tw_tree {
    const tw_shape *shape;
    tw_spread *spreads; /* of each ring */
    tw_spread whole;
    tw_suitor *members; /* family after family, the outermost rings first */
    size_t *starts;
} tw_tree;

/* `shape` must outlive the tree. The caller frees `out` whether or not this succeeds. */
bool tw_tree_make(const tw_shape *shape, const tw_cancel *cancel, tw_tree *out, tw_error *error);
void tw_tree_free(tw_tree *tree);

/* The rings right inside `parent`, or the outermost ones for TW_NONE, placed as seen from their
 * parent when it is turned back by `turn`. */
tw_family tw_tree_family(tw_tree *tree, size_t parent, double turn);

/* The ring's part of the whole outline's length. */
double tw_tree_share(const tw_tree *tree, size_t ring);

#endif
