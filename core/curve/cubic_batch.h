/* Many samples on cubic segments at once, with vector instructions. */
#ifndef TW_CURVE_CUBIC_BATCH_H
#define TW_CURVE_CUBIC_BATCH_H

#include "curve/batch.h"
#include "curve/span.h"

/* Successive samples of a batch that lie inside one span of a cubic, clear of its ends. */
typedef struct tw_cubic_run {
    const tw_span *span;
    size_t count;
} tw_cubic_run;

typedef struct tw_cubic_runs {
    const tw_cubic_run *items; /* they follow one another in the batch, from sample `first` */
    size_t count, first;
    bool oriented; /* whether headings and curvatures are wanted, besides positions */
} tw_cubic_runs;

/* Each result depends on its own `s` alone. Where the method does not reach its accuracy, as beside
 * a cusp, `x` is NAN; returns false if there is such a sample. It may overwrite the results of
 * a few samples after the last run, so those are computed later. */
bool tw_cubic_batch_sample(const tw_cubic_runs *runs, tw_sample_batch *batch);

#endif
