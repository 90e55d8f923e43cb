/* Many numbers to text at once. */
#ifndef TW_BASE_NUMBER_BATCH_H
#define TW_BASE_NUMBER_BATCH_H

#include "base/number.h"
#include "base/simd.h"

typedef struct tw_number_batch {
    _Alignas(16) char texts[TW_BATCH_SIZE][TW_NUMBER_CAPACITY];
    unsigned char lengths[TW_BATCH_SIZE];
} tw_number_batch;

/* The same text as tw_number_write gives, for up to TW_BATCH_SIZE values. One that is not finite
 * becomes `not_finite`, a short word. */
void tw_number_write_batch(tw_number_batch *out, const double *values, size_t count, int digits,
                           const char *not_finite);

#endif
