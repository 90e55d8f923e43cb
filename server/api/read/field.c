#include "api/read/field.h"

#include "base/suggest.h"

#include <assert.h>

const tw_field *tw_fields_find(const tw_field *fields, const char *name, const tw_field **table) {
    for (const tw_field *field = fields; !tw_field_ends_table(field); field++) {
        const tw_field *found = field->include ? tw_fields_find(field->include, name, table) : NULL;
        if (found) {
            return found;
        }
        if (field->name && field->name[0] == name[0] && strcmp(field->name, name) == 0) {
            if (table) {
                *table = fields;
            }
            return field;
        }
    }
    return NULL;
}

const tw_field *tw_fields_first_given(const tw_node *object, const tw_field *fields) {
    const tw_field *found = NULL;
    for (const tw_field *field = fields; !found && !tw_field_ends_table(field); field++) {
        found = field->include ? tw_fields_first_given(object, field->include)
                : tw_node_field(object, field->name).json ? field
                                                          : NULL;
    }
    return found;
}

static void offer_names(const tw_field *fields, tw_suggestion *suggestion, tw_buffer *names) {
    for (const tw_field *field = fields; !tw_field_ends_table(field); field++) {
        if (field->include) {
            offer_names(field->include, suggestion, names);
        } else {
            tw_suggestion_offer(suggestion, field->name);
            tw_buffer_printf(names, "%s%s", names->size > 0 ? ", " : "", field->name);
        }
    }
}

static bool fail_unknown(const tw_node *object, const char *key, const tw_field *fields) {
    tw_suggestion suggestion = tw_suggestion_for(key, strlen(key));
    tw_buffer names = {0};
    offer_names(fields, &suggestion, &names);
    tw_node field = tw_node_field(object, key);
    tw_node_report(&field,
                   "\"%.48s\" is not a field here; the nearest is \"%s\". The fields are: %.*s.",
                   key, suggestion.nearest, (int)names.size, names.data ? names.data : "");
    tw_buffer_free(&names);
    return false;
}

bool tw_fields_reject_unknown(const tw_node *object, const tw_field *fields) {
    if (!json_is_object(object->json)) {
        return tw_node_fail_expected(object, "an object");
    }
    for (void *at = json_object_iter(object->json); at;
         at = json_object_iter_next(object->json, at)) {
        const char *key = json_object_iter_key(at);
        if (!tw_fields_find(fields, key, NULL)) {
            return fail_unknown(object, key, fields);
        }
    }
    return true;
}

static bool check_exclusive(const tw_node *object, const tw_field *fields) {
    const char *first = NULL;
    for (const tw_field *field = fields; !tw_field_ends_table(field); field++) {
        tw_node node = field->exclusive ? tw_node_field(object, field->name) : (tw_node){0};
        if (node.json && first) {
            return tw_node_fail(&node, "%s and %s are both given; give only one of them.", first,
                                field->name);
        }
        first = node.json ? field->name : first;
    }
    return true;
}

static void store_default(const tw_field *field, void *out) {
    if (field->type == TW_FIELD_BOOL) {
        *(bool *)out = field->default_value != 0;
    } else if (field->type == TW_FIELD_INTEGER || field->type == TW_FIELD_STEPS) {
        *(size_t *)out = (size_t)field->default_value;
    } else if (field->type == TW_FIELD_CHOICE) {
        *(int *)out = (int)field->default_value;
    } else {
        *(double *)out = field->default_value;
    }
}

static bool read_value(const tw_node *node, const tw_field *field, void *out) {
    if (field->read) {
        return field->read(node, out);
    }
    if (!node->json && field->has_default) {
        store_default(field, out);
        return true;
    }
    switch (field->type) {
    case TW_FIELD_BOOL:
        return tw_node_bool(node, out);
    case TW_FIELD_NUMBER:
        return (node->json || tw_node_fail_expected(node, "a number")) &&
               tw_node_number(node, field->min, field->max, out);
    case TW_FIELD_POSITIVE:
        return (node->json || tw_node_fail_expected(node, "a number above 0")) &&
               tw_node_positive(node, field->max, out);
    case TW_FIELD_INTEGER:
        return tw_node_integer(node, (size_t)field->min, (size_t)field->max, out);
    case TW_FIELD_STEPS:
        return tw_node_steps(node, out);
    case TW_FIELD_CHOICE:
        return tw_node_choice(node, field->choices, out);
    default:
        assert(!field->has_default);
        return true;
    }
}

bool tw_fields_read(const tw_node *object, const tw_field *fields, void *record) {
    if (!check_exclusive(object, fields)) {
        return false;
    }
    for (const tw_field *field = fields; !tw_field_ends_table(field); field++) {
        if (field->include) {
            continue;
        }
        tw_node node = tw_node_field(object, field->name);
        node.field = field;
        if (node.json && field->tracks_given) {
            *(bool *)((char *)record + field->given_offset) = true;
        }
        if ((node.json || field->required || field->has_default) &&
            !read_value(&node, field, (char *)record + field->offset)) {
            return false;
        }
    }
    return true;
}
