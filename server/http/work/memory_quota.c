#include "http/work/memory_quota.h"

#include <assert.h>

/* Enough for a few hundred poses and their document. */
#define SMALL_RESERVATION_BYTES (512.0 * 1024)
/* Of the default limit it is 64 MiB: enough for a large picture. */
#define MODEST_RESERVATION_FRACTION (1.0 / 32)

static double fraction_for(const tw_memory_quota *quota, double bytes, double fraction) {
    if (bytes <= SMALL_RESERVATION_BYTES) {
        return 1;
    }
    return bytes <= quota->limit * MODEST_RESERVATION_FRACTION ? TW_DOCUMENT_FRACTION : fraction;
}

bool tw_quota_try_reserve(tw_memory_quota *quota, size_t *reserved_bytes, double bytes,
                          double fraction) {
    double ceiling = quota->limit * fraction_for(quota, bytes, fraction);
    if (!(bytes <= ceiling)) {
        return false;
    }
    size_t wanted = (size_t)bytes;
    size_t held = atomic_load(&quota->held);
    do {
        if (wanted > *reserved_bytes && (double)(held - *reserved_bytes + wanted) > ceiling) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(&quota->held, &held, held - *reserved_bytes + wanted));
    *reserved_bytes = wanted;
    return true;
}

void tw_quota_set(tw_memory_quota *quota, size_t *reserved_bytes, size_t bytes) {
    assert(*reserved_bytes <= atomic_load(&quota->held));
    /* Unsigned arithmetic wraps, so this subtracts too. */
    atomic_fetch_add(&quota->held, bytes - *reserved_bytes);
    *reserved_bytes = bytes;
}
