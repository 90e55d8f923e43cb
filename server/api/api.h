/* The /v1 resources, as the HTTP layer sees them: bytes in, bytes out. */
#ifndef TW_API_API_H
#define TW_API_API_H

#include "api/input/notes.h"

#include "animation/progress.h"
#include "api/problem.h"
#include "api/request_limits.h"
#include "base/cancel.h"
#include "base/cost.h"

/* Call once, before any thread starts. */
void tw_api_start(void);

/* A resource in one of its formats, such as /v1/motion.gif. Its strings are constants. */
typedef struct tw_route {
    const struct tw_resource *resource;
    const struct tw_format *format;
    const char *resource_name; /* "motion" */
    const char *suffix;        /* "gif" */
    const char *media_type;
    bool text; /* worth compressing */
} tw_route;

/* Fails with a 404 that names the nearest route, or the formats that the resource has. */
bool tw_route_find(const char *path, size_t length, tw_route *route, tw_problem *problem);

/* A decoded query parameter. Either part may hold any bytes; `value` is NULL for "?name". */
typedef struct tw_parameter {
    const char *name, *value;
    size_t name_length, value_length;
} tw_parameter;

typedef struct tw_request {
    tw_route route;
    const char *body; /* empty for GET, whose document is the "doc" parameter */
    size_t body_size;
    const tw_parameter *parameters;
    size_t parameter_count;
    const tw_parameter
        *parts; /* as of a form; a multipart body needs none, since it is split here */
    size_t part_count;
    tw_memory_grant memory; /* for what tw_job_prepare_cost cannot foresee */
} tw_request;

/* The limit that holds for a body that starts so: TW_LIMIT_FILE or TW_LIMIT_BODY. */
tw_limit tw_body_limit(const char *start, size_t size);

typedef struct tw_job tw_job;

/* The most that tw_job_prepare takes for this request, with the request's own bytes. Timing a
 * motion under limits may take more, which it asks of the request's `memory`. */
tw_cost tw_job_prepare_cost(const tw_request *request, const tw_limits *limits);

/* Reads and checks the document, measures its paths, times its motions, and refuses it if it passes
 * a limit. The job keeps nothing of `request`; `limits` must outlive it. */
tw_job *tw_job_prepare(const tw_request *request, const tw_limits *limits, const tw_cancel *cancel,
                       tw_problem *problem);

/* What tw_job_run is expected to take. */
tw_cost tw_job_cost(const tw_job *job);

/* Whether tw_job_run must stay off a network thread whatever its cost, as when it decodes a
 * picture. */
bool tw_job_needs_worker(const tw_job *job);

/* Has tw_job_run report each frame of a film. */
void tw_job_watch(tw_job *job, tw_progress_sink progress);

/* Adds the answer to `out`. It may run on another thread than tw_job_prepare, and may run again
 * after it was cancelled. */
bool tw_job_run(tw_job *job, const tw_cancel *cancel, tw_buffer *out, tw_problem *problem);

/* The notes that the answer's format has no place for, once the job has run. */
const tw_notes *tw_job_notes(const tw_job *job);

void tw_job_free(tw_job *job);

#endif
