#include "api/estimate.h"

#include "timing/easing.h"
#include "timing/motion.h"

/* Estimates are good to about this factor. Work that may yet finish in time is left to its
 * deadline. */
#define DOUBT 3

/* Writing a keypoint's time or its place, and a swing of a spring as CSS. */
static const tw_cost keypoint_cost = {1e-6, 200};
static const tw_cost swing_cost = {3e-5, 500};

/* A refusal points at the field that sets the count, or at the document if the default does. */
static bool within(const tw_node *node, const char *key, tw_limit limit, double asked) {
    tw_node field = tw_node_field(node, key ? key : "");
    return tw_node_within(key ? &field : node, limit, asked);
}

static tw_cost times(tw_cost each, double count) {
    return (tw_cost){each.seconds * count, each.bytes * count};
}

/* What a subject takes in any format. */
static tw_cost holding_cost(const tw_subject *subject) {
    tw_cost cost = tw_subject_build_cost(subject);
    cost.bytes += subject->path ? tw_path_cost(subject->path).bytes : 0;
    cost.bytes += subject->motion ? tw_motion_bytes(subject->motion) : 0;
    return cost;
}

static tw_cost writing_cost(const tw_subject *subject, double samples) {
    tw_cost cost = times(subject->kind->sample_cost, samples);
    size_t count;
    if (subject->kind->layer == TW_LAYER_EASING) {
        tw_easing_turns(subject->easing, &count);
        return tw_cost_add(cost, times(swing_cost, (double)count));
    }
    if (subject->kind->layer == TW_LAYER_MORPH) {
        return cost;
    }
    tw_path_keypoints(subject->path, &count);
    cost.seconds += samples * tw_path_cost(subject->path).seconds;
    return tw_cost_add(cost, times(keypoint_cost, (double)count));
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
        *cost = tw_cost_add(*cost, holding_cost(subject));
        *cost = data ? tw_cost_add(*cost, writing_cost(subject, count)) : *cost;
    }
    double allowed = root->reading->limits->max[TW_LIMIT_SECONDS];
    return cost->seconds <= DOUBT * allowed ||
           tw_node_within(root, TW_LIMIT_SECONDS, ceil(cost->seconds));
}

static double number_at(const tw_node *root, const char *key) {
    return json_number_value(tw_node_field(root, key).json);
}

bool tw_estimate_early(const tw_node *root) {
    return within(root, "width", TW_LIMIT_SIDE, number_at(root, "width")) &&
           within(root, "height", TW_LIMIT_SIDE, number_at(root, "height")) &&
           (tw_node_first_of(root, tw_range_fields) ||
            within(root, "steps", TW_LIMIT_SAMPLES, number_at(root, "steps")));
}

bool tw_estimate_data(const tw_node *root, const tw_document *document, tw_cost *cost) {
    *cost = (tw_cost){0, 0};
    return add_subjects(root, document, true, cost);
}

bool tw_estimate_picture(const tw_node *root, const tw_document *document, tw_estimate size,
                         tw_cost *cost) {
    /* An SVG has no pixels, and its frames do not follow the clock. */
    const char *key = size.pixels > 0 ? tw_document_clock(document)->field : NULL;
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
