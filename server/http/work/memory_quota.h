/* The memory that all requests hold together: bodies, work in hand, and answers being sent. */
#ifndef TW_HTTP_MEMORY_QUOTA_H
#define TW_HTTP_MEMORY_QUOTA_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* How full each kind of use may make the ledger. Large jobs stop first, which leaves room to read
 * and check new documents. Smaller accounts may go further, whatever they are for. */
#define TW_JOB_FRACTION 0.6
#define TW_DOCUMENT_FRACTION 0.9

typedef struct tw_memory_quota {
    double limit;
    atomic_size_t held;
} tw_memory_quota;

/* Changes one request's `reserved_bytes` to `bytes`, unless that would fill more than `fraction` of
 * the ledger. */
bool tw_quota_try_reserve(tw_memory_quota *quota, size_t *reserved_bytes, double bytes,
                          double fraction);

/* Changes the account whatever the limit: for memory that is already taken, or given back. */
void tw_quota_set(tw_memory_quota *quota, size_t *reserved_bytes, size_t bytes);

#endif
