/* Changing bytes at random seldom leaves valid JSON or path data, so most inputs would stop at the
 * parser. Three times in four, this replaces a few numbers instead: with one at the edge of a
 * range, with a small one, or with another from the same input, which makes points coincide. */
#include "fuzz.h"

#include "base/array.h"
#include "base/number.h"

#include <ctype.h>
#include <stdio.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

static const double edges[] = {0,    1,    0.5, 2,   1e-320, 1e-300, 1e-160, 1e-20,     1e-12,
                               1e-6, 1e-3, 1e3, 1e6, 1e9,    1e15,   1e160,  1 - 1e-12, 1e308};

static size_t below(uint64_t *state, size_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % bound;
}

typedef struct number {
    size_t start, length; /* the length is 0 if there is none */
    double value;
} number;

/* Without its sign. */
static number pick_number(const char *text, size_t size, uint64_t *random) {
    number found = {.start = below(random, size)};
    while (found.start < size && !isdigit((unsigned char)text[found.start])) {
        found.start++;
    }
    while (found.start > 0 &&
           (isdigit((unsigned char)text[found.start - 1]) || text[found.start - 1] == '.')) {
        found.start--;
    }
    found.length = tw_number_scan(text + found.start, size - found.start, &found.value);
    return found;
}

static double pick_value(const char *text, size_t size, uint64_t *random) {
    switch (below(random, 5)) {
    case 0:
        return edges[below(random, TW_COUNT(edges))];
    case 1:
        return -edges[below(random, TW_COUNT(edges))];
    case 2:
        return (double)below(random, 100);
    case 3:
        return pick_number(text, size, random).value;
    default:
        return pick_number(text, size, random).value + edges[below(random, TW_COUNT(edges))];
    }
}

static size_t replace_number(char *text, size_t size, size_t capacity, uint64_t *random) {
    number old = pick_number(text, size, random);
    char fresh[TW_NUMBER_CAPACITY];
    size_t length = (size_t)snprintf(fresh, sizeof fresh, "%.15g", pick_value(text, size, random));
    if (old.length == 0 || size - old.length + length > capacity) {
        return size;
    }
    size_t end = old.start + old.length;
    memmove(text + old.start + length, text + end, size - end);
    memcpy(text + old.start, fresh, length);
    return size - old.length + length;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
    uint64_t random = seed;
    if (size == 0 || below(&random, 4) == 0) {
        return LLVMFuzzerMutate(data, size, capacity);
    }
    for (size_t count = 1 + below(&random, 2); count > 0; count--) {
        size = replace_number((char *)data, size, capacity, &random);
    }
    return size;
}
