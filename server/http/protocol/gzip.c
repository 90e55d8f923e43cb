/* libdeflate compresses in one go, at some 200 MB a second, and cannot be stopped part way. */
#include "http/protocol/gzip.h"

#include "base/number.h"

#include <libdeflate.h>
#include <strings.h>

/* The fastest: answers are made afresh for each request, and digits gain little from more. */
#define LEVEL 1

/* The weight of one item of the list, such as "gzip;q=0.5". */
static double weight_of(const char *item, size_t length) {
    const char *equals = memchr(item, '=', length);
    if (!equals) {
        return 1;
    }
    double weight = 0;
    return tw_number_scan(equals + 1, length - (size_t)(equals + 1 - item), &weight) ? weight : 0;
}

static bool names(const char *item, const char *coding) {
    size_t length = strcspn(item, ",; \t");
    return length == strlen(coding) && strncasecmp(item, coding, length) == 0;
}

bool tw_gzip_accepted(const char *accept_encoding) {
    double any = 0;
    for (const char *item = accept_encoding; *item;) {
        item += strspn(item, ", \t");
        size_t length = strcspn(item, ",");
        if (names(item, "gzip") || names(item, "x-gzip")) {
            return weight_of(item, length) > 0;
        }
        if (names(item, "*")) {
            any = weight_of(item, length);
        }
        item += length;
    }
    return any > 0;
}

/* Compressing numbers takes a few times as long as writing them, and leaves under half. */
tw_cost tw_gzip_cost(tw_cost plain) {
    return (tw_cost){3 * plain.seconds, 1.5 * plain.bytes};
}

bool tw_gzip(const char *bytes, size_t size, tw_buffer *out) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(LEVEL);
    if (!compressor) {
        return false;
    }
    size_t capacity = libdeflate_gzip_compress_bound(compressor, size);
    char *end = tw_buffer_reserve(out, capacity);
    if (end) {
        out->size += libdeflate_gzip_compress(compressor, bytes, size, end, capacity);
    }
    libdeflate_free_compressor(compressor);
    return end != NULL;
}
