/* `tweend run`: one request with no daemon, from files to standard output. */
#ifndef TW_CLI_RUN_H
#define TW_CLI_RUN_H

#include "http/setup/options.h"

typedef enum tw_exit_status {
    TW_EXIT_OK,
    TW_EXIT_FAILURE, /* the daemon could not start, or the request was refused */
    TW_EXIT_USAGE,
    TW_EXIT_IO,
    TW_EXIT_EXHAUSTED, /* out of time or memory */
} tw_exit_status;

/* Prints its own errors. */
tw_exit_status tw_cli_run(const tw_options *options);

#endif
