#include "failing_malloc.h"

#include "support/unit.h"

#include <cairo.h>
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* The sanitizer's allocator if there is one, and otherwise glibc's. They are named directly because
 * the first calls come before dlsym can be used. */
#define REAL(name) (sanitizer_##name ? sanitizer_##name : libc_##name)
#define DECLARE_REAL(name, ...)                                                                    \
    __attribute__((weak)) void *sanitizer_##name(__VA_ARGS__) __asm__("__interceptor_" #name);     \
    void *libc_##name(__VA_ARGS__) __asm__("__libc_" #name)
DECLARE_REAL(malloc, size_t);
DECLARE_REAL(calloc, size_t, size_t);
DECLARE_REAL(realloc, void *, size_t);

/* They also run before the sanitizer is ready. */
#define UNINSTRUMENTED __attribute__((no_sanitize("address", "undefined")))

/* Past this many, an allocation fails only if its call stack is a new one, since
 * the runs take time in the square of their number. ALLOCATIONS=all in the environment lifts that.
 */
#define MAX_EXHAUSTIVE 150
#define MAX_ALLOCATIONS 100000
#define MAX_DEPTH 48

/* After every so many of the failures, a second run has all later allocations fail too. */
#define LASTING_FAILURE_STEP 8

static struct {
    enum {
        OFF,
        RECORD,
        FAIL_ONE,
        FAIL_REST
    } mode;
    long count, first_failure;
    const void *failed_in;
    uintptr_t stacks[MAX_ALLOCATIONS]; /* hashes */
} plan;

static uintptr_t hash_stack(void) {
    void *frames[MAX_DEPTH];
    uintptr_t hash = 0;
    for (int i = backtrace(frames, MAX_DEPTH); i-- > 0;) {
        hash = hash * 1000003 + (uintptr_t)frames[i];
    }
    return hash;
}

static const char *file_of(const void *code) {
    Dl_info info;
    return dladdr(code, &info) ? info.dli_fname : "";
}

UNINSTRUMENTED static bool fails(const void *caller) {
    if (plan.mode == OFF) {
        return false;
    }
    long n = plan.count++;
    if (plan.mode == RECORD) {
        plan.stacks[n % MAX_ALLOCATIONS] = hash_stack();
        return false;
    }
    if (n < plan.first_failure || (n > plan.first_failure && plan.mode == FAIL_ONE)) {
        return false;
    }
    plan.failed_in = n == plan.first_failure ? caller : plan.failed_in;
    errno = ENOMEM;
    return true;
}

/* cairo 1.16's scan converter cannot bear a failure: it jumps to a jmp_buf that it has not set. So
 * no allocation fails inside the two calls that use it. */
static void spare(const char *function, cairo_t *cairo) {
    int mode = plan.mode;
    plan.mode = OFF;
    ((void (*)(cairo_t *))dlsym(RTLD_NEXT, function))(cairo);
    plan.mode = mode;
}

void cairo_fill(cairo_t *cr) {
    spare(__func__, cr);
}

void cairo_stroke(cairo_t *cr) {
    spare(__func__, cr);
}

UNINSTRUMENTED void *malloc(size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : REAL(malloc)(size);
}

UNINSTRUMENTED void *calloc(size_t nmemb, size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : REAL(calloc)(nmemb, size);
}

UNINSTRUMENTED void *realloc(void *ptr, size_t size) {
    return fails(__builtin_return_address(0)) ? NULL : REAL(realloc)(ptr, size);
}

UNINSTRUMENTED void *reallocarray(void *ptr, size_t nmemb, size_t size) {
    size_t total;
    return __builtin_mul_overflow(nmemb, size, &total) || fails(__builtin_return_address(0))
               ? NULL
               : REAL(realloc)(ptr, total);
}

UNINSTRUMENTED char *strndup(const char *string, size_t n) {
    size_t length = strnlen(string, n);
    char *copy = fails(__builtin_return_address(0)) ? NULL : REAL(calloc)(length + 1, 1);
    return copy ? memcpy(copy, string, length) : NULL;
}

UNINSTRUMENTED char *strdup(const char *s) {
    size_t size = strlen(s) + 1;
    char *copy = fails(__builtin_return_address(0)) ? NULL : REAL(malloc)(size);
    return copy ? memcpy(copy, s, size) : NULL;
}

static outcome run(int mode, long first_failure, outcome (*work)(void *), void *context) {
    plan.count = 0;
    plan.first_failure = first_failure;
    plan.failed_in = NULL;
    plan.mode = mode;
    outcome result = work(context);
    plan.mode = OFF;
    return result;
}

static bool is_repetition(long n) {
    return memmem(plan.stacks, n * sizeof *plan.stacks, &plan.stacks[n], sizeof *plan.stacks);
}

void fail_each_allocation(const char *name, outcome (*work)(void *context), void *context) {
    hash_stack(); /* the first call loads the unwinder, which allocates */
    ck_assert_msg(run(RECORD, 0, work, context) == SUCCEEDED, "%s is not repeatable", name);
    long count = plan.count;
    ck_assert_int_le(count, MAX_ALLOCATIONS);
    long refusals = 0;
    for (long n = 0; n < count; n++) {
        if (n >= MAX_EXHAUSTIVE && !getenv("ALLOCATIONS") && is_repetition(n)) {
            continue;
        }
        int last_mode = n % LASTING_FAILURE_STEP == 0 ? FAIL_REST : FAIL_ONE;
        for (int mode = FAIL_ONE; mode <= last_mode; mode++) {
            outcome result = run(mode, n, work, context);
            ck_assert_msg(result != WRONG, "%s goes wrong when allocation %ld fails%s, in %s", name,
                          n, mode == FAIL_REST ? " with the rest" : "", file_of(plan.failed_in));
            refusals += result == OUT_OF_MEMORY;
        }
    }
    ck_assert_msg(refusals > 0, "%s never ran out of memory", name);
}
