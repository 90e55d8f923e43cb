/* Counting requests, and writing the counts in Prometheus's text format. */
#ifndef TW_HTTP_REPORT_METRICS_H
#define TW_HTTP_REPORT_METRICS_H

#include "base/buffer.h"
#include "http/report/access_record.h"

#define TW_METRICS_MEDIA_TYPE "text/plain; version=0.0.4; charset=utf-8"

typedef struct tw_metrics tw_metrics;

tw_metrics *tw_metrics_create(void);
void tw_metrics_free(tw_metrics *metrics);

void tw_metrics_count(tw_metrics *metrics, const tw_access_record *record);

/* The counts of requests, and the process's own memory and time. */
void tw_metrics_write(tw_metrics *metrics, tw_buffer *out);

/* The lines that introduce a metric. `type` is "counter", "gauge" or "histogram". */
void tw_metric_describe(tw_buffer *out, const char *name, const char *type, const char *help);

/* A whole metric that has no labels. */
void tw_metric_write(tw_buffer *out, const char *name, const char *type, const char *help,
                     double value);

#endif
