/* What all of the daemon's threads share. */
#ifndef TW_HTTP_SERVICE_H
#define TW_HTTP_SERVICE_H

#include "http/protocol/etag.h"
#include "http/report/log.h"
#include "http/report/metrics.h"
#include "http/setup/options.h"
#include "http/setup/token.h"
#include "http/work/memory_quota.h"
#include "http/work/thread_pool.h"

/* Work that is too slow for a network thread goes to one of these. Each has its own threads, so a
 * refusal never waits for a picture, nor a picture for a film. */
typedef enum tw_lane {
    TW_LANE_CHECK, /* reads large documents */
    TW_LANE_SHORT,
    TW_LANE_LONG,
    TW_LANE_COUNT,
} tw_lane;

typedef struct tw_service {
    tw_options options;
    tw_token token;
    uint64_t etag_seed;
    tw_size_cache sizes;
    tw_access_log *log;
    tw_metrics *metrics;
    tw_thread_pool *lanes[TW_LANE_COUNT];
    tw_memory_quota quota;
    atomic_size_t connections;
    atomic_bool draining;
} tw_service;

/* Call tw_service_stop whether or not this succeeds. */
bool tw_service_start(tw_service *service, const tw_options *options, tw_error *error);
void tw_service_stop(tw_service *service);

/* Logs and counts a request that is over. */
void tw_service_record(tw_service *service, const tw_access_record *record);

/* The whole of /metrics. */
void tw_service_write_metrics(tw_service *service, tw_buffer *out);

#endif
