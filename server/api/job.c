/* A request's way from bytes to bytes: input readers, the document, its animation, a writer. It has
 * two steps: the cheap one, which finds what the rest will cost, and the rest. */
#include "api/api.h"
#include "api/check_limits.h"
#include "api/formats.h"
#include "api/input/json.h"
#include "api/input/plain_document.h"
#include "api/input/request_document.h"
#include "api/resources/resource.h"
#include "base/array.h"

#include <stdlib.h>

struct tw_job {
    const tw_limits *limits;
    const tw_format *format;
    tw_document document;
    tw_buffer plain; /* the answer of /v1/document, which is written while its JSON is there */
    tw_notes notes;
    tw_cost cost;
};

void tw_api_start(void) {
    tw_json_start();
}

static tw_read_context context_of(tw_job *job, const tw_cancel *cancel, tw_problem *problem) {
    return (tw_read_context){job->limits, cancel, problem, .frame_limit = job->format->frame_limit,
                             .notes = &job->notes};
}

static bool prepare(tw_job *job, const tw_request *request, tw_read_context *context) {
    json_t *tracks;
    tw_node root = {context, .json = tw_request_document(request, context, &tracks)};
    if (root.json && request->route.resource == &tw_document_resource) {
        bool written = tw_plain_document_write(&root, tracks, &job->plain);
        job->cost = (tw_cost){.bytes = 2 * (double)job->plain.capacity};
        return written;
    }
    if (!root.json || !tw_precheck_document(&root) ||
        !tw_resource_read(request->route.resource, &root, &job->document)) {
        return false;
    }
    if (job->format->add_notes) {
        job->format->add_notes(&job->document.animation, &job->notes);
    }
    job->cost = tw_document_cost(&job->document);
    return tw_check_answer(&root, &job->document.animation, job->format->writer, &job->cost);
}

tw_job *tw_job_prepare(const tw_request *request, const tw_limits *limits, const tw_cancel *cancel,
                       tw_problem *problem) {
    tw_job *job = tw_array_create(1, sizeof *job);
    if (!job) {
        tw_problem_no_memory(problem);
        return NULL;
    }
    job->limits = limits;
    job->format = request->route.format;
    tw_read_context context = context_of(job, cancel, problem);
    context.memory = request->memory;
    tw_json_arena arena;
    tw_json_arena_init(&arena);
    bool prepared = prepare(job, request, &context);
    if (!prepared && arena.failed) {
        tw_problem_no_memory(problem); /* whatever a reader made of the missing value */
    }
    tw_json_arena_free(&arena);
    if (!prepared) {
        tw_job_free(job);
        return NULL;
    }
    return job;
}

tw_cost tw_job_cost(const tw_job *job) {
    return job->cost;
}

bool tw_job_needs_worker(const tw_job *job) {
    return tw_document_decoding_cost(&job->document).bytes > 0;
}

static bool write_answer(tw_job *job, const tw_cancel *cancel, tw_buffer *out, tw_error *error) {
    if (job->plain.size > 0) {
        tw_buffer_add(out, job->plain.data, job->plain.size);
        return true;
    }
    bool written = job->format->writer->write(&job->document.animation, cancel, out, error);
    if (written && job->format->write_notes && job->notes.count > 0) {
        job->format->write_notes(out, &job->notes);
    }
    return written;
}

void tw_job_watch(tw_job *job, tw_progress_sink progress) {
    job->document.animation.progress = progress;
}

bool tw_job_run(tw_job *job, const tw_cancel *cancel, tw_buffer *out, tw_problem *problem) {
    /* The JSON is gone by now, but nodes still say where a fault is. */
    tw_read_context context = context_of(job, cancel, problem);
    tw_node root = {.context = &context};
    if (!tw_document_build(&root, &job->document)) {
        return false;
    }
    size_t size_before = out->size;
    tw_error error = {0};
    bool written = write_answer(job, cancel, out, &error) && tw_buffer_check(out, &error);
    out->size = written ? out->size : size_before;
    return written || tw_node_fail_with(&root, &error);
}

const tw_notes *tw_job_notes(const tw_job *job) {
    static const tw_notes none;
    return job->format->write_notes ? &none : &job->notes;
}

void tw_job_free(tw_job *job) {
    if (job) {
        tw_document_free(&job->document);
        tw_buffer_free(&job->plain);
        free(job);
    }
}
