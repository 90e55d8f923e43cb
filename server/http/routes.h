/* What each path leads to. */
#ifndef TW_HTTP_ROUTES_H
#define TW_HTTP_ROUTES_H

#include "api/api.h"
#include "http/assets.h"
#include "http/service.h"

/* Its strings are constants. It has one of `write`, `asset` and `route.resource`, or none if the
 * path leads nowhere. */
typedef struct tw_target {
    const char *name, *format; /* for the metrics */
    tw_media media;
    bool guarded;   /* by the bearer token */
    bool cacheable; /* the same URL always gives the same bytes */
    void (*write)(tw_service *service, tw_buffer *out);
    const tw_asset *asset;
    tw_route route;
} tw_target;

/* `path` is decoded, and may hold NULs before the one that ends it. On failure the problem is a
 * 404, and `target` still has its name and guard. */
bool tw_target_find(const char *path, size_t length, tw_target *target, tw_problem *problem);

static inline bool tw_target_takes_documents(const tw_target *target) {
    return target->route.resource != NULL;
}

/* The value of an Allow header. */
const char *tw_target_methods(const tw_target *target);

/* The body of a target that takes no document. */
void tw_target_write(const tw_target *target, tw_service *service, tw_buffer *out);

#endif
