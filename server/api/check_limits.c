#include "api/check_limits.h"

#include "api/read/sampling.h"
#include "api/read/timeline.h"

#include <stdio.h>
#include <string.h>

/* Estimates are good to about this factor. Work that may yet finish in time is left to its
 * deadline. */
#define ESTIMATE_ERROR_FACTOR 3
/* A document of fewer points is quick to read whole, and its refusal then gives the exact count. */
#define MANY_POINTS 5000
/* No animated raster format lowers a frame rate to less than this, which is GIF's highest. */
#define MIN_CAPPED_FPS 50
/* Beyond this, an animation that has too many frames is probably a recording in real time. */
#define LONG_SECONDS 100

/* Adds to a refusal of too many frames. Always false. */
static bool suggest_shorter(const tw_node *root, double seconds) {
    char *detail = root->context->problem->detail;
    size_t length = strlen(detail);
    if (seconds > LONG_SECONDS && !tw_node_field(root, "steps").json &&
        !tw_node_field(root, "at").json && !tw_node_field(root, "play_for").json) {
        snprintf(detail + length, sizeof root->context->problem->detail - length,
                 " It lasts long; play_for=10 would play it in 10 seconds.");
    }
    return false;
}

/* A refusal points at the field that sets the count, or at the object if a default does. */
static bool check_count(const tw_node *object, const tw_field *field, tw_limit limit,
                        double count) {
    tw_node node = field ? tw_node_field(object, field->name) : *object;
    return tw_node_check_limit(&node, limit, count);
}

static bool check_field(const tw_node *root, const char *name, tw_limit limit) {
    tw_node node = tw_node_field(root, name);
    return tw_node_check_limit(&node, limit, json_number_value(node.json));
}

bool tw_precheck_document(const tw_node *root) {
    return check_field(root, "width", TW_LIMIT_SIDE) &&
           check_field(root, "height", TW_LIMIT_SIDE) &&
           (tw_fields_first_given(root, tw_range_fields) ||
            check_field(root, "steps", TW_LIMIT_SAMPLES));
}

bool tw_precheck_frames(const tw_node *layer, double min_seconds) {
    const tw_read_context *context = layer->context;
    const tw_node *root = layer;
    while (root->parent) {
        root = root->parent;
    }
    if (context->points < MANY_POINTS || context->frame_limit == TW_LIMIT_COUNT ||
        tw_fields_first_given(root, tw_range_fields) || tw_node_field(root, "duration").json ||
        tw_node_field(layer, "play_for").json) {
        return true;
    }
    bool rendered = context->frame_limit == TW_LIMIT_FRAMES;
    const tw_node *owner =
        !rendered && tw_fields_first_given(layer, tw_timeline_fields) ? layer : root;
    tw_node field = tw_node_field(owner, "fps");
    if (!field.json && tw_fields_first_given(owner, tw_timeline_fields)) {
        return true; /* the duration does not set the count */
    }
    double fps = field.json ? json_number_value(field.json) : TW_DEFAULT_FPS;
    double frames = floor(min_seconds * (rendered ? tw_min(fps, MIN_CAPPED_FPS) : fps));
    return tw_node_check_lower_bound(field.json ? &field : root, context->frame_limit, frames) ||
           suggest_shorter(root, min_seconds);
}

/* The field of a layer that sets how many samples it has, or NULL. */
static const tw_field *count_field(const tw_node *node, const tw_layer *layer) {
    return tw_fields_first_given(node, layer->kind == TW_LAYER_PATH ? tw_sampling_fields
                                                                    : tw_timeline_fields);
}

/* Where each layer of a scene is sampled by itself, blames the one that passes the limit. */
static bool check_layer_samples(const tw_node *root, const tw_animation *animation,
                                const tw_writer *writer) {
    tw_node list = tw_node_field(root, "layers");
    const tw_field *inherited = tw_fields_first_given(root, tw_timeline_fields);
    tw_animation one = *animation;
    one.layer_count = 1;
    double samples = 0;
    for (size_t i = 0; i < animation->layer_count; i++, one.layers++) {
        samples += writer->estimate(&one).vertices;
        tw_node node = tw_node_item(&list, i);
        const tw_field *own = count_field(&node, one.layers);
        if (!check_count(own || !inherited ? &node : root, own ? own : inherited, TW_LIMIT_SAMPLES,
                         samples)) {
            return false;
        }
    }
    return true;
}

bool tw_check_answer(const tw_node *root, const tw_animation *animation, const tw_writer *writer,
                     tw_cost *cost) {
    const tw_read_context *context = root->context;
    tw_estimate size = writer->estimate(animation);
    *cost = tw_cost_add(*cost, size.cost);
    bool sampled = context->frame_limit == TW_LIMIT_SAMPLES;
    if (sampled && animation->scene && !(size.vertices <= context->limits->max[TW_LIMIT_SAMPLES]) &&
        !check_layer_samples(root, animation, writer)) {
        return false;
    }
    /* A vector format has no pixels, and its keyframes do not follow the timeline. */
    bool is_path = !animation->scene && animation->layers->kind == TW_LAYER_PATH;
    const tw_field *field = is_path ? tw_fields_first_given(root, tw_sampling_fields)
                            : sampled || size.pixels > 0
                                ? tw_fields_first_given(root, tw_timeline_fields)
                                : NULL;
    if (!check_count(root, field, TW_LIMIT_FRAMES, size.frames) ||
        !check_count(root, NULL, TW_LIMIT_PIXELS, size.pixels) ||
        !check_count(root, field, TW_LIMIT_SAMPLES, size.vertices)) {
        return suggest_shorter(root, sampled || size.frames > 1 ? animation->timeline.duration : 0);
    }
    return cost->seconds <= ESTIMATE_ERROR_FACTOR * context->limits->max[TW_LIMIT_SECONDS] ||
           tw_node_check_limit(root, TW_LIMIT_SECONDS, ceil(cost->seconds));
}
