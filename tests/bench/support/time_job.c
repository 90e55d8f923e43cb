/* time_job ROUTE FILE: prepares and runs one request as the daemon would, and prints as JSON what
 * each step was estimated to take and what it took. */
#include "api/api.h"
#include "http/clock.h"
#include "http/work/thread.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Memory is measured on an empty heap. A job quicker than this is then run again for its time, on
 * the heap that it left, as in a daemon at work. */
#define REPEAT_SECONDS 0.3

typedef struct measurement {
    tw_cost estimated, real;
    double longest_gap; /* between two polls for cancellation */
    double started, polled;
} measurement;

static double processor_seconds(void) {
    return tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID);
}

/* A line of /proc/self/status, in bytes. */
static double status_bytes(const char *name) {
    double bytes = 0;
    FILE *file = fopen("/proc/self/status", "re");
    for (char line[256]; file && fgets(line, sizeof line, file);) {
        if (strncmp(line, name, strlen(name)) == 0) {
            bytes = 1024 * strtod(line + strlen(name), NULL);
        }
    }
    if (file) {
        fclose(file);
    }
    return bytes;
}

/* The processor's clock is a system call, so it is read at most ten times a millisecond. */
static bool note_poll(void *context) {
    static double next_reading;
    measurement *step = context;
    if (tw_now() >= next_reading) {
        double now = processor_seconds();
        step->longest_gap = fmax(step->longest_gap, now - step->polled);
        step->polled = now;
        next_reading = tw_now() + 1e-4;
    }
    return false;
}

static tw_cancel start_step(measurement *step, tw_cost estimated) {
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (file) {
        fputs("5", file); /* resets VmHWM */
        fclose(file);
    }
    double now = processor_seconds();
    *step = (measurement){.estimated = estimated, .started = now, .polled = now};
    return (tw_cancel){note_poll, step};
}

/* Memory is the peak beyond `idle_bytes`, without the pages of code that were read in. */
static void end_step(measurement *step, double idle_bytes) {
    double now = processor_seconds();
    step->longest_gap = fmax(step->longest_gap, now - step->polled);
    step->real.seconds = now - step->started;
    step->real.bytes = status_bytes("VmHWM:") - status_bytes("RssFile:") - idle_bytes;
}

static bool measure(const tw_request *request, bool trim, measurement steps[2],
                    tw_problem *problem) {
    tw_limits limits = tw_limits_default();
    double idle_bytes = status_bytes("RssAnon:");
    tw_cancel cancel = start_step(&steps[0], tw_job_prepare_cost(request, &limits));
    tw_job *job = tw_job_prepare(request, &limits, &cancel, problem);
    end_step(&steps[0], idle_bytes);
    if (!job) {
        return false;
    }
    if (trim) {
        tw_heap_release();
    }
    tw_buffer out = {0};
    cancel = start_step(&steps[1], tw_job_cost(job));
    bool ran = tw_job_run(job, &cancel, &out, problem);
    end_step(&steps[1], idle_bytes);
    tw_buffer_free(&out);
    tw_job_free(job);
    return ran;
}

int main(int argc, char **argv) {
    FILE *file = argc == 3 ? fopen(argv[2], "re") : NULL;
    if (!file) {
        return EXIT_FAILURE;
    }
    tw_buffer body = {0};
    char block[BUFSIZ];
    for (size_t count; (count = fread(block, 1, sizeof block, file)) > 0;) {
        tw_buffer_add(&body, block, count);
    }
    fclose(file);
    tw_heap_tune();
    tw_api_start();
    tw_request request = {.body = body.data, .body_size = body.size};
    tw_problem problem = {0};
    measurement best[2];
    measurement again[2];
    if (!tw_route_find(argv[1], strlen(argv[1]), &request.route, &problem) ||
        !measure(&request, true, best, &problem)) {
        fprintf(stderr, "%s\n", problem.detail);
        return EXIT_FAILURE;
    }
    if (processor_seconds() < REPEAT_SECONDS && measure(&request, false, again, &problem)) {
        for (int i = 0; i < 2; i++) {
            best[i].real.seconds = fmin(best[i].real.seconds, again[i].real.seconds);
        }
    }
    for (int i = 0; i < 2; i++) {
        printf("{\"estimated\":{\"seconds\":%g,\"bytes\":%g},"
               "\"real\":{\"seconds\":%g,\"bytes\":%g},\"gap\":%g}\n",
               best[i].estimated.seconds, best[i].estimated.bytes, best[i].real.seconds,
               best[i].real.bytes, best[i].longest_gap);
    }
    tw_buffer_free(&body);
    return EXIT_SUCCESS;
}
