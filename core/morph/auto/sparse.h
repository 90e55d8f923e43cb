/* A sparse, symmetric, positive definite system whose unknowns are points. */
#ifndef TW_MORPH_AUTO_SPARSE_H
#define TW_MORPH_AUTO_SPARSE_H

#include "morph/auto/effort.h"
#include "morph/ring.h"

/* A 2 × 2 matrix, by rows. */
typedef struct tw_block {
    tw_vec x, y;
} tw_block;

typedef struct tw_sparse {
    struct tw_sparse_row *rows;
    size_t count;
    struct tw_sparse_entry *entries;
    size_t entry_count, entry_capacity;
    size_t *order;
    tw_effort *effort;
} tw_sparse;

/* The caller frees `out` whether or not this succeeds. */
bool tw_sparse_make(size_t count, tw_effort *effort, tw_sparse *out);
void tw_sparse_free(tw_sparse *system);

void tw_sparse_clear(tw_sparse *system);

/* Adds to the matrix. The caller adds the transpose too. */
void tw_sparse_add(tw_sparse *system, size_t row, size_t column, tw_block block);

/* Adds to the right-hand side. */
void tw_sparse_load(tw_sparse *system, size_t row, tw_vec force);

/* Uses the system up. False if the effort ran out, here or while adding. */
bool tw_sparse_solve(tw_sparse *system, tw_vec *solution);

#endif
