/* The same two calls as the daemon makes, so the bytes are the same. Nothing is written until the
 * whole answer is ready, so a failure leaves no half of a file. */
#include "cli/run.h"

#include "api/picture/cars.h"
#include "cli/arguments.h"
#include "cli/terminal.h"
#include "http/clock.h"
#include "http/work/thread.h"

#include <errno.h>
#include <unistd.h>

static bool is_past(void *deadline) {
    return tw_now() > *(double *)deadline;
}

static tw_exit_status report(const tw_problem *problem, const tw_options *options,
                             const char *body_name) {
    if (problem->stopped) {
        tw_terminal_say("The work ran out of time; the limit is %.15g seconds (--%s).",
                        options->limits.max[TW_LIMIT_SECONDS],
                        tw_limit_table[TW_LIMIT_SECONDS].flag);
    } else if (body_name && problem->line > 0) {
        tw_terminal_say("%s:%d:%d: %s", body_name, problem->line, problem->column, problem->detail);
    } else {
        tw_terminal_say("%s", problem->detail);
    }
    return problem->status == 503 ? TW_EXIT_EXHAUSTED : TW_EXIT_FAILURE;
}

static tw_exit_status write_answer(const tw_buffer *answer) {
    if (fwrite(answer->data, 1, answer->size, stdout) == answer->size && fflush(stdout) == 0) {
        return TW_EXIT_OK;
    }
    tw_terminal_say("Cannot write the answer: %s.", strerror(errno));
    return TW_EXIT_IO;
}

static tw_exit_status answer_request(const tw_arguments *arguments, const tw_options *options) {
    double deadline = tw_now() + options->limits.max[TW_LIMIT_SECONDS];
    tw_cancel cancel = {is_past, &deadline};
    tw_problem problem = {0};
    tw_job *job = tw_job_prepare(&arguments->request, &options->limits, &cancel, &problem);
    if (!job) {
        return report(&problem, options, arguments->body_name);
    }
    tw_progress_line line = {0};
    if (!options->quiet) {
        tw_job_watch(job, tw_progress_line_init(&line));
    }
    tw_buffer answer = {0};
    bool answered = tw_job_run(job, &cancel, &answer, &problem);
    tw_progress_line_erase(&line);
    const tw_notes *notes = tw_job_notes(job);
    for (size_t i = 0; !options->quiet && i < notes->count; i++) {
        tw_terminal_say("note: %s", notes->text[i]);
    }
    tw_exit_status status =
        answered ? write_answer(&answer) : report(&problem, options, arguments->body_name);
    tw_buffer_free(&answer);
    tw_job_free(job);
    return status;
}

static tw_exit_status list_cars(void) {
    tw_buffer list = {0};
    tw_cars_write(&list);
    tw_exit_status status = list.failed ? TW_EXIT_EXHAUSTED : write_answer(&list);
    tw_buffer_free(&list);
    return status;
}

tw_exit_status tw_cli_run(const tw_options *options) {
    const char *name = options->operands[0] + (options->operands[0][0] == '/');
    name += strncmp(name, "v1/", strlen("v1/")) == 0 ? strlen("v1/") : 0;
    if (strcmp(name, "cars") == 0) {
        return list_cars();
    }
    if (strchr(name, '?')) {
        tw_terminal_say("A route takes no query here; give each NAME=VALUE as a word of its own.");
        return TW_EXIT_USAGE;
    }
    char path[256];
    snprintf(path, sizeof path, "/v1/%s", name);
    tw_route route;
    tw_problem problem = {0};
    if (!tw_route_find(path, strlen(path), &route, &problem)) {
        tw_terminal_say("%s", problem.detail);
        return TW_EXIT_USAGE;
    }
    if (!route.text && isatty(STDOUT_FILENO)) {
        tw_terminal_say("The answer is binary, and this is a terminal; add > %s.%s to save it.",
                        route.resource_name, route.suffix);
        return TW_EXIT_USAGE;
    }
    tw_heap_tune();
    tw_api_start();
    tw_arguments arguments;
    tw_exit_status status = tw_arguments_read(options, route, &arguments, &problem);
    if (status == TW_EXIT_OK) {
        status = answer_request(&arguments, options);
    } else {
        tw_terminal_say("%s", problem.detail);
    }
    tw_arguments_free(&arguments);
    return status;
}
