#include "api/read/keyframes.h"

#include "api/read/easing.h"
#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

typedef struct keyframe_reader {
    const tw_keyframe_settings *settings;
    size_t vertices_left;
    tw_keyframe keyframe; /* the one being read, and its own easing */
    tw_easing *easing;
} keyframe_reader;

static bool read_shape(const tw_node *node, void *record) {
    keyframe_reader *reader = record;
    tw_keyframe *keyframe = &reader->keyframe;
    tw_error error;
    bool read;
    bool made;
    if (json_is_array(node->json)) {
        tw_vec *points = NULL;
        size_t count = 0;
        keyframe->point_list = true;
        read = tw_node_points(node, 3, &points, &count);
        made = read && tw_shape_from_points(points, count, &keyframe->shape, &error);
        free(points);
    } else if (json_is_string(node->json)) {
        tw_outline outline;
        read = tw_node_outline(node, &outline);
        made = read &&
               tw_shape_from_outline(&outline, reader->settings->tolerance, reader->vertices_left,
                                     node->context->cancel, &keyframe->shape, &error);
        tw_outline_free(&outline);
    } else {
        return tw_node_fail_expected(node, "a list of points, or a string of SVG path data");
    }
    if (!made) {
        return read && tw_node_fail_with(node, &error);
    }
    for (size_t i = 0; reader->settings->closed && i < keyframe->shape.ring_count; i++) {
        keyframe->shape.rings[i].closed = true;
    }
    size_t used = tw_shape_vertex_count(&keyframe->shape);
    reader->vertices_left -= used < reader->vertices_left ? used : reader->vertices_left;
    return true;
}

const tw_field tw_keyframe_fields[] = {
    {"shape", .read = read_shape, .required = true},
    {"time", TW_NUMBER(keyframe_reader, keyframe.time, 0, TW_MAX_DURATION)},
    {"easing", TW_EASING(keyframe_reader, easing)},
    {0},
};

static bool fail_order(const tw_node *list, size_t index, double time, size_t earlier,
                       double earlier_time) {
    tw_node item = tw_node_item(list, index);
    tw_node field = tw_node_field(&item, "time");
    if (field.json) {
        return tw_node_fail(&field, "%s is %.10g; it must be later than keyframe %zu, at %.10g.",
                            tw_node_name(&field).text, time, earlier, earlier_time);
    }
    field = tw_node_field(list->parent, "duration");
    return tw_node_fail(&field,
                        "The last keyframe has no time, so it is at the duration, %.10g; that must "
                        "be later than keyframe %zu, at %.10g.",
                        time, earlier, earlier_time);
}

/* Keyframes with no time spread evenly between their timed neighbours. */
static bool fill_times(const tw_node *list, double duration, tw_outline_channel *out) {
    tw_keyframe *items = out->keyframes;
    items[0].time = isnan(items[0].time) ? 0 : items[0].time;
    items[out->count - 1].time =
        isnan(items[out->count - 1].time) ? duration : items[out->count - 1].time;
    size_t known = 0;
    for (size_t i = 1; i < out->count; i++) {
        if (isnan(items[i].time)) {
            continue;
        }
        double span = items[i].time - items[known].time;
        if (span <= 0) {
            return fail_order(list, i, items[i].time, known, items[known].time);
        }
        for (size_t j = known + 1; j < i; j++) {
            items[j].time = items[known].time + span * (double)(j - known) / (double)(i - known);
        }
        known = i;
    }
    return true;
}

static bool find_duration(const tw_node *list, const tw_keyframe_settings *settings,
                          tw_layer *layer) {
    tw_node field = tw_node_field(list->parent, "duration");
    double last = layer->outline.keyframes[layer->outline.count - 1].time;
    layer->duration = settings->duration_given ? settings->duration : last;
    return layer->duration >= last ||
           tw_node_fail(&field,
                        "duration is %.10g; it must be at least the last keyframe's time, %.10g.",
                        layer->duration, last);
}

bool tw_keyframes_read(const tw_node *list, const tw_keyframe_settings *settings, tw_layer *layer) {
    tw_outline_channel *out = &layer->outline;
    size_t count = json_array_size(list->json);
    if (count < 2) {
        return tw_node_fail_expected(list, "a list of 2 shapes or more");
    }
    if (!tw_node_check_limit(list, TW_LIMIT_POINTS, (double)count)) {
        return false;
    }
    out->keyframes = tw_array_create(count, sizeof *out->keyframes);
    out->easings = tw_array_create(count, sizeof(tw_easing *));
    if (!out->keyframes || !out->easings) {
        return tw_node_fail_memory(list);
    }
    size_t vertices_left = (size_t)list->context->limits->max[TW_LIMIT_SAMPLES];
    while (out->count < count) {
        tw_node item = tw_node_item(list, out->count);
        keyframe_reader reader = {settings, vertices_left, .keyframe.time = NAN};
        bool read =
            tw_node_check_cancel(&item) &&
            (json_is_object(item.json) ? tw_fields_read_object(&item, tw_keyframe_fields, &reader)
                                       : read_shape(&item, &reader));
        vertices_left = reader.vertices_left;
        reader.keyframe.easing = reader.easing ? reader.easing : layer->easing;
        out->keyframes[out->count] = reader.keyframe;
        out->easings[out->count++] = reader.easing;
        if (!read) {
            return false;
        }
    }
    out->vertices = tw_morph_vertex_estimate(out->keyframes, count, out->options);
    return fill_times(list, settings->duration, out) && find_duration(list, settings, layer);
}
