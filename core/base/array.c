#include "base/array.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

void *tw_array_create(size_t count, size_t item_size) {
    return calloc(count > 0 ? count : 1, item_size);
}

void *tw_array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    assert(item_size > 0);
    if (items && needed <= *capacity) {
        return items;
    }
    if (needed > SIZE_MAX / 2 / item_size) {
        return NULL;
    }
    size_t wanted = *capacity < 8 ? 16 : *capacity * 2;
    if (wanted < needed) {
        wanted = needed;
    }
    void *moved = realloc(items, wanted * item_size);
    if (moved) {
        *capacity = wanted;
    }
    return moved;
}
