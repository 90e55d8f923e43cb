#include "base/buffer.h"

#include "base/array.h"
#include "base/number.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

char *tw_buffer_reserve(tw_buffer *buffer, size_t extra) {
    if (buffer->failed) {
        return NULL;
    }
    if (!buffer->data || extra > buffer->capacity - buffer->size) {
        char *moved = extra > SIZE_MAX - buffer->size
                          ? NULL
                          : tw_array_grow(buffer->data, &buffer->capacity, buffer->size + extra, 1);
        if (!moved) {
            buffer->failed = true;
            return NULL;
        }
        buffer->data = moved;
    }
    return buffer->data + buffer->size;
}

void tw_buffer_add(tw_buffer *buffer, const void *bytes, size_t count) {
    char *end = tw_buffer_reserve(buffer, count);
    if (end && count > 0) {
        memcpy(end, bytes, count);
        buffer->size += count;
    }
}

void tw_buffer_number(tw_buffer *buffer, double value, int digits) {
    char *end = tw_buffer_reserve(buffer, TW_NUMBER_CAPACITY);
    if (end) {
        buffer->size += (size_t)(tw_number_write(end, value, digits) - end);
    }
}

void tw_buffer_printf(tw_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) {
        buffer->failed = true;
        return;
    }
    char *end = tw_buffer_reserve(buffer, (size_t)length + 1);
    if (end) {
        va_start(arguments, format);
        vsnprintf(end, (size_t)length + 1, format, arguments);
        va_end(arguments);
        buffer->size += (size_t)length;
    }
}

bool tw_buffer_check(const tw_buffer *buffer, tw_error *error) {
    return !buffer->failed || tw_fail_memory(error);
}

void tw_buffer_free(tw_buffer *buffer) {
    free(buffer->data);
    *buffer = (tw_buffer){0};
}
