#include "api/input/overrides.h"

#include "api/input/json.h"
#include "base/number.h"

#include <strings.h>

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
    json =
        json ? json : tw_json_parse(parameter->value, parameter->value_length, &(json_error_t){0});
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
            root->context->problem, 400, "The query parameter \"%.*s\" is not UTF-8 text.",
            (int)(parameter->name_length < 60 ? parameter->name_length : 60), parameter->name);
    }
    json_decref(name);
    return done;
}

bool tw_override_from_query(const tw_node *root, const tw_request *request) {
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
