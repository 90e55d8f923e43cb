/* A growable byte buffer. Start from {0}.
 *
 * After an allocation fails, every later write does nothing, so a writer checks `failed` once, at
 * the end. The bytes are not NUL-terminated. */
#ifndef TW_BASE_BUFFER_H
#define TW_BASE_BUFFER_H

#include "base/error.h"

#include <string.h>

typedef struct tw_buffer {
    char *data; /* from malloc */
    size_t size, capacity;
    bool failed;
} tw_buffer;

/* Returns the end, with capacity for `extra` more bytes, or NULL. Add what you write to `size`. */
char *tw_buffer_reserve(tw_buffer *buffer, size_t extra);

void tw_buffer_add(tw_buffer *buffer, const void *bytes, size_t count);

static inline void tw_buffer_text(tw_buffer *buffer, const char *text) {
    tw_buffer_add(buffer, text, strlen(text));
}

/* A finite number, as tw_number_write formats it. */
void tw_buffer_number(tw_buffer *buffer, double value, int digits);

TW_PRINTF(2, 3) void tw_buffer_printf(tw_buffer *buffer, const char *format, ...);

/* False, with TW_NO_MEMORY, if any write failed. */
bool tw_buffer_check(const tw_buffer *buffer, tw_error *error);

/* Leaves the buffer empty and ready for use. */
void tw_buffer_free(tw_buffer *buffer);

#endif
