#include "api/estimate.h"

/* Estimates are good to about this factor. Work that may yet finish in time is left to its
 * deadline. */
#define DOUBT 3

/* For each keypoint: its share of the path's table, and its time or its place in the answer. */
static const tw_cost keypoint_cost = {5e-7, 700};

/* A refusal points at the field that sets the count, or at the document if the default does. */
static bool within(const tw_node *node, const char *key, tw_limit limit, double asked) {
    tw_node field = tw_node_field(node, key ? key : "");
    return tw_node_within(key ? &field : node, limit, asked);
}

static tw_cost times(tw_cost each, double count) {
    return (tw_cost){each.seconds * count, each.bytes * count};
}

/* Adds up the cost of every subject. For a picture, only the samples that it draws are counted. */
static bool add_subjects(const tw_node *root, const tw_document *document, bool data,
                         tw_cost *cost) {
    tw_node layers = tw_node_field(root, "layers");
    double samples = 0;
    for (size_t i = 0; i < document->count; i++) {
        const tw_subject *subject = &document->subjects[i];
        double count = data || subject->sampled_by ? subject->kind->count(subject) : 0;
        samples += count;
        tw_node layer = tw_node_item(&layers, i);
        const char *key = subject->sampled_by ? subject->sampled_by : subject->clock.field;
        bool own = document->layered && (key || !document->clock.field);
        if (!within(own ? &layer : root, key ? key : document->clock.field, TW_LIMIT_SAMPLES,
                    samples)) {
            return false;
        }
        size_t keypoints = 0;
        if (subject->path) {
            tw_path_keypoints(subject->path, &keypoints);
        }
        *cost = tw_cost_add(*cost, tw_subject_build_cost(subject));
        *cost = tw_cost_add(*cost, times(keypoint_cost, (double)keypoints));
        *cost = tw_cost_add(*cost, times(subject->kind->sample_cost, data ? count : 0));
    }
    double allowed = root->reading->limits->max[TW_LIMIT_SECONDS];
    return cost->seconds <= DOUBT * allowed ||
           tw_node_within(root, TW_LIMIT_SECONDS, ceil(cost->seconds));
}

bool tw_estimate_data(const tw_node *root, const tw_document *document, tw_cost *cost) {
    *cost = (tw_cost){0, 0};
    return add_subjects(root, document, true, cost);
}

bool tw_estimate_picture(const tw_node *root, const tw_document *document, tw_encoding_size size,
                         tw_cost *cost) {
    const char *key = tw_document_clock(document)->field;
    *cost = size.cost;
    return within(root, key, TW_LIMIT_FRAMES, size.frames) &&
           within(root, NULL, TW_LIMIT_PIXELS, size.pixels) &&
           within(root,
                  document->subjects[0].sampled_by && !document->layered
                      ? document->subjects[0].sampled_by
                      : key,
                  TW_LIMIT_SAMPLES, size.vertices) &&
           add_subjects(root, document, false, cost);
}
