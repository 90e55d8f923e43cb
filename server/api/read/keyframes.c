#include "api/read/keyframes.h"

#include "api/read/easing.h"
#include "base/array.h"
#include "timing/laws/law.h"

#include <stdlib.h>

typedef struct flattening {
    double tolerance; /* 0 for the default */
    bool closed;      /* every subpath, as a fill closes them */
    size_t vertices_left;
} flattening;

static bool read_shape(const tw_node *node, flattening *flat, tw_keyframe *keyframe) {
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
        made = read && tw_shape_from_outline(&outline, flat->tolerance, flat->vertices_left,
                                             node->reading->cancel, &keyframe->shape, &error);
        tw_outline_free(&outline);
    } else {
        return tw_node_fail_expected(node, "a list of points, or a string of SVG path data");
    }
    if (!made) {
        return read && tw_node_fail_with(node, &error);
    }
    for (size_t i = 0; flat->closed && i < keyframe->shape.ring_count; i++) {
        keyframe->shape.rings[i].closed = true;
    }
    size_t used = tw_shape_vertex_count(&keyframe->shape);
    flat->vertices_left -= used < flat->vertices_left ? used : flat->vertices_left;
    return true;
}

static bool read_keyframe(const tw_node *node, flattening *flat, tw_keyframe *keyframe,
                          tw_easing **easing) {
    static const char *const fields[] = {"shape", "time", "easing", NULL};
    keyframe->time = NAN;
    if (!json_is_object(node->json)) {
        return read_shape(node, flat, keyframe);
    }
    tw_node shape = tw_node_field(node, "shape");
    tw_node time = tw_node_field(node, "time");
    tw_node own_easing = tw_node_field(node, "easing");
    return tw_node_known(node, (const char *const *const[]){fields, NULL}) &&
           read_shape(&shape, flat, keyframe) &&
           tw_node_number(&time, 0, TW_MAX_DURATION, &keyframe->time) &&
           tw_easing_read(&own_easing, easing);
}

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
static bool fill_times(const tw_node *list, double duration, tw_keyframes *out) {
    tw_keyframe *items = out->items;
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

static bool read_times(const tw_node *document, const tw_node *list, double duration,
                       tw_keyframes *out) {
    tw_node field = tw_node_field(document, "duration");
    if (!tw_node_number(&field, TW_MIN_DURATION, TW_MAX_DURATION, &duration) ||
        !fill_times(list, duration, out)) {
        return false;
    }
    double last = out->items[out->count - 1].time;
    out->duration = field.json ? duration : last;
    return out->duration >= last ||
           tw_node_fail(&field,
                        "duration is %.10g; it must be at least the last keyframe's time, %.10g.",
                        duration, last);
}

bool tw_keyframes_read(const tw_node *document, double standard_duration, tw_keyframes *out) {
    tw_node list = tw_node_field(document, "keyframes");
    size_t count = json_array_size(list.json);
    if (count < 2) {
        return tw_node_fail_expected(&list, "a list of 2 shapes or more");
    }
    if (!tw_node_within(&list, TW_LIMIT_POINTS, (double)count)) {
        return false;
    }
    out->items = tw_array_create(count, sizeof *out->items);
    out->easings = tw_array_create(count + 1, sizeof(tw_easing *));
    if (!out->items || !out->easings) {
        return tw_node_fail_memory(document);
    }
    out->count = count;

    const tw_reading *reading = document->reading;
    tw_node closed = tw_node_field(document, "closed");
    flattening flat = {0, false, (size_t)reading->limits->max[TW_LIMIT_SAMPLES]};
    tw_node tolerance = tw_node_field(document, "tolerance");
    tw_node easing = tw_node_field(document, "easing");
    if (!tw_node_bool(&closed, &flat.closed) ||
        !tw_node_positive(&tolerance, TW_MAX_RATE, &flat.tolerance) ||
        !tw_easing_read(&easing, &out->easings[count])) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        tw_node item = tw_node_item(&list, i);
        if (!tw_node_in_time(&item) ||
            !read_keyframe(&item, &flat, &out->items[i], &out->easings[i])) {
            return false;
        }
        out->items[i].easing = out->easings[i] ? out->easings[i] : out->easings[count];
    }
    return read_times(document, &list, standard_duration, out);
}

void tw_keyframes_free(tw_keyframes *keyframes) {
    for (size_t i = 0; i < keyframes->count; i++) {
        tw_shape_free(&keyframes->items[i].shape);
        tw_easing_free(keyframes->easings[i]);
    }
    if (keyframes->count > 0) {
        tw_easing_free(keyframes->easings[keyframes->count]);
    }
    free(keyframes->items);
    free(keyframes->easings);
    *keyframes = (tw_keyframes){0};
}
