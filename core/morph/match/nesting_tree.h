/* A shape's rings, in families: those that lie right inside the same ring. */
#ifndef TW_MORPH_NESTING_TREE_H
#define TW_MORPH_NESTING_TREE_H

#include "morph/match/assignment.h"

typedef struct tw_nesting_tree {
    const tw_shape *shape;
    tw_ring_moments *moments; /* of each ring */
    tw_ring_moments whole;
    tw_ring_descriptor *members; /* family after family, the outermost rings first */
    size_t *starts;
} tw_nesting_tree;

/* `shape` must outlive the tree. The caller frees `out` whether or not this succeeds. */
bool tw_nesting_tree_init(const tw_shape *shape, const tw_cancel *cancel, tw_nesting_tree *out,
                          tw_error *error);
void tw_nesting_tree_free(tw_nesting_tree *tree);

/* The rings right inside `parent`, or the outermost ones for TW_NONE, placed as seen from their
 * parent when it is turned back by `turn`. */
tw_siblings tw_nesting_tree_family(tw_nesting_tree *tree, size_t parent, double turn);

/* The ring's part of the whole outline's length. */
double tw_nesting_tree_fraction(const tw_nesting_tree *tree, size_t ring);

#endif
