/* Turns the operands of `tweend run` into a request, reading the files that they name. */
#ifndef TW_CLI_ARGUMENTS_H
#define TW_CLI_ARGUMENTS_H

#include "api/api.h"
#include "cli/run.h"

typedef struct tw_arguments {
    tw_request request;
    const char *body_name; /* of the file that is the body, for messages; or NULL */
    tw_parameter *parameters, *parts;
    tw_buffer *files; /* one for each part */
    size_t file_count;
} tw_arguments;

/* Reads the operands after the route. On failure, `problem` has a detail. Free `out` in any case.
 */
tw_exit_status tw_arguments_read(const tw_options *options, tw_route route, tw_arguments *out,
                                 tw_problem *problem);

void tw_arguments_free(tw_arguments *arguments);

#endif
