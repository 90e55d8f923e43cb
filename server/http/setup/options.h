/* The daemon's settings. Each is a flag, and a variable of the same name: --max-body is
 * TWEEND_MAX_BODY. A flag wins over its variable. */
#ifndef TW_HTTP_SETUP_OPTIONS_H
#define TW_HTTP_SETUP_OPTIONS_H

#include "api/request_limits.h"
#include "http/protocol/cors.h"

#include <stdio.h>

typedef struct tw_options {
    const char *host, *token_file; /* they point into argv or the environment */
    tw_origins origins;
    tw_limits limits;
    double port, threads, client_seconds;
    double max_url, max_connections, max_queue, max_memory;
    bool quiet;
    bool help, version, check_health;
    bool run;        /* the first word is "run" */
    char **operands; /* its words that are not flags, the route first */
    size_t operand_count;
} tw_options;

/* The settings that apply on this machine when none is given. */
tw_options tw_options_default(void);

/* Moves the operands of "run" together within `argv`. */
bool tw_options_read(int argc, char **argv, tw_options *options, tw_error *error);

/* Warns of each TWEEND_ variable that means nothing, since it is probably misspelt. */
void tw_options_warn(FILE *out);

void tw_options_help(FILE *out);

#endif
