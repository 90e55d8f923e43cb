#include "api/read/keyframes.h"

#include "api/read/keyframe.h"
#include "base/array.h"
#include "render/artwork/paint.h"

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

/* Path data beside an SVG file may be in other units, which the file's view would not show. */
static bool holds_plain_keyframes(const tw_outline_channel *channel) {
    for (size_t i = 0; i < channel->count; i++) {
        const tw_shape *shape = &channel->keyframes[i].shape;
        size_t count = channel->sources[i].paints->artwork ? 0 : tw_shape_vertex_count(shape);
        for (size_t k = 0; k < count; k++) {
            if (!tw_box_contains(channel->view_box, shape->rings->points[k])) {
                return false;
            }
        }
    }
    return true;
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
    out->sources = tw_array_create(count, sizeof *out->sources);
    if (!out->keyframes || !out->sources) {
        return tw_node_fail_memory(list);
    }
    size_t vertices_left = (size_t)list->context->limits->max[TW_LIMIT_SAMPLES];
    for (size_t i = 0; i < count; i++) {
        tw_node item = tw_node_item(list, i);
        if (!tw_node_check_cancel(&item) ||
            !tw_keyframe_read(&item, settings, &vertices_left, out)) {
            return false;
        }
        out->keyframes[i].easing =
            out->keyframes[i].easing ? out->keyframes[i].easing : layer->easing;
    }
    if (out->keyframes[count - 1].anchor_count > 0) {
        tw_node last = tw_node_item(list, count - 1);
        tw_node anchors = tw_node_field(&last, "anchors");
        return tw_node_fail(&anchors, "The last keyframe has anchors, but they lead to the next "
                                      "keyframe; give them to the one before.");
    }
    out->has_view_box = out->has_view_box && holds_plain_keyframes(out);
    out->vertices = tw_morph_vertex_estimate(out->keyframes, count, out->options);
    return fill_times(list, settings->duration, out) && find_duration(list, settings, layer);
}
