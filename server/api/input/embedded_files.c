/* Finding the files in a document, and putting in the place of each what its reader makes of it.
 * Values live in the JSON arena, so none is released here. */
#include "api/input/file_formats.h"
#include "api/input/input.h"
#include "api/input/track/readers.h"
#include "api/picture/read_canvas.h"
#include "api/read/drive.h"
#include "api/read/times.h"
#include "api/resources/resource.h"
#include "base/array.h"

/* These are spent in reading a file. */
static const char *const file_fields[] = {"file", "select", "columns", "decimal"};

/* A file in a document. */
typedef struct site {
    tw_input *input;
    const tw_node *holder; /* the layer, keyframe or style */
    const tw_node *node;   /* what errors point at */
    tw_file_use use;
    json_t *fields; /* `file`, and what stands beside it */
} site;

json_t *tw_file_value(tw_text bytes) {
    return json_pack("{so}", "file", json_stringn_nocheck(bytes.bytes, bytes.size));
}

static tw_text text_of(const json_t *string) {
    return (tw_text){json_string_value(string), json_string_length(string)};
}

bool tw_is_file_value(const json_t *value) {
    tw_text text = json_is_string(value) ? text_of(value) : tw_text_of("");
    tw_text_take(&text, "\ufeff");
    return tw_text_starts(tw_text_trim(text), "<") || tw_is_geojson(value);
}

static json_t *long_form_of(json_t *value) {
    return tw_is_file_value(value) ? json_pack("{sO}", "file", value) : value;
}

static json_t *member(const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return json_is_null(value) ? NULL : value;
}

/* A morph's easing is for its shapes, and so is no way to drive. */
static bool has_drive(const tw_node *layer) {
    for (const tw_field *way = tw_speed_fields; way->include; way++) {
        if (way->include != tw_pause_fields && tw_fields_first_given(layer, way->include)) {
            return true;
        }
    }
    return member(layer->json, "duration") ||
           (member(layer->json, "easing") && !member(layer->json, "keyframes"));
}

static bool needs_times(const site *at) {
    return at->use == TW_FILE_AS_PATH && at->input->request->route.resource != &tw_path_resource &&
           !has_drive(at->holder);
}

static bool fail_field(const site *at, const char *key, const char *format_name) {
    tw_node field = tw_node_field(at->node, key);
    return tw_node_fail(&field, "%s does not apply to %s.", tw_node_name(&field).text, format_name);
}

static bool check_fields(const site *at, const tw_file_format *format) {
    if (!(format->uses & at->use)) {
        return tw_node_fail(at->node, "%s is %s, which cannot be read as a %s. %s",
                            tw_node_name(at->node).text, format->name, tw_file_field(at->use),
                            format->advice);
    }
    tw_node select = {
        .context = at->node->context, member(at->fields, "select"), at->node, "select"};
    if (select.json && !json_is_string(select.json) && !tw_is_index(select.json)) {
        return tw_node_fail_expected(&select, "an index from 0, a name or an id");
    }
    const char *misplaced =
        select.json && !format->root && format != &tw_geojson_format ? "select" : NULL;
    misplaced = !format->table && member(at->fields, "columns") ? "columns" : misplaced;
    misplaced = !format->table && member(at->fields, "decimal") ? "decimal" : misplaced;
    return !misplaced || fail_field(at, misplaced, format->name);
}

/* Keeps the status, the text and the position of a reader's problem. */
static void point_at(const tw_node *node) {
    tw_problem *problem = node->context->problem;
    tw_problem found = *problem;
    if (found.status != 503) {
        tw_node_report(node, "%s", found.detail);
        memcpy(found.pointer, problem->pointer, sizeof found.pointer);
        *problem = found;
    }
}

static json_t *run_reader(const site *at, const tw_file_format *format, tw_text text,
                          const json_t *json) {
    const tw_read_context *context = at->node->context;
    tw_buffer storage = {0};
    json_t *fields = NULL;
    at->input->points.earlier = at->input->points.total;
    if (json || tw_text_decode_file(&text, &storage, context->problem)) {
        fields = format->read(&(tw_file){.text = text.bytes,
                                         .size = text.size,
                                         .use = at->use,
                                         .select = member(at->fields, "select"),
                                         .fields = at->fields,
                                         .json = json,
                                         .needs_times = needs_times(at),
                                         .limits = context->limits,
                                         .points = &at->input->points,
                                         .cancel = context->cancel,
                                         .choices = at->holder->parent ? NULL : &at->input->tracks,
                                         .notes = context->notes,
                                         .problem = context->problem});
    }
    tw_buffer_free(&storage);
    return fields;
}

/* A file may also be a bare list of points. */
static json_t *read_point_list(const tw_file *file) {
    return tw_file_result(file,
                          file->use == TW_FILE_AS_PATH
                              ? json_pack("{s{sO}}", "path", "points", file->json)
                              : json_pack("{sO}", "shape", file->json),
                          false);
}

static const tw_file_format point_list = {"a list of points", read_point_list,
                                          TW_FILE_AS_PATH | TW_FILE_AS_SHAPE,
                                          .advice = "Send an SVG file, or path data."};

