#include "morph/workspace.h"

#include "morph/sweep_line.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A growing array starts with this capacity, a power of two, and doubles. */
#define FIRST_CAPACITY 16

typedef struct tw_workspace_block {
    struct tw_workspace_block *next;
    max_align_t items[];
} block;

void *tw_workspace_array(tw_workspace *work, size_t count, size_t item_size) {
    if (work->budget.failed) {
        return NULL;
    }
    block *added =
        count < SIZE_MAX / 2 / item_size ? calloc(1, sizeof *added + count * item_size) : NULL;
    if (!added) {
        tw_budget_fail_memory(&work->budget);
        return NULL;
    }
    added->next = work->blocks;
    work->blocks = added;
    return added->items;
}

void *tw_workspace_grow(tw_workspace *work, void *items, size_t count, size_t item_size) {
    if (items && (count < FIRST_CAPACITY || (count & (count - 1)) != 0)) {
        return items;
    }
    void *larger = tw_workspace_array(work, items ? 2 * count : FIRST_CAPACITY, item_size);
    return larger && items ? memcpy(larger, items, count * item_size) : larger;
}

bool tw_workspace_shape(tw_workspace *work, const tw_ring *rings, size_t count, tw_shape *out) {
    size_t total = tw_shape_vertex_count(&(tw_shape){(tw_ring *)rings, count});
    tw_ring *copies = tw_workspace_array(work, count, sizeof *copies);
    tw_vec *points = tw_workspace_array(work, total, sizeof *points);
    if (!copies || !points) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        copies[i] = rings[i];
        copies[i].points = memcpy(points, rings[i].points, rings[i].count * sizeof *points);
        points += rings[i].count;
    }
    *out = (tw_shape){copies, count};
    return true;
}

bool tw_workspace_crosses(tw_workspace *work, const tw_shape *shape) {
    tw_step_budget *budget = &work->budget;
    bool crossing = false;
    tw_workspace_spend(work, 20 * tw_shape_vertex_count(shape));
    return budget->failed ||
           !tw_budget_note(budget,
                           tw_shape_crossing(shape, budget->cancel, &crossing, budget->error)) ||
           crossing;
}

bool tw_workspace_add_ring(tw_workspace *work, tw_shape *list, tw_ring ring) {
    tw_ring *rings =
        ring.points ? tw_workspace_grow(work, list->rings, list->ring_count, sizeof *rings) : NULL;
    if (rings) {
        list->rings = rings;
        rings[list->ring_count++] = ring;
    }
    return rings;
}

void tw_workspace_release(tw_workspace *work, const block *mark) {
    while (work->blocks != mark) {
        block *next = work->blocks->next;
        free(work->blocks);
        work->blocks = next;
    }
}
