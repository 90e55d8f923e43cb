/* Scratch memory and cancellation for planning one interval. Everything is freed at once, and a
 * failure is sticky, so that the planners need no clean-up of their own. */
#ifndef TW_MORPH_WORKSPACE_H
#define TW_MORPH_WORKSPACE_H

#include "morph/shape.h"
#include "morph/step_budget.h"

typedef struct tw_workspace {
    tw_step_budget budget; /* `budget.failed` tells an error from a plan that does not apply */
    struct tw_workspace_block *blocks;
} tw_workspace;

/* Zeroed. NULL if memory ran out, or the work has already failed. */
void *tw_workspace_array(tw_workspace *work, size_t count, size_t item_size);

/* Returns `items`, or a larger copy, with capacity for one more than `count`. NULL as above. */
void *tw_workspace_grow(tw_workspace *work, void *items, size_t count, size_t item_size);

/* Counts work, and polls for cancellation. False once the work has failed or used up its budget. */
static inline bool tw_workspace_spend(tw_workspace *work, size_t steps) {
    return tw_budget_spend(&work->budget, (double)steps);
}

/* Copies rings that may lie anywhere into a shape, whose points lie end to end. */
bool tw_workspace_shape(tw_workspace *work, const tw_ring *rings, size_t count, tw_shape *out);

/* As tw_shape_crossing. It is also true if the work failed. */
bool tw_workspace_crosses(tw_workspace *work, const tw_shape *shape);

/* Adds to a list of rings that lie anywhere. A ring without points stands for failed work. */
bool tw_workspace_add_ring(tw_workspace *work, tw_shape *list, tw_ring ring);

/* Frees what was allocated since `blocks` had this value; NULL frees everything. */
void tw_workspace_release(tw_workspace *work, const struct tw_workspace_block *mark);

#endif
