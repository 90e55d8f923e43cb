#include "api/read/source.h"

#include "api/read/encoding.h"
#include "base/number.h"

#include <strings.h>

#define PARSE_FLAGS                                                                                \
    (JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL)

/* The usual ways in which a document fails to arrive. */
static const char *hint_for(tw_text text) {
    if (text.size == 0) {
        return " POST it as the body, or give it in ?doc=.";
    }
    switch (text.bytes[0]) {
    case '\'':
        return " The shell kept the single quotes: put the document in a file, and use -d @file.";
    case '@':
        return " This looks like a file name: curl sends the file with -d @file, but not with "
               "--data-raw.";
    case '%':
        return " This looks URL-encoded: send it as it is, or encode it only once in ?doc=.";
    default:
        return "";
    }
}

static json_t *parse(tw_text text, tw_problem *problem) {
    tw_buffer storage = {0};
    json_t *json = NULL;
    json_error_t error;
    if (tw_text_decode(&text, &storage, problem)) {
        json = json_loadb(text.size > 0 ? text.bytes : "", text.size, PARSE_FLAGS, &error);
        if (!json && json_error_code(&error) == json_error_out_of_memory) {
            tw_problem_no_memory(problem);
        } else if (!json) {
            int line = error.line > 1 ? error.line : 1;
            int column = error.column > 1 ? error.column : 1;
            tw_problem_set(problem, 400, "The document is not JSON: %s, at line %d, column %d.%s",
                           text.size > 0 ? error.text : "it is empty", line, column,
                           hint_for(text));
            problem->line = line;
            problem->column = column;
        }
    }
    tw_buffer_free(&storage);
    return json;
}

static bool is_named(const tw_parameter *parameter, const char *name, size_t length) {
    return parameter->name_length == length && memcmp(parameter->name, name, length) == 0;
}

/* One number, or a list of several with commas between. NULL if the text is neither. */
static json_t *numbers_in(const char *text, size_t length) {
    json_t *list = json_array();
    for (size_t at = 0; list; at++) {
        double number;
        size_t used = tw_number_scan(text + at, length - at, &number);
        at += used;
        if (used == 0 || json_array_append_new(list, json_real(number)) != 0 ||
            (at < length && text[at] != ',')) {
            break;
        }
        if (at == length) {
            json_t *found = json_incref(json_array_size(list) > 1 ? list : json_array_get(list, 0));
            json_decref(list);
            return found;
        }
    }
    json_decref(list);
    return NULL;
}

static bool is_word(const tw_parameter *parameter, const char *word) {
    return parameter->value_length == strlen(word) &&
           strncasecmp(parameter->value, word, strlen(word)) == 0;
}

/* Numbers, a flag, any other JSON, or else plain text. A name alone means true. */
static json_t *value_of(const tw_parameter *parameter) {
    if (!parameter->value || is_word(parameter, "true") || is_word(parameter, "false")) {
        return json_boolean(!parameter->value || is_word(parameter, "true"));
    }
    json_t *json = numbers_in(parameter->value, parameter->value_length);
    json = json ? json : json_loadb(parameter->value, parameter->value_length, PARSE_FLAGS, NULL);
    return json ? json : json_stringn(parameter->value, parameter->value_length);
}

static bool override(const tw_node *root, const tw_parameter *parameter, json_t *seen) {
    json_t *name = json_stringn(parameter->name, parameter->name_length);
    const char *key = json_string_value(name);
    bool readable = key && strlen(key) == parameter->name_length;
    bool done = false;
    if (readable && json_object_get(seen, key)) {
        tw_node field = tw_node_field(root, key);
        tw_node_report(&field, "The query gives \"%.60s\" twice; give it once.", key);
    } else if (readable && json_object_set_new(seen, key, json_true()) == 0 &&
               (strcmp(key, "doc") == 0 ||
                json_object_set_new(root->json, key, value_of(parameter)) == 0)) {
        done = true;
    } else {
        tw_problem_set(
            root->reading->problem, 400, "The query parameter \"%.*s\" is not UTF-8 text.",
            (int)(parameter->name_length < 60 ? parameter->name_length : 60), parameter->name);
    }
    json_decref(name);
    return done;
}

static bool override_all(const tw_node *root, const tw_request *request) {
    json_t *seen = json_object();
    bool going = seen || tw_node_fail_memory(root);
    for (size_t i = 0; going && i < request->parameter_count; i++) {
        const tw_parameter *parameter = &request->parameters[i];
        bool stray_ampersand = parameter->name_length == 0 && !parameter->value;
        going = stray_ampersand || override(root, parameter, seen);
    }
    json_decref(seen);
    return going;
}

json_t *tw_source_read(const tw_request *request, tw_reading *reading) {
    tw_node root = {.reading = reading};
    tw_text text = {request->body, request->body_size};
    bool given = text.size > 0 || request->parameter_count == 0;
    for (size_t i = 0; i < request->parameter_count; i++) {
        const tw_parameter *parameter = &request->parameters[i];
        if (is_named(parameter, "doc", 3)) {
            if (request->body_size > 0) {
                tw_node_report(&root, "The request has both a body and ?doc=; send one document.");
                return NULL;
            }
            text = (tw_text){parameter->value, parameter->value ? parameter->value_length : 0};
            given = true;
        }
    }
    if (!tw_node_within(&root, TW_LIMIT_BODY, (double)text.size)) {
        reading->problem->status = 413;
        return NULL;
    }
    root.json = given ? parse(text, reading->problem) : json_object();
    if (!root.json) {
        (void)(given || tw_node_fail_memory(&root));
        return NULL;
    }
    bool read =
        json_is_object(root.json)
            ? request->parameter_count == 0 || override_all(&root, request)
            : tw_node_fail_expected(&root, "an object, such as {\"path\": [[0, 0], [100, 50]]}");
    if (!read) {
        json_decref(root.json);
        return NULL;
    }
    return root.json;
}
