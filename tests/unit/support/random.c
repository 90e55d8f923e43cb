/* SplitMix64. SEED in the environment gives every test other inputs, for a longer search. */
#include "support/unit.h"

#include <stdlib.h>

static uint64_t offset;

__attribute__((constructor)) static void read_seed(void) {
    const char *seed = getenv("SEED");
    offset = seed ? strtoull(seed, NULL, 10) << 32 : 0;
}

uint64_t rng_next(rng *random) {
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state + offset;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

double rng_between(rng *random, double low, double high) {
    return low + (high - low) * (double)(rng_next(random) >> 11) * 0x1p-53;
}
