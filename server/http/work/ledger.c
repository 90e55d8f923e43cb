#include "http/work/ledger.h"

/* Enough for a few hundred poses and their document. */
#define SMALL_ACCOUNT_BYTES (512.0 * 1024)
/* Of the default limit it is 64 MiB: enough for a large picture. */
#define MODEST_ACCOUNT_SHARE (1.0 / 32)

static double share_for(const tw_ledger *ledger, double bytes, double share) {
    if (bytes <= SMALL_ACCOUNT_BYTES) {
        return 1;
    }
    return bytes <= ledger->limit * MODEST_ACCOUNT_SHARE ? TW_SHARE_FOR_DOCUMENTS : share;
}

bool tw_ledger_ask(tw_ledger *ledger, size_t *account, double bytes, double share) {
    double ceiling = ledger->limit * share_for(ledger, bytes, share);
    if (!(bytes <= ceiling)) {
        return false;
    }
    size_t wanted = (size_t)bytes;
    size_t held = atomic_load(&ledger->held);
    do {
        if (wanted > *account && (double)(held - *account + wanted) > ceiling) {
            return false;
        }
    } while (!atomic_compare_exchange_weak(&ledger->held, &held, held - *account + wanted));
    *account = wanted;
    return true;
}

void tw_ledger_set(tw_ledger *ledger, size_t *account, size_t bytes) {
    /* Unsigned arithmetic wraps, so this subtracts too. */
    atomic_fetch_add(&ledger->held, bytes - *account);
    *account = bytes;
}
