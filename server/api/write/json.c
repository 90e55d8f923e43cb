/* JSON: for each layer, a summary and its samples. */
#include "api/write/json_frames.h"
#include "api/write/samples.h"
#include "api/write/writers.h"
#include "curve/svg_write.h"
#include "timing/easing.h"
#include "timing/motion.h"

#include <assert.h>

/* Of the length: how far the cubics in `d` may stray from a Bézier of higher degree. */
#define OUTLINE_TOLERANCE 1e-8
/* Finding a keypoint's time takes about a microsecond. */
#define KEYPOINTS_PER_CHECK 256

/* Writing a keypoint's time or its place, and one swing of a spring as CSS. */
static const tw_cost keypoint_cost = {1e-6, 200};
static const tw_cost swing_cost = {3e-5, 500};

static void name_column(tw_table *table, const char *name, char label[TW_TABLE_LABEL]) {
    assert(strlen(name) + 4 <= TW_TABLE_LABEL);
    char *end = stpcpy(stpcpy(label, table->column_count > 1 ? ",\"" : "{\""), name);
    end[0] = '"';
    end[1] = ':';
}

static void add_levels(tw_output *out, const char *name, const tw_vec *points, size_t first_size) {
    tw_buffer_printf(out->buffer, ",\"%s\":", name);
    for (size_t size = first_size; size > 0; points += size--) {
        tw_output_points(out, size == first_size ? "[" : ",", points, size);
    }
    tw_output_text(out, "]");
}

static const tw_table_syntax syntax = {.name_column = name_column,
                                       .first_row = "[",
                                       .next_row = "},",
                                       .not_finite = "null",
                                       .end = "}]",
                                       .empty = "[]",
                                       .add_levels = add_levels};

static void write_length(const tw_layer_path *path, tw_output *out) {
    tw_output_number(out, "{\"length\":", tw_path_length(path->curve));
    if (tw_path_keypoint_role(path->curve) == TW_KEYPOINTS_MEASURED) {
        tw_output_number(out, ",\"smooth\":", path->smooth);
    }
}

static bool write_path(const tw_layer *layer, tw_output *out) {
    const tw_path *path = layer->path.curve;
    tw_box box = tw_path_bounds(path);
    write_length(&layer->path, out);
    tw_output_bool(out, ",\"closed\":", tw_path_closed(path));
    tw_output_number(out, ",\"bounds\":[", box.min.x);
    tw_output_number(out, ",", box.min.y);
    tw_output_number(out, ",", box.max.x - box.min.x);
    tw_output_number(out, ",", box.max.y - box.min.y);
    tw_output_text(out, "],\"d\":\"");
    tw_svg_write(tw_path_outline(path), out->digits, OUTLINE_TOLERANCE * tw_path_length(path),
                 out->buffer);
    size_t count;
    const tw_keypoint *keypoints = tw_path_keypoints(path, &count);
    for (size_t i = 0; i < count; i++) {
        tw_output_number(out,
                         i == 0 ? "\",\"keypoints\":[{\"x\":" : "},{\"x\":", keypoints[i].point.x);
        tw_output_number(out, ",\"y\":", keypoints[i].point.y);
        tw_output_number(out, ",\"s\":", keypoints[i].s);
    }
    tw_output_text(out, "}],\"samples\":");
    return tw_samples_write(layer, &syntax, out);
}

static bool write_motion(const tw_layer *layer, tw_output *out) {
    write_length(&layer->path, out);
    tw_output_number(out, ",\"duration\":", layer->duration);
    tw_output_bool(out, ",\"arrived\":", tw_motion_arrived(layer->pose.motion));
    size_t count;
    tw_path_keypoints(layer->path.curve, &count);
    for (size_t i = 0; i < count; i++) {
        if ((i + 1) % KEYPOINTS_PER_CHECK == 0 && !tw_cancel_check(out->cancel, out->error)) {
            return false;
        }
        tw_output_number(out, i == 0 ? ",\"times\":[" : ",",
                         tw_motion_keypoint_time(layer->pose.motion, i));
    }
    tw_output_text(out, "],\"poses\":");
    return tw_samples_write(layer, &syntax, out);
}

static bool write_easing(const tw_layer *layer, tw_output *out) {
    tw_output_text(out, "{\"css\":\"");
    tw_easing_write_css(layer->easing, out->buffer);
    tw_output_text(out, "\"");
    double settling_time = tw_easing_settling_time(layer->easing);
    if (settling_time > 0) {
        tw_output_number(out, ",\"duration\":", settling_time);
    }
    tw_vec handles[2];
    if (tw_easing_handles(layer->easing, handles)) {
        for (size_t i = 0; i < 2; i++) {
            tw_output_number(out, i == 0 ? ",\"handles\":[" : ",", handles[i].x);
            tw_output_number(out, ",", handles[i].y);
        }
        tw_output_text(out, "]");
    }
    tw_output_text(out, ",\"samples\":");
    return tw_samples_write(layer, &syntax, out);
}

/* Each opens the layer's object, and leaves it open. */
static bool (*const layer_writers[])(const tw_layer *layer, tw_output *out) = {
    [TW_LAYER_PATH] = write_path,
    [TW_LAYER_MOTION] = write_motion,
    [TW_LAYER_EASING] = write_easing,
    [TW_LAYER_MORPH] = tw_json_write_morph,
};

static bool write_json(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *buffer,
                       tw_error *error) {
    tw_output out = tw_output_for(animation, cancel, buffer, error);
    if (animation->scene) {
        tw_output_number(&out, "{\"duration\":", animation->timeline.duration);
        tw_output_text(&out, ",\"layers\":[");
    }
    bool going = true;
    for (size_t i = 0; going && i < animation->layer_count; i++) {
        tw_output_text(&out, i > 0 ? "}," : "");
        going = layer_writers[animation->layers[i].kind](&animation->layers[i], &out);
    }
    tw_output_text(&out, animation->scene ? "}]}\n" : "}\n");
    return going;
}

static tw_estimate estimate(const tw_animation *animation) {
    tw_estimate total = tw_samples_estimate(animation);
    for (size_t i = 0; i < animation->layer_count; i++) {
        const tw_layer *layer = &animation->layers[i];
        size_t count = 0;
        if (layer->kind == TW_LAYER_EASING) {
            tw_easing_extrema(layer->easing, &count);
        } else if (layer->kind != TW_LAYER_MORPH) {
            tw_path_keypoints(layer->path.curve, &count);
        }
        tw_cost each = layer->kind == TW_LAYER_EASING ? swing_cost : keypoint_cost;
        total.cost.seconds += (double)count * each.seconds;
        total.cost.bytes += (double)count * each.bytes;
    }
    return total;
}

const tw_writer tw_json_writer = {estimate, write_json};