/* The request's own fields go into the value that was read, and take precedence there. */
static bool add_own_fields(const site *at, json_t *value, const char *format_name) {
    for (size_t i = 0; i < TW_COUNT(file_fields); i++) {
        json_object_del(at->fields, file_fields[i]);
    }
    const char *key;
    json_t *own;
    json_object_foreach(at->fields, key, own) {
        if (json_is_null(own)) {
            continue;
        }
        if (strcmp(key, "points") == 0) {
            return tw_node_fail(at->node, "%s has both file and points; give only one of them.",
                                tw_node_name(at->node).text);
        }
        if (!json_is_object(value)) {
            return fail_field(at, key, format_name);
        }
        if (json_object_set(value, key, own) != 0) {
            return tw_node_fail_memory(at->node);
        }
    }
    return true;
}

/* Fields beside the file's own are defaults, and those of the canvas are the whole document's. */
static bool place(const site *at, json_t *fields) {
    const char *key;
    json_t *value;
    json_object_foreach(fields, key, value) {
        json_t *object =
            tw_fields_find(tw_canvas_fields, key, NULL) ? at->input->root.json : at->holder->json;
        bool wanted = strcmp(key, tw_file_field(at->use)) == 0 || !member(object, key);
        if (wanted && json_object_set(object, key, value) != 0) {
            return tw_node_fail_memory(at->node);
        }
    }
    return true;
}

static bool read_file(const site *at) {
    json_t *file = json_object_get(at->fields, "file");
    tw_text text = text_of(file);
    const tw_file_format *format = tw_file_format_of(text);
    const json_t *json = format ? NULL : file;
    if (json_is_string(json) &&
        !(json = tw_input_json(
              at->input, text,
              "file takes a file's text, not its name. This is not CSV, GPX or SVG, and it"))) {
        point_at(at->node);
        return false;
    }
    format = json_is_array(json) ? &point_list : tw_is_geojson(json) ? &tw_geojson_format : format;
    if (!format) {
        tw_node field = tw_node_field(at->node, "file");
        return tw_node_fail_expected(&field, "the text of a CSV, GPX, GeoJSON or SVG file");
    }
    if (!check_fields(at, format)) {
        return false;
    }
    json_t *fields = run_reader(at, format, text, json);
    if (!fields) {
        point_at(at->node);
        return false;
    }
    return add_own_fields(at, json_object_get(fields, tw_file_field(at->use)), format->name) &&
           place(at, fields);
}

/* `select` may stand beside the field, as it does beside a keyframe's shape. */
static bool read_field(tw_input *input, const tw_node *holder, tw_file_use use) {
    tw_node node = tw_node_field(holder, tw_file_field(use));
    json_t *fields = long_form_of(node.json);
    if (!member(fields, "file")) {
        return fields || !node.json || tw_node_fail_memory(&node);
    }
    node.json = fields;
    json_t *select = use == TW_FILE_AS_SHAPE ? member(holder->json, "select") : NULL;
    if (select && (json_object_set(fields, "select", select) != 0 ||
                   json_object_del(holder->json, "select") != 0)) {
        return tw_node_fail_memory(&node);
    }
    return tw_node_check_cancel(&node) && read_file(&(site){input, holder, &node, use, fields});
}

/* A keyframe may be the file itself, or have `file` in place of `shape`. */
static bool read_keyframe(tw_input *input, const tw_node *list, size_t index) {
    tw_node keyframe = tw_node_item(list, index);
    json_t *wrapped = long_form_of(keyframe.json);
    json_t *file = member(wrapped, "shape") ? NULL : member(wrapped, "file");
    if (file) {
        keyframe.json = wrapped;
        if (json_object_set_new(wrapped, "shape", json_pack("{sO}", "file", file)) != 0 ||
            json_object_del(wrapped, "file") != 0 ||
            json_array_set(list->json, index, wrapped) != 0) {
            return tw_node_fail_memory(list);
        }
    }
    return read_field(input, &keyframe, TW_FILE_AS_SHAPE);
}

static bool reject_misplaced(const tw_node *layer) {
    for (size_t i = 0; i < TW_COUNT(file_fields); i++) {
        tw_node field = tw_node_field(layer, file_fields[i]);
        if (field.json) {
            return tw_node_fail(
                &field,
                "\"%s\" is not a field here; it goes inside \"path\", or in a query as path.%s.",
                field.key, field.key);
        }
    }
    return true;
}

static bool read_layer(tw_input *input, const tw_node *layer) {
    tw_node keyframes = tw_node_field(layer, "keyframes");
    tw_node style = tw_node_field(layer, "style");
    bool going = reject_misplaced(layer) && read_field(input, layer, TW_FILE_AS_PATH) &&
                 read_field(input, &style, TW_FILE_AS_CAR);
    for (size_t i = 0; going && i < json_array_size(keyframes.json); i++) {
        going = read_keyframe(input, &keyframes, i);
    }
    return going;
}

bool tw_input_read_files(tw_input *input) {
    tw_node layers = tw_node_field(&input->root, "layers");
    bool going = read_layer(input, &input->root);
    for (size_t i = 0; going && i < json_array_size(layers.json); i++) {
        tw_node layer = tw_node_item(&layers, i);
        going = read_layer(input, &layer);
    }
    return going;
}
