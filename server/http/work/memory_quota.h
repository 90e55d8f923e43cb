/* The memory that all requests reserve together: bodies, work in hand, and unsent responses. */
#ifndef TW_HTTP_WORK_MEMORY_QUOTA_H
#define TW_HTTP_WORK_MEMORY_QUOTA_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* How much of the quota may be in use after each kind of reservation. Large jobs stop first, which
 * leaves memory to read and check new documents. Small reservations may go further. */
#define TW_JOB_FRACTION 0.6
#define TW_DOCUMENT_FRACTION 0.9

typedef struct tw_memory_quota {
    double limit;
    atomic_size_t held;
} tw_memory_quota;

/* Changes one request's reservation to `bytes`, unless that would fill more than `fraction`. */
bool tw_quota_try_reserve(tw_memory_quota *quota, size_t *reserved_bytes, double bytes,
                          double fraction);

/* Changes it whatever the limit: for memory that is already taken, or given back. */
void tw_quota_set(tw_memory_quota *quota, size_t *reserved_bytes, size_t bytes);

#endif
