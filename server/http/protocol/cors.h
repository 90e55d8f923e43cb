/* Which web pages may read our answers. */
#ifndef TW_HTTP_PROTOCOL_CORS_H
#define TW_HTTP_PROTOCOL_CORS_H

#include "base/error.h"

#define TW_MAX_ORIGINS 32
#define TW_ORIGIN_CAPACITY 272 /* a scheme, the longest DNS name and a port */

/* {0} allows every origin. */
typedef struct tw_origins {
    bool listed; /* only `names` are allowed */
    size_t count;
    char names[TW_MAX_ORIGINS][TW_ORIGIN_CAPACITY];
} tw_origins;

/* Adds a comma-separated list of origins, "*" or "none". An error names `source`. */
bool tw_origins_add(tw_origins *origins, const char *list, const char *source, tw_error *error);

/* Whether the answer to give depends on the request's Origin header. */
bool tw_origins_vary(const tw_origins *origins);

/* The Access-Control-Allow-Origin for a request from `origin`, or NULL. `origin` may be NULL. */
const char *tw_origins_grant(const tw_origins *origins, const char *origin);

#endif
