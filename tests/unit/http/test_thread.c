#include "http/work/thread.h"

#include "support/unit.h"

#include <malloc.h>
#include <stdatomic.h>

#define THREADS 2
/* Each try is a new process, in which the heaps have never been released. */
#define TRIES 20

static void *release_with_the_others(void *context) {
    atomic_int *arrived = context;
    ++*arrived;
    while (*arrived < THREADS) {
        /* Spins, since threads leave a barrier too far apart to race. */
    }
#ifdef __GLIBC__
    malloc_trim(0); /* the step that races, without the allocations that would stagger it */
#endif
    tw_heap_release();
    return NULL;
}

/* Under a sanitizer, whose allocator replaces glibc's, a race here aborts as a thread ends. */
START_TEST(threads_can_first_release_their_heaps_at_once) {
    tw_heap_tune();
    atomic_int arrived = 0;
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        ck_assert(tw_thread_start(&threads[i], "test", release_with_the_others, &arrived));
    }
    for (int i = 0; i < THREADS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, threads_can_first_release_their_heaps_at_once, 0, TRIES);
}
