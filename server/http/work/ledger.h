/* The memory that all requests hold together: bodies, work in hand, and answers being sent. */
#ifndef TW_HTTP_WORK_LEDGER_H
#define TW_HTTP_WORK_LEDGER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* How full each kind of use may make the ledger. Large jobs stop first, which leaves room to read
 * and check new documents. Smaller accounts may go further, whatever they are for. */
#define TW_SHARE_FOR_JOBS 0.6
#define TW_SHARE_FOR_DOCUMENTS 0.9

typedef struct tw_ledger {
    double limit;
    atomic_size_t held;
} tw_ledger;

/* Changes one request's `account` to `bytes`, unless that would fill more than `share` of the
 * ledger. */
bool tw_ledger_ask(tw_ledger *ledger, size_t *account, double bytes, double share);

/* Changes the account whatever the limit: for memory that is already taken, or given back. */
void tw_ledger_set(tw_ledger *ledger, size_t *account, size_t bytes);

#endif
