#include "base/array.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>

#ifdef __linux__

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

/* From this size a block is mapped afresh, and its page faults take longer than filling it. */
#define HUGE_PAGES_FROM_BYTES ((size_t)8 << 20)

/* Only advice. It covers the block's whole mapping, which could not be grown in place if split. */
static void *with_huge_pages(char *block, size_t size) {
    if (block && size >= HUGE_PAGES_FROM_BYTES) {
        size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
        madvise(block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
    }
    return block;
}

#else

#define with_huge_pages(block, size) (block)

#endif

void *tw_array_create(size_t count, size_t item_size) {
    return with_huge_pages(calloc(count > 0 ? count : 1, item_size), count * item_size);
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
    return with_huge_pages(moved, wanted * item_size);
}
