/* A form's parts set fields as a query's parameters do, but a part may also be a file. */
#include "api/input/file_formats.h"
#include "api/input/input.h"
#include "api/input/multipart.h"
#include "api/input/overrides.h"
#include "api/resources/resource.h"
#include "render/base64.h"

#include <stdio.h>

typedef struct form {
    tw_input *input;
    tw_parameter fields[TW_MAX_PARTS];
    json_t *values[TW_MAX_PARTS]; /* NULL where the field's declaration says how to read its text */
    size_t count;
    json_t *keyframes;
    bool has_doc;
    double text_size; /* of the parts that are no files */
} form;

static tw_text name_of(const tw_parameter *part) {
    return (tw_text){part->name, part->name_length};
}

/* The last word of a dotted name. */
static tw_text field_of(const tw_parameter *part) {
    const char *dot = memrchr(part->name, '.', part->name_length);
    return tw_text_after(name_of(part), dot ? (size_t)(dot + 1 - part->name) : 0);
}

static json_t *data_uri_of(tw_text bytes, const char *media_type) {
    tw_buffer uri = {0};
    tw_buffer_printf(&uri, "data:%s;base64,", media_type);
    tw_base64_write(bytes.bytes, bytes.size, &uri);
    json_t *value = uri.failed ? NULL : json_stringn_nocheck(uri.data, uri.size);
    tw_buffer_free(&uri);
    return value;
}

/* A document's limit holds for all that is not a file, a picture's data URI included. */
static bool count_text(form *f, size_t size) {
    f->text_size += (double)size;
    if (tw_node_check_lower_bound(&f->input->root, TW_LIMIT_BODY, f->text_size)) {
        return true;
    }
    f->input->root.context->problem->status = 413;
    return false;
}

static json_t *read_json_part(form *f, const tw_parameter *part) {
    char what[80];
    snprintf(what, sizeof what, "The form's part \"%.*s\"", TW_TEXT_SHOWN(name_of(part)));
    return tw_input_json(f->input, (tw_text){part->value, part->value_length}, what);
}

/* Whatever is not a word, such as a car's name, or path data on one line. */
static bool is_json_or_table(tw_text bytes) {
    return !tw_text_starts(tw_text_trim(bytes), "m") && !tw_text_starts(bytes, "data:") &&
           tw_text_has_any(bytes, "{[,;\t");
}

/* `out` gets NULL for a part that is plain text. */
static bool read_value(form *f, const tw_parameter *part, json_t **out) {
    const tw_node *root = &f->input->root;
    tw_text bytes = {part->value, part->value_length};
    tw_text field = field_of(part);
    const tw_file_format *format = tw_file_format_of(bytes);
    bool takes_picture = tw_text_is(field, "car") || tw_text_is(field, "image");
    bool takes_file = tw_text_is(field, "path") || tw_text_is(field, "keyframes") ||
                      tw_text_is(field, "shape") || tw_text_is(field, "car");
    *out = NULL;
    if (takes_picture && format && format->media_type) {
        return count_text(f, bytes.size) &&
               ((*out = data_uri_of(bytes, format->media_type)) || tw_node_fail_memory(root));
    }
    if (tw_text_is(field, "file") && field.size < part->name_length) {
        return (*out = json_stringn_nocheck(bytes.bytes, bytes.size)) || tw_node_fail_memory(root);
    }
    if (takes_file && format) {
        return (*out = tw_file_value(bytes)) || tw_node_fail_memory(root);
    }
    if (takes_file && is_json_or_table(bytes)) {
        return (*out = read_json_part(f, part)) != NULL;
    }
    if (tw_text_is(field, "file") || (format && (format->root || format->magic))) {
        return tw_node_fail(root,
                            "The form's part \"%.*s\" is %s. Name a file's part for the field that "
                            "it sets: path, keyframes or style.car.",
                            TW_TEXT_SHOWN(name_of(part)), format ? format->name : "not a field");
    }
    return count_text(f, bytes.size);
}

/* A keyframe that is a list is one of points, so any other list is all of the keyframes. */
static bool lists_keyframes(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    return first && !json_is_number(json_array_get(first, 0)) && !json_object_get(first, "x");
}

static bool add_keyframes(form *f, const tw_parameter *part, json_t *value) {
    value = value ? value : json_stringn(part->value, part->value_length);
    if (!value) {
        return tw_node_fail(&f->input->root,
                            "A keyframe of the form is neither text nor a file of a known format.");
    }
    if (!f->keyframes) {
        f->fields[f->count] = *part;
        f->values[f->count++] = f->keyframes = json_array();
    }
    return (lists_keyframes(value) ? json_array_extend(f->keyframes, value)
                                   : json_array_append(f->keyframes, value)) == 0 ||
           tw_node_fail_memory(&f->input->root);
}

static bool add_part(form *f, const tw_parameter *part) {
    tw_node *root = &f->input->root;
    if (tw_text_is(name_of(part), "doc")) {
        if (f->has_doc) {
            return tw_node_fail(root, "The form gives \"doc\" twice; give it once.");
        }
        f->has_doc = true;
        return tw_input_read_document(f->input, (tw_text){part->value, part->value_length});
    }
    json_t *value;
    if (!read_value(f, part, &value)) {
        return false;
    }
    if (tw_text_is(name_of(part), "keyframes")) {
        return add_keyframes(f, part, value);
    }
    tw_text text = tw_text_trim((tw_text){part->value, part->value_length});
    f->fields[f->count] = (tw_parameter){part->name, text.bytes, part->name_length, text.size};
    f->values[f->count++] = value;
    return true;
}

bool tw_input_read_form(tw_input *input, const tw_parameter *parts, size_t count) {
    form f = {.input = input};
    bool going = count <= TW_MAX_PARTS ||
                 tw_node_fail(&input->root, "The form has more than %d parts.", TW_MAX_PARTS);
    for (size_t i = 0; going && i < count; i++) {
        going = add_part(&f, &parts[i]);
    }
    return going && tw_override_fields(&input->root, input->request->route.resource->fields,
                                       f.fields, f.values, f.count, "form");
}
