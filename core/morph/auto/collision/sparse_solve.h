/* A sparse, symmetric, positive definite system whose unknowns are points. */
#ifndef TW_MORPH_SPARSE_SOLVE_H
#define TW_MORPH_SPARSE_SOLVE_H

#include "morph/ring.h"
#include "morph/step_budget.h"

/* A 2 × 2 matrix, by rows. */
typedef struct tw_block {
    tw_vec x, y;
} tw_block;

typedef struct tw_block_system {
    struct tw_block_system_row *rows;
    size_t count;
    struct tw_block_system_entry *entries;
    size_t entry_count, entry_capacity;
    size_t *order;
    tw_step_budget *budget;
} tw_block_system;

/* The caller frees `out` whether or not this succeeds. */
bool tw_block_system_init(size_t count, tw_step_budget *budget, tw_block_system *out);
void tw_block_system_free(tw_block_system *system);

void tw_block_system_clear(tw_block_system *system);

/* Adds to the matrix. The caller adds the transpose too. */
void tw_block_system_add(tw_block_system *system, size_t row, size_t column, tw_block block);

/* Adds to the right-hand side. */
void tw_block_system_load(tw_block_system *system, size_t row, tw_vec force);

/* Uses the system up. False if the budget ran out, here or while adding. */
bool tw_block_system_solve(tw_block_system *system, tw_vec *solution);

#endif
