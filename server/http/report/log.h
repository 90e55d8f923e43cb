/* One line per request on standard error. A thread of its own writes the lines in batches, so that
 * a request costs no system call, and a reader that stalls cannot stall the service: lines that do
 * not fit meanwhile are dropped and counted. */
#ifndef TW_HTTP_REPORT_LOG_H
#define TW_HTTP_REPORT_LOG_H

#include "http/report/access_record.h"

/* Wherever one is taken, NULL stands for a log that is turned off. */
typedef struct tw_access_log tw_access_log;

tw_access_log *tw_access_log_start(void);

/* Writes what is left, unless that takes more than a second. */
void tw_access_log_stop(tw_access_log *log);

void tw_access_log_request(tw_access_log *log, const tw_access_record *record);

size_t tw_access_log_dropped(tw_access_log *log);

#endif
