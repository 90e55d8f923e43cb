/* There is a series for each route, format and status that has occurred: a few dozen, so they are
 * searched in order. Labels are our own constants, never a client's text. */
#include "http/report/metrics.h"

#include "base/array.h"
#include "http/clock.h"
#include "http/setup/system_limits.h"

#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

/* Upper bounds in seconds, from a small answer to the default deadline. */
static const double buckets[] = {0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025, 0.05,
                                 0.1,    0.25,    1,     2.5,    10,   30,    INFINITY};

typedef struct series {
    const char *route, *format;
    unsigned status;
    uint64_t count, within[TW_COUNT(buckets)]; /* each bucket's own, not running totals */
    double seconds;
} series;

struct tw_metrics {
    double started;
    pthread_mutex_t lock; /* guards the rest */
    series *all;
    size_t count, capacity;
    uint64_t bytes_in, bytes_out;
};

tw_metrics *tw_metrics_create(void) {
    tw_metrics *metrics = malloc(sizeof *metrics);
    if (metrics) {
        *metrics = (tw_metrics){
            .started = tw_clock_seconds(CLOCK_REALTIME),
            .lock = PTHREAD_MUTEX_INITIALIZER,
        };
    }
    return metrics;
}

void tw_metrics_free(tw_metrics *metrics) {
    if (metrics) {
        free(metrics->all);
        free(metrics);
    }
}

static series *series_for(tw_metrics *metrics, const tw_access_record *record) {
    for (size_t i = 0; i < metrics->count; i++) {
        series *each = &metrics->all[i];
        if (each->status == record->status && strcmp(each->route, record->route) == 0 &&
            strcmp(each->format, record->format) == 0) {
            return each;
        }
    }
    series *all = tw_array_grow(metrics->all, &metrics->capacity, metrics->count + 1, sizeof *all);
    if (!all) {
        return NULL;
    }
    metrics->all = all;
    all[metrics->count] =
        (series){.route = record->route, .format = record->format, .status = record->status};
    return &all[metrics->count++];
}

void tw_metrics_count(tw_metrics *metrics, const tw_access_record *record) {
    size_t bucket = 0;
    while (record->seconds > buckets[bucket]) {
        bucket++;
    }
    pthread_mutex_lock(&metrics->lock);
    metrics->bytes_in += record->bytes_in;
    metrics->bytes_out += record->bytes_out;
    series *found = series_for(metrics, record);
    if (found) {
        found->count++;
        found->within[bucket]++;
        found->seconds += record->seconds;
    }
    pthread_mutex_unlock(&metrics->lock);
}

void tw_metric_describe(tw_buffer *out, const char *name, const char *type, const char *help) {
    tw_buffer_printf(out, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

void tw_metric_write(tw_buffer *out, const char *name, const char *type, const char *help,
                     double value) {
    tw_metric_describe(out, name, type, help);
    tw_buffer_printf(out, "%s %.15g\n", name, value);
}

/* Leaves the braces open. */
static void start_sample(tw_buffer *out, const char *name, const series *each) {
    tw_buffer_printf(out, "%s{route=\"%s\",format=\"%s\",status=\"%u\"", name, each->route,
                     each->format, each->status);
}

static void write_histogram(tw_buffer *out, const series *each) {
    uint64_t total = 0;
    for (size_t i = 0; i < TW_COUNT(buckets); i++) {
        total += each->within[i];
        start_sample(out, "tweend_request_duration_seconds_bucket", each);
        if (isinf(buckets[i])) {
            tw_buffer_printf(out, ",le=\"+Inf\"} %" PRIu64 "\n", total);
        } else {
            tw_buffer_printf(out, ",le=\"%g\"} %" PRIu64 "\n", buckets[i], total);
        }
    }
    start_sample(out, "tweend_request_duration_seconds_sum", each);
    tw_buffer_printf(out, "} %.6f\n", each->seconds);
    start_sample(out, "tweend_request_duration_seconds_count", each);
    tw_buffer_printf(out, "} %" PRIu64 "\n", each->count);
}

static void write_requests(const tw_metrics *metrics, tw_buffer *out) {
    tw_metric_describe(out, "tweend_requests_total", "counter", "Requests that are over.");
    for (size_t i = 0; i < metrics->count; i++) {
        start_sample(out, "tweend_requests_total", &metrics->all[i]);
        tw_buffer_printf(out, "} %" PRIu64 "\n", metrics->all[i].count);
    }
    tw_metric_describe(out, "tweend_request_duration_seconds", "histogram",
                       "From a request's first line to the last byte of its answer.");
    for (size_t i = 0; i < metrics->count; i++) {
        write_histogram(out, &metrics->all[i]);
    }
    tw_metric_write(out, "tweend_request_bytes_total", "counter", "Bytes of request bodies.",
                    (double)metrics->bytes_in);
    tw_metric_write(out, "tweend_response_bytes_total", "counter", "Bytes of answer bodies.",
                    (double)metrics->bytes_out);
}

static void write_process(double started, tw_buffer *out) {
    tw_metric_describe(out, "tweend_build_info", "gauge", "The version, as a label.");
    tw_buffer_text(out, "tweend_build_info{version=\"" TW_VERSION "\"} 1\n");
    tw_metric_write(out, "process_start_time_seconds", "gauge", "When it started, in Unix time.",
                    started);
    tw_metric_write(out, "process_cpu_seconds_total", "counter", "Processor time used.",
                    tw_clock_seconds(CLOCK_PROCESS_CPUTIME_ID));
    double pages[2];
    tw_system_read_pair("/proc/self/statm", pages);
    if (!isnan(pages[1])) {
        tw_metric_write(out, "process_resident_memory_bytes", "gauge", "Resident memory.",
                        pages[1] * (double)sysconf(_SC_PAGESIZE));
    }
}

void tw_metrics_write(tw_metrics *metrics, tw_buffer *out) {
    pthread_mutex_lock(&metrics->lock);
    write_requests(metrics, out);
    pthread_mutex_unlock(&metrics->lock);
    write_process(metrics->started, out);
}
