/* The Thomas algorithm: Gaussian elimination without pivoting. The last unknown is carried along as
 * a parameter, with its coefficient in `before`, and is found from the last row. */
#include "base/tridiagonal.h"

#include <assert.h>

/* The coefficient falls geometrically along the rows, and subnormal numbers are slow. */
static double flush(double value) {
    return fabs(value) > 1e-100 ? value : 0;
}

void tw_tridiagonal_solve(tw_tridiagonal_row *rows, size_t count) {
    assert(count >= 2);
    tw_tridiagonal_row *last = &rows[count - 1];
    /* Each row becomes x[i] + after·x[i + 1] + before·x[last] = value. */
    tw_tridiagonal_row known = {.before = -1};
    for (tw_tridiagonal_row *row = rows; row < last; row++) {
        double scale = 1 / (row->own - row->before * known.after);
        known = *row = (tw_tridiagonal_row){
            flush(-row->before * known.before * scale), 1, row->after * scale,
            tw_vec_scale(tw_vec_mul_add(row->value, known.value, -row->before), scale)};
    }
    /* And then x[i] + before·x[last] = value. */
    known = (tw_tridiagonal_row){.before = -1};
    for (size_t i = count - 1; i-- > 0;) {
        rows[i].before = flush(rows[i].before - rows[i].after * known.before);
        rows[i].value = tw_vec_mul_add(rows[i].value, known.value, -rows[i].after);
        known = rows[i];
    }
    tw_vec value = tw_vec_mul_add(last->value, last[-1].value, -last->before);
    last->value =
        tw_vec_scale(tw_vec_mul_add(value, rows->value, -last->after),
                     1 / (last->own - last->before * last[-1].before - last->after * rows->before));
    for (tw_tridiagonal_row *row = rows; row < last; row++) {
        row->value = tw_vec_mul_add(row->value, last->value, -row->before);
    }
}
