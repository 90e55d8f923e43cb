/* Filling in a tw_error. Each returns false, so that a caller can `return tw_fail(...)`. */
#ifndef TW_BASE_ERROR_H
#define TW_BASE_ERROR_H

#include "tween.h"

#define TW_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

TW_PRINTF(4, 5)
void tw_error_set(tw_error *error, tw_status status, const char *field, const char *format, ...);

/* A macro, so that static analysis sees the false. `field` may be NULL. */
#define tw_fail(error, status, field, ...) (tw_error_set(error, status, field, __VA_ARGS__), false)

/* Fails unless the argument called `name` is from `min` to `max`. */
bool tw_check_range(const char *name, double value, double min, double max, tw_error *error);

/* No list is longer: a greater count is a negative number cast, or was never set. */
#define TW_MAX_COUNT 1000000000

/* Fails if the argument called `name` is NULL. */
static inline bool tw_check_given(const char *name, const void *pointer, tw_error *error) {
    return pointer || tw_fail(error, TW_INVALID, name, "%s is NULL; it must be given", name);
}

/* Fails if the list called `name` is absurdly long, or is NULL but not empty. */
static inline bool tw_check_list(const char *name, const void *items, size_t count,
                                 tw_error *error) {
    return count <= TW_MAX_COUNT
               ? count == 0 || tw_check_given(name, items, error)
               : tw_fail(error, TW_TOO_LARGE, name, "the count of %s is %zu; the most is %d", name,
                         count, TW_MAX_COUNT);
}

static inline bool tw_fail_memory(tw_error *error) {
    return tw_fail(error, TW_NO_MEMORY, NULL, "out of memory");
}

#endif
