#include "morph/match/nesting_tree.h"

#include "base/array.h"
#include "base/error.h"
#include "morph/sweep_line.h"

#include <stdlib.h>

static size_t family_index(size_t parent) {
    return parent == TW_NONE ? 0 : parent + 1;
}

/* A counting sort, which keeps each family in the order drawn. */
static void sort_into_families(tw_nesting_tree *tree, const size_t *parents) {
    size_t count = tree->shape->ring_count;
    for (size_t i = 0; i < count; i++) {
        tree->starts[family_index(parents[i])]++;
    }
    for (size_t i = 0; i <= count; i++) {
        tree->starts[i + 1] += tree->starts[i];
    }
    for (size_t i = count; i-- > 0;) {
        tree->members[--tree->starts[family_index(parents[i])]].ring = i;
    }
}

bool tw_nesting_tree_init(const tw_shape *shape, const tw_cancel *cancel, tw_nesting_tree *out,
                          tw_error *error) {
    size_t count = shape->ring_count;
    *out = (tw_nesting_tree){shape, tw_array_create(count, sizeof(tw_ring_moments)),
                             tw_rings_moments(shape->rings, count),
                             tw_array_create(count, sizeof(tw_ring_descriptor)),
                             tw_array_create(count + 2, sizeof(size_t))};
    size_t *parents = tw_array_create(count, sizeof *parents);
    bool ok = ((out->moments && out->members && out->starts && parents) || tw_fail_memory(error)) &&
              tw_shape_nesting(shape, cancel, parents, error);
    if (ok) {
        for (size_t i = 0; i < count; i++) {
            out->moments[i] = tw_rings_moments(&shape->rings[i], 1);
        }
        sort_into_families(out, parents);
    }
    free(parents);
    return ok;
}

void tw_nesting_tree_free(tw_nesting_tree *tree) {
    free(tree->moments);
    free(tree->members);
    free(tree->starts);
    *tree = (tw_nesting_tree){0};
}

tw_siblings tw_nesting_tree_family(tw_nesting_tree *tree, size_t parent, double turn) {
    const size_t *start = &tree->starts[family_index(parent)];
    tw_siblings family = {tree->members + start[0], start[1] - start[0]};
    tw_ring_moments home = parent == TW_NONE ? tree->whole : tree->moments[parent];
    double scale = home.radius > 0 ? 1 / home.radius : 0;
    tw_vec back = tw_vec_scale(tw_vec_from_angle(-turn), scale);
    for (tw_ring_descriptor *member = family.members; member < family.members + family.count;
         member++) {
        tw_ring_moments moments = tree->moments[member->ring];
        member->place = tw_vec_rotate(tw_vec_sub(moments.centre, home.centre), back);
        member->actual = moments;
        member->radius = moments.radius * scale;
        member->length = moments.length * scale;
        member->closed = tree->shape->rings[member->ring].closed;
    }
    return family;
}

double tw_nesting_tree_fraction(const tw_nesting_tree *tree, size_t ring) {
    return tree->whole.length > 0 ? tree->moments[ring].length / tree->whole.length : 0;
}
