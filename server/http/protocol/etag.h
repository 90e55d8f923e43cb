/* Entity tags. The same build gives the same bytes for the same URL, so a tag is a hash of those
 * two, and a 304 costs no work. Tags are weak, since gzip and the system's libraries may change the
 * bytes without changing what they mean. */
#ifndef TW_HTTP_PROTOCOL_ETAG_H
#define TW_HTTP_PROTOCOL_ETAG_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct tw_etag {
    uint64_t hash;
    char text[sizeof "W/\"0123456789abcdef\""];
} tw_etag;

/* A hash of the running executable: the same on every replica, and new after an upgrade. */
uint64_t tw_etag_seed(void);

tw_etag tw_etag_for(uint64_t seed, const char *url);

/* Whether an If-None-Match value lists the tag, strong or weak. */
bool tw_etag_listed(const tw_etag *tag, const char *if_none_match);

/* The sizes of recent responses, by tag and coding: a direct-mapped cache, for any thread to use.
 * A 304 may state only the size that the 200 would have (RFC 9110, 8.6), and libmicrohttpd 0.9.75
 * cannot state none without closing the connection. Start from {0}. */
typedef struct tw_size_cache {
    _Atomic uint64_t entries[4096]; /* the upper half of the hash, then the size */
} tw_size_cache;

void tw_size_cache_put(tw_size_cache *cache, const tw_etag *tag, bool gzip, size_t size);

/* 0 if it is not known. */
size_t tw_size_cache_get(const tw_size_cache *cache, const tw_etag *tag, bool gzip);

#endif
