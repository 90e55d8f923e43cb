/* Entity tags. The same build gives the same bytes for the same URL, so a tag is a hash of those
 * two, and a 304 costs no work. Tags are weak, since gzip and the system's libraries may change the
 * bytes without changing what they mean. */
#ifndef TW_HTTP_PROTOCOL_ETAG_H
#define TW_HTTP_PROTOCOL_ETAG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct tw_etag {
    char text[sizeof "W/\"0123456789abcdef\""];
} tw_etag;

/* A hash of the running executable: the same on every replica, and new after an upgrade. */
uint64_t tw_etag_seed(void);

tw_etag tw_etag_for(uint64_t seed, const char *url);

/* Whether an If-None-Match value lists the tag, strong or weak. */
bool tw_etag_listed(const tw_etag *tag, const char *if_none_match);

#endif
