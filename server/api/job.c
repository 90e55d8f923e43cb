/* A request's way from a document to its answer, in two parts: the cheap one, which finds what the
 * rest will cost, and the rest. */
#include "api/api.h"
#include "api/estimate.h"
#include "api/read/source.h"
#include "api/resources/scene.h"
#include "api/routes.h"
#include "base/array.h"

#include <stdlib.h>

struct tw_job {
    const tw_limits *limits;
    const tw_format *format;
    tw_document document;
    const tw_writer *encoder; /* NULL for JSON and CSV */
    tw_layer *layers;
    tw_cost cost;
};

void tw_api_start(void) {
    json_object_seed(0);
}

/* jansson takes up to 78 bytes for each byte of text, and a path's table about as much again. */
tw_cost tw_job_prepare_cost(size_t document_size) {
    return (tw_cost){3e-7 * (double)document_size, 65536 + 160 * (double)document_size};
}

static tw_limit frame_limit_of(const tw_format *format) {
    return format->family == TW_FORMAT_FILM    ? TW_LIMIT_FRAMES
           : format->family == TW_FORMAT_STILL ? TW_LIMIT_COUNT
                                               : TW_LIMIT_SAMPLES;
}

static tw_animation scene_of(tw_job *job) {
    const tw_document *document = &job->document;
    for (size_t i = 0; i < document->count; i++) {
        job->layers[i] = tw_subject_layer(&document->subjects[i]);
    }
    const tw_clock *clock = tw_document_clock(document);
    return (tw_animation){.canvas = document->canvas,
                          .layers = job->layers,
                          .layer_count = document->count,
                          .timeline = clock->timeline,
                          .timeline_given = clock->field != NULL};
}

static bool estimate(tw_job *job, const tw_node *root) {
    if (job->format->family <= TW_FORMAT_CSV) {
        return tw_estimate_data(root, &job->document, &job->cost);
    }
    job->encoder = job->format->writer;
    job->layers = tw_array_create(job->document.count, sizeof *job->layers);
    if (!job->layers) {
        return tw_node_fail_memory(root);
    }
    tw_animation scene = scene_of(job);
    return tw_estimate_picture(root, &job->document, job->encoder->estimate(&scene), &job->cost);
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
    tw_reading reading = {limits, cancel, problem, 0, frame_limit_of(job->format)};
    tw_node root = {&reading, .json = tw_source_read(request, &reading)};
    bool prepared = root.json && tw_estimate_early(&root) &&
                    tw_document_read(&root, request->route.resource->kind, &job->document) &&
                    estimate(job, &root);
    json_decref(root.json);
    if (!prepared) {
        tw_job_free(job);
        return NULL;
    }
    return job;
}

tw_cost tw_job_cost(const tw_job *job) {
    return job->cost;
}

static bool build(tw_document *document, const tw_node *root) {
    tw_node layers = tw_node_field(root, "layers");
    for (size_t i = 0; i < document->count; i++) {
        tw_node layer = tw_node_item(&layers, i);
        tw_error error;
        if (!tw_subject_build(&document->subjects[i], root->reading->cancel, &error)) {
            return tw_node_fail_with(document->layered ? &layer : root, &error);
        }
    }
    return true;
}

static bool write_data(const tw_document *document, tw_output *out) {
    const tw_subject *first = &document->subjects[0];
    bool written =
        document->layered ? tw_scene_write(document, out) : first->kind->write(first, out);
    tw_output_text(out, out->csv ? "" : "\n");
    return written && tw_buffer_check(out->buffer, &out->error);
}

bool tw_job_run(tw_job *job, const tw_cancel *cancel, tw_buffer *out, tw_problem *problem) {
    /* The JSON is gone by now, but nodes still say where a fault is. */
    tw_reading reading = {job->limits, cancel, problem, 0, frame_limit_of(job->format)};
    tw_node root = {.reading = &reading};
    if (!build(&job->document, &root)) {
        return false;
    }
    size_t size_before = out->size;
    tw_output output = {out, job->document.digits, job->format->family == TW_FORMAT_CSV, cancel,
                        .samples_left = (size_t)job->limits->max[TW_LIMIT_SAMPLES]};
    bool written;
    if (job->encoder) {
        tw_animation scene = scene_of(job);
        written = job->encoder->write(&scene, cancel, out, &output.error) &&
                  tw_buffer_check(out, &output.error);
    } else {
        written = write_data(&job->document, &output);
    }
    out->size = written ? out->size : size_before;
    return written || tw_node_fail_with(&root, &output.error);
}

void tw_job_free(tw_job *job) {
    if (job) {
        tw_document_free(&job->document);
        free(job->layers);
        free(job);
    }
}
