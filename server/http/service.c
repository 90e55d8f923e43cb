#include "http/service.h"

#include "api/api.h"

/* Niceness decides who gets a core when several want it: 5 is about a third of 0's weight. More
 * would gain small requests little, and let other programs starve long jobs. */
static const struct {
    const char *name;
    size_t
        queue_factor; /* its capacity, as a multiple of --max-queue: quick work may queue longer */
    int niceness;
} lane_table[TW_LANE_COUNT] = {
    [TW_LANE_CHECK] = {"check", 4, 0},
    [TW_LANE_SHORT] = {"short", 4, 2},
    [TW_LANE_LONG] = {"long", 1, 5},
};

bool tw_service_start(tw_service *service, const tw_options *options, tw_error *error) {
    *service = (tw_service){.options = *options, .quota.limit = options->max_memory};
    if (!tw_token_load(options->token_file, &service->token, error)) {
        return false;
    }
    tw_api_start();
    service->etag_seed = tw_etag_seed();
    service->metrics = tw_metrics_create();
    service->log = options->quiet ? NULL : tw_access_log_start();
    bool started = service->metrics && (service->log || options->quiet);
    for (int i = 0; started && i < TW_LANE_COUNT; i++) {
        service->lanes[i] = tw_pool_start((tw_pool_config){
            .name = lane_table[i].name,
            .threads = (size_t)options->threads,
            .queue_capacity = lane_table[i].queue_factor * (size_t)options->max_queue,
            .niceness = lane_table[i].niceness,
            .demoted_niceness = lane_table[TW_LANE_LONG].niceness,
        });
        started = service->lanes[i] != NULL;
    }
    return started ||
           tw_fail(error, TW_NO_MEMORY, NULL, "cannot start its threads; try fewer --threads");
}

void tw_service_stop(tw_service *service) {
    for (int i = 0; i < TW_LANE_COUNT; i++) {
        tw_pool_stop(service->lanes[i]);
    }
    tw_access_log_stop(service->log);
    tw_metrics_free(service->metrics);
}

void tw_service_record(tw_service *service, const tw_access_record *record) {
    tw_metrics_count(service->metrics, record);
    tw_access_log_request(service->log, record);
}

static void write_lanes(tw_service *service, tw_buffer *out) {
    tw_metric_describe(out, "tweend_jobs", "gauge", "Jobs that were handed to a lane.");
    for (int i = 0; i < TW_LANE_COUNT; i++) {
        tw_pool_load load = tw_pool_measure(service->lanes[i]);
        tw_buffer_printf(out,
                         "tweend_jobs{lane=\"%s\",state=\"waiting\"} %zu\n"
                         "tweend_jobs{lane=\"%s\",state=\"running\"} %zu\n"
                         "tweend_jobs{lane=\"%s\",state=\"demoted\"} %zu\n",
                         load.name, load.waiting, load.name, load.running, load.name, load.demoted);
    }
    tw_metric_describe(out, "tweend_overruns_total", "counter",
                       "Jobs that gave way because they took far longer than estimated.");
    for (int i = 0; i < TW_LANE_LONG; i++) {
        tw_pool_load load = tw_pool_measure(service->lanes[i]);
        tw_buffer_printf(out, "tweend_overruns_total{lane=\"%s\"} %zu\n", load.name, load.overruns);
    }
}

void tw_service_write_metrics(tw_service *service, tw_buffer *out) {
    tw_metrics_write(service->metrics, out);
    write_lanes(service, out);
    tw_metric_write(out, "tweend_connections", "gauge", "Open connections.",
                    (double)atomic_load(&service->connections));
    tw_metric_write(out, "tweend_memory_held_bytes", "gauge", "Memory set aside for requests.",
                    (double)atomic_load(&service->quota.held));
    tw_metric_write(out, "tweend_memory_limit_bytes", "gauge", "The value of --max-memory.",
                    service->quota.limit);
    tw_metric_write(out, "tweend_log_dropped_total", "counter",
                    "Log lines lost because standard error was not read.",
                    (double)tw_access_log_dropped(service->log));
}
