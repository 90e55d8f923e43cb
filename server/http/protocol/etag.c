/* The hash is 64-bit FNV-1a. It need not resist attack: a tag is only ever compared with others
 * for the same URL. */
#include "http/protocol/etag.h"

#include "base/array.h"
#include "tween.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define FNV_BASIS UINT64_C(0xcbf29ce484222325)
#define FNV_PRIME UINT64_C(0x100000001b3)

static uint64_t hash_more(uint64_t hash, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ (unsigned char)bytes[i]) * FNV_PRIME;
    }
    return hash;
}

uint64_t tw_etag_seed(void) {
    uint64_t hash = hash_more(FNV_BASIS, TW_VERSION, strlen(TW_VERSION));
    FILE *self = fopen("/proc/self/exe", "re");
    if (self) {
        char block[BUFSIZ];
        for (size_t count; (count = fread(block, 1, sizeof block, self)) > 0;) {
            hash = hash_more(hash, block, count);
        }
        fclose(self);
    }
    return hash;
}

tw_etag tw_etag_for(uint64_t seed, const char *url) {
    tw_etag tag = {.hash = hash_more(seed, url, strlen(url))};
    snprintf(tag.text, sizeof tag.text, "W/\"%016" PRIx64 "\"", tag.hash);
    return tag;
}

bool tw_etag_listed(const tw_etag *tag, const char *if_none_match) {
    return strstr(if_none_match, tag->text + strlen("W/")) != NULL;
}

static size_t slot_of(const tw_size_cache *cache, const tw_etag *tag, bool gzip) {
    return (tag->hash * 2 + gzip) % TW_COUNT(cache->entries);
}

void tw_size_cache_put(tw_size_cache *cache, const tw_etag *tag, bool gzip, size_t size) {
    if (size <= UINT32_MAX) {
        atomic_store(&cache->entries[slot_of(cache, tag, gzip)], tag->hash >> 32 << 32 | size);
    }
}

size_t tw_size_cache_get(const tw_size_cache *cache, const tw_etag *tag, bool gzip) {
    uint64_t entry = atomic_load(&cache->entries[slot_of(cache, tag, gzip)]);
    return entry >> 32 == tag->hash >> 32 ? (uint32_t)entry : 0;
}
