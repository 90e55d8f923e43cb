/* SplitMix64. */
#include "support/unit.h"

uint64_t rng_next(rng *random) {
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

double rng_between(rng *random, double low, double high) {
    return low + (high - low) * (double)(rng_next(random) >> 11) * 0x1p-53;
}
