#include "http/work/ledger.h"

/* Enough for a few hundred poses and their document. */
#define SMALL_ACCOUNT_BYTES (512.0 * 1024)

bool tw_ledger_ask(tw_ledger *ledger, size_t *account, double bytes, double share) {
    double ceiling = ledger->limit * (bytes <= SMALL_ACCOUNT_BYTES ? 1 : share);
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
