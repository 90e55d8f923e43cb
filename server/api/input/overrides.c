#include "api/input/overrides.h"

#include "api/input/input.h"
#include "api/input/json.h"
#include "base/number.h"

#include <stdlib.h>
#include <strings.h>

/* More than the deepest field has. */
#define MAX_DOTS 7

typedef struct override {
    const tw_parameter *parameter;
    json_t *value; /* NULL if it is to be read from the parameter */
    json_t *seen;  /* the names that have been set, as keys */
} override;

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

/* The words of a text, with commas between. */
static json_t *words_in(const char *text) {
    json_t *list = json_array();
    for (;; text++) {
        size_t length = strcspn(text, ",");
        if (json_array_append_new(list, json_stringn(text, length)) != 0) {
            return NULL;
        }
        text += length;
        if (!*text) {
            return list;
        }
    }
}

/* `field` is NULL if the name is unknown, which whoever reads the document reports. */
static json_t *value_for(const tw_field *field, const tw_parameter *parameter) {
    json_t *value = value_of(parameter);
    if (!field || !value || json_is_null(value) || !parameter->value) {
        return value;
    }
    if (field->type == TW_FIELD_TEXT && !json_is_string(value)) {
        return json_stringn(parameter->value, parameter->value_length);
    }
    if (field->type == TW_FIELD_LIST && json_is_string(value)) {
        return words_in(json_string_value(value));
    }
    return field->type == TW_FIELD_LIST && json_is_number(value) ? json_pack("[o]", value) : value;
}

/* Removes the fields that exclude this one, unless they were set in the same way. */
static void remove_alternatives(json_t *object, const tw_field *table, const override *by) {
    for (const tw_field *other = table; !tw_field_ends_table(other); other++) {
        if (other->exclusive && !json_object_get(by->seen, other->name)) {
            json_object_del(object, other->name);
        }
    }
}

static bool set_member(const tw_node *object, const tw_field *fields, char *name,
                       const override *by);

static bool store(const tw_node *node, json_t *value) {
    json_t *parent = node->parent->json;
    return (node->key ? json_object_set_new(parent, node->key, value)
                      : json_array_set_new(parent, node->index, value)) == 0;
}

/* Sets `name` inside `node`, which is made an object if it is absent or is the short form of one.
 */
static bool set_inside(tw_node *node, const tw_field *field, char *name, const override *by) {
    size_t digits = strspn(name, "0123456789");
    if (json_is_array(node->json) && digits > 0 && name[digits] == '.') {
        tw_node item = tw_node_item(node, strtoull(name, NULL, 10));
        return item.json
                   ? set_inside(&item, field, name + digits + 1, by)
                   : tw_node_fail(node, "%s has no item %.*s; they count from 0.",
                                  tw_node_name(node).text, (int)tw_min((double)digits, 20), name);
    }
    const char *short_for = tw_is_file_value(node->json) ? "file"
                            : field                      ? field->shorthand_for
                                                         : NULL;
    if (node->json && !json_is_object(node->json) && !short_for) {
        return tw_node_fail(node, "%s is %s, which has no field \"%.48s\".",
                            tw_node_name(node).text, tw_node_show(node).text, name);
    }
    if (!json_is_object(node->json) || tw_is_file_value(node->json)) {
        node->json = node->json ? json_pack("{sO}", short_for, node->json) : json_object();
        if (!store(node, node->json)) {
            return tw_node_fail_memory(node);
        }
    }
    return set_member(node, field ? field->members : NULL, name, by);
}

static bool set_member(const tw_node *object, const tw_field *fields, char *name,
                       const override *by) {
    char *rest = strchr(name, '.');
    if (rest) {
        *rest++ = '\0';
    }
    const tw_field *table = NULL;
    const tw_field *field = fields ? tw_fields_find(fields, name, &table) : NULL;
    tw_node node = tw_node_field(object, name);
    if (rest) {
        return set_inside(&node, field, rest, by);
    }
    json_t *value = by->value ? by->value : value_for(field, by->parameter);
    if (field && field->exclusive && !json_is_null(value)) {
        remove_alternatives(object->json, table, by);
    }
    if (!store(&node, value)) {
        tw_problem_set(object->context->problem, 400, "The value of %s is not UTF-8 text.",
                       tw_node_name(&node).text);
        return false;
    }
    return true;
}

static bool set_field(const tw_node *root, const tw_field *fields, const override *by,
                      const char *source) {
    const tw_parameter *parameter = by->parameter;
    const char *key = json_string_value(json_stringn(parameter->name, parameter->name_length));
    if (!key || strlen(key) != parameter->name_length) {
        tw_problem_set(root->context->problem, 400, "The %s parameter \"%.*s\" is not UTF-8 text.",
                       source, (int)tw_min((double)parameter->name_length, 60), parameter->name);
        return false;
    }
    if (json_object_get(by->seen, key)) {
        tw_node field = tw_node_field(root, key);
        return tw_node_fail(&field, "The %s gives \"%.60s\" twice; give it once.", source, key);
    }
    char *name = strdup(key);
    bool done = name && json_object_set_new(by->seen, key, json_true()) == 0
                    ? strcmp(key, "doc") == 0 || set_member(root, fields, name, by)
                    : tw_node_fail_memory(root);
    free(name);
    return done;
}

static size_t count_dots(const tw_parameter *parameter) {
    size_t dots = 0;
    for (size_t i = 0; i < parameter->name_length; i++) {
        dots += parameter->name[i] == '.';
    }
    return dots;
}

bool tw_override_fields(const tw_node *root, const tw_field *fields, const tw_parameter *parameters,
                        json_t *const *values, size_t count, const char *source) {
    override by = {.seen = json_object()};
    for (size_t depth = 0; depth <= MAX_DOTS; depth++) {
        for (by.parameter = parameters; by.parameter < parameters + count; by.parameter++) {
            by.value = values ? values[by.parameter - parameters] : NULL;
            size_t dots = count_dots(by.parameter);
            if (dots > MAX_DOTS) {
                return tw_node_fail(root, "A name in the %s has %zu dots; no field lies that deep.",
                                    source, dots);
            }
            bool stray_ampersand = by.parameter->name_length == 0 && !by.parameter->value;
            if (dots == depth && !stray_ampersand && !set_field(root, fields, &by, source)) {
                return false;
            }
        }
    }
    return true;
}
