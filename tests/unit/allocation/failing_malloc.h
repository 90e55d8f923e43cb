/* Replaces malloc and its kin, for system libraries too, so that a chosen allocation fails. Leaks
 * are left to LeakSanitizer, which checks when each test's process ends. */
#ifndef TW_TESTS_FAILING_MALLOC_H
#define TW_TESTS_FAILING_MALLOC_H

typedef enum outcome {
    SUCCEEDED,     /* with the right result */
    OUT_OF_MEMORY, /* and said so */
    WRONG,
} outcome;

/* Runs `work` again and again: with its first allocation failing, then its second, and so on. */
void fail_each_allocation(const char *name, outcome (*work)(void *context), void *context);

#endif
