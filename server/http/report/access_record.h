/* What is known of a request once it is over. */
#ifndef TW_HTTP_REPORT_ACCESS_RECORD_H
#define TW_HTTP_REPORT_ACCESS_RECORD_H

#include <stdbool.h>
#include <stddef.h>

/* The client left before its answer was ready. Never sent; the number is nginx's. */
#define TW_STATUS_CLIENT_LEFT 499

typedef struct tw_access_record {
    const char *client;
    const char *method; /* empty if the head never arrived */
    const char *path;   /* any bytes */
    size_t path_length;
    const char *route, *format; /* constants, so that their number is bounded */
    unsigned status;
    size_t bytes_in, bytes_out; /* of the bodies */
    double seconds;
    bool cut_short; /* the answer was not all sent */
} tw_access_record;

#endif
