/* By default glibc maps each large block afresh and returns it when freed, so that every picture
 * and long answer pays a page fault for each 4 KiB of it. We have the heaps keep such blocks while
 * there is work, and give them back when there is none. Other C libraries are left as they are. */
#include "http/work/thread.h"

#include "http/setup/system_limits.h"

#include <malloc.h>
#include <math.h>
#include <stdlib.h>

#define MIB (1024 * 1024)
/* The deepest recursion is jansson's 2,048 levels, which needs a quarter of this. */
#define STACK_BYTES ((size_t)2 << 20)

bool tw_thread_start(pthread_t *thread, const char *name, void *(*run)(void *), void *context) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    bool started = pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0 &&
                   pthread_create(thread, &attributes, run, context) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_setname_np(*thread, name);
    }
    return started;
}

#ifdef __GLIBC__

/* Blocks below this come from a heap: a 1920 × 1080 frame does. */
#define MAP_FROM_BYTES (8 * MIB)
/* A heap shrinks once this much at its end is free. */
#define TRIM_FROM_BYTES (32 * MIB)
/* Each heap reserves this much address space, used or not. */
#define HEAP_RESERVE_BYTES (64.0 * MIB)
#define HEAPS_ADDRESS_SPACE_FRACTION 0.125

/* What tw_heap_release allocates: small enough to come from a heap, and enough to trim it. */
#define BLOCK_BYTES ((size_t)MAP_FROM_BYTES / 2)
#define BLOCKS (2 * TRIM_FROM_BYTES / MAP_FROM_BYTES + 1)

void tw_heap_tune(void) {
    mallopt(M_MMAP_THRESHOLD, MAP_FROM_BYTES);
    mallopt(M_TRIM_THRESHOLD, TRIM_FROM_BYTES);
    double heaps = HEAPS_ADDRESS_SPACE_FRACTION * tw_system_address_space() / HEAP_RESERVE_BYTES;
    if (heaps < 8 * tw_system_cores()) { /* glibc's own limit */
        mallopt(M_ARENA_MAX, (int)fmax(1, heaps));
    }
    /* If a sanitizer or a preloaded allocator has replaced malloc, the first malloc_trim sets up
     * glibc's heaps, without a lock. Two threads that made that call at once would crash. */
    malloc_trim(0);
}

/* malloc_trim releases the gaps in every heap, but the end of the main one only. A thread's heap
 * shrinks when a free leaves enough at its end, so we take that much, untouched, and free it. */
void tw_heap_release(void) {
    void *volatile blocks[BLOCKS];
    for (int i = 0; i < BLOCKS; i++) {
        blocks[i] = malloc(BLOCK_BYTES);
    }
    for (int i = 0; i < BLOCKS; i++) {
        free(blocks[i]);
    }
    malloc_trim(0);
}

#else

void tw_heap_tune(void) {
}

void tw_heap_release(void) {
}

#endif
