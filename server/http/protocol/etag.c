/* The hash is 64-bit FNV-1a. It need not resist attack: a tag is only ever compared with others
 * for the same URL. */
#include "http/protocol/etag.h"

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
    tw_etag tag;
    snprintf(tag.text, sizeof tag.text, "W/\"%016" PRIx64 "\"", hash_more(seed, url, strlen(url)));
    return tag;
}

bool tw_etag_listed(const tw_etag *tag, const char *if_none_match) {
    return strstr(if_none_match, tag->text + strlen("W/")) != NULL;
}
