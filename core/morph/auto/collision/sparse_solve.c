/* Block Gaussian elimination in roughly minimum-degree order, without pivoting. Rings joined by
 * contacts form a planar graph, which has little fill-in, and stiff contacts do not slow a direct
 * method. */
#include "morph/auto/collision/sparse_solve.h"

#include "base/array.h"

#include <stdlib.h>

typedef struct tw_block_system_row {
    tw_block diagonal; /* its inverse, once the row is eliminated */
    tw_vec load;
    size_t first, degree;
    bool eliminated;
} row;

typedef struct tw_block_system_entry {
    tw_block block;
    size_t column, next;
} entry;

static tw_vec apply(tw_block m, tw_vec v) {
    return (tw_vec){tw_vec_dot(m.x, v), tw_vec_dot(m.y, v)};
}

static tw_block transposed(tw_block m) {
    return (tw_block){{m.x.x, m.y.x}, {m.x.y, m.y.y}};
}

static tw_block product(tw_block a, tw_block b) {
    return (tw_block){apply(transposed(b), a.x), apply(transposed(b), a.y)};
}

static tw_block scaled(tw_block m, double factor) {
    return (tw_block){tw_vec_scale(m.x, factor), tw_vec_scale(m.y, factor)};
}

static tw_block sum(tw_block a, tw_block b) {
    return (tw_block){tw_vec_add(a.x, b.x), tw_vec_add(a.y, b.y)};
}

static tw_block inverse(tw_block m) {
    double determinant = tw_vec_cross(m.x, m.y);
    return scaled((tw_block){{m.y.y, -m.x.y}, {-m.y.x, m.x.x}},
                  determinant > 0 ? 1 / determinant : 0);
}

bool tw_block_system_init(size_t count, tw_step_budget *budget, tw_block_system *out) {
    *out = (tw_block_system){.rows = tw_array_create(count, sizeof(row)),
                             .count = count,
                             .order = tw_array_create(count, sizeof(size_t)),
                             .budget = budget};
    return (out->rows && out->order) || tw_budget_fail_memory(budget);
}

void tw_block_system_free(tw_block_system *system) {
    free(system->rows);
    free(system->entries);
    free(system->order);
    *system = (tw_block_system){0};
}

void tw_block_system_clear(tw_block_system *system) {
    for (size_t i = 0; i < system->count; i++) {
        system->rows[i] = (row){.first = TW_NONE};
    }
    system->entry_count = 0;
}

void tw_block_system_add(tw_block_system *system, size_t row_index, size_t column, tw_block block) {
    row *at = &system->rows[row_index];
    if (row_index == column) {
        at->diagonal = sum(at->diagonal, block);
        return;
    }
    if (!tw_budget_spend(system->budget, 1 + (double)at->degree / 4)) {
        return;
    }
    for (size_t i = at->first; i != TW_NONE; i = system->entries[i].next) {
        if (system->entries[i].column == column) {
            system->entries[i].block = sum(system->entries[i].block, block);
            return;
        }
    }
    if (system->entry_count == system->entry_capacity) {
        entry *entries = tw_array_grow(system->entries, &system->entry_capacity,
                                       system->entry_count + 1, sizeof *entries);
        if (!entries) {
            tw_budget_fail_memory(system->budget);
            return;
        }
        system->entries = entries;
    }
    system->entries[system->entry_count] = (entry){block, column, at->first};
    at->first = system->entry_count++;
    at->degree++;
}

void tw_block_system_load(tw_block_system *system, size_t row_index, tw_vec force) {
    system->rows[row_index].load = tw_vec_add(system->rows[row_index].load, force);
}

static void unlink_entry(tw_block_system *system, row *at, size_t column) {
    for (size_t *slot = &at->first; *slot != TW_NONE; slot = &system->entries[*slot].next) {
        if (system->entries[*slot].column == column) {
            *slot = system->entries[*slot].next;
            at->degree--;
            return;
        }
    }
}

static void eliminate(tw_block_system *system, size_t index) {
    row *pivot = &system->rows[index];
    pivot->diagonal = inverse(pivot->diagonal);
    pivot->eliminated = true;
    for (size_t i = pivot->first; i != TW_NONE; i = system->entries[i].next) {
        size_t other = system->entries[i].column;
        tw_block factor =
            scaled(product(transposed(system->entries[i].block), pivot->diagonal), -1);
        unlink_entry(system, &system->rows[other], index);
        tw_block_system_load(system, other, apply(factor, pivot->load));
        for (size_t j = pivot->first; j != TW_NONE; j = system->entries[j].next) {
            tw_block_system_add(system, other, system->entries[j].column,
                                product(factor, system->entries[j].block));
        }
    }
}

bool tw_block_system_solve(tw_block_system *system, tw_vec *solution) {
    size_t done = 0;
    for (size_t degree = 2; done < system->count; degree += 1 + degree / 4) {
        for (size_t i = 0; i < system->count; i++) {
            if (!system->rows[i].eliminated && system->rows[i].degree <= degree) {
                if (!tw_budget_spend(system->budget, 3)) {
                    return false;
                }
                eliminate(system, i);
                system->order[done++] = i;
            }
        }
    }
    while (done-- > 0) {
        const row *at = &system->rows[system->order[done]];
        tw_vec rest = at->load;
        for (size_t i = at->first; i != TW_NONE; i = system->entries[i].next) {
            const entry *known = &system->entries[i];
            rest = tw_vec_sub(rest, apply(known->block, solution[known->column]));
        }
        solution[system->order[done]] = apply(at->diagonal, rest);
    }
    return tw_budget_spend(system->budget, 0);
}
