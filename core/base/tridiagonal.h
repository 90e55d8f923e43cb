/* Tridiagonal linear systems, for points in the plane. */
#ifndef TW_BASE_TRIDIAGONAL_H
#define TW_BASE_TRIDIAGONAL_H

#include "base/vec.h"

/* before·x[i − 1] + own·x[i] + after·x[i + 1] = value */
typedef struct tw_tridiagonal_row {
    double before, own, after;
    tw_vec value;
} tw_tridiagonal_row;

/* Leaves x[i] in each row's `value`, and spoils the rest. Indices wrap around, so the first row's
 * `before` and the last one's `after` are 0 unless the system is cyclic. It needs two rows or more,
 * and a dominant diagonal. */
void tw_tridiagonal_solve(tw_tridiagonal_row *rows, size_t count);

#endif
