/* Allocating and growing arrays without overflow. */
#ifndef TW_BASE_ARRAY_H
#define TW_BASE_ARRAY_H

#include <stddef.h>

#define TW_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* A zeroed array of `count` items. NULL always means out of memory, even when `count` is 0. */
void *tw_array_create(size_t count, size_t item_size);

/* Returns `items`, reallocated if it holds fewer than `needed`, and updates `capacity`.
 * Returns NULL when out of memory; `items` is then still the caller's to free. */
void *tw_array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
