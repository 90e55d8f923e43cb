/* Which fields an object may have, alone and together. */
#include "api/read/node.h"
#include "base/suggest.h"

static bool fields_have(const char *const *fields, const char *key) {
    for (; *fields; fields++) {
        if (strcmp(*fields, key) == 0) {
            return true;
        }
    }
    return false;
}

static bool fail_unknown(const tw_node *object, const char *key, const char *const *const *lists) {
    tw_suggestion suggestion = tw_suggestion_for(key, strlen(key));
    tw_buffer all = {0};
    for (; *lists; lists++) {
        for (const char *const *field = *lists; *field; field++) {
            tw_suggestion_offer(&suggestion, *field);
            tw_buffer_printf(&all, "%s%s", all.size > 0 ? ", " : "", *field);
        }
    }
    tw_node field = tw_node_field(object, key);
    tw_node_report(&field,
                   "\"%.48s\" is not a field here; the nearest is \"%s\". The fields are: %.*s.",
                   key, suggestion.nearest, (int)all.size, all.data ? all.data : "");
    tw_buffer_free(&all);
    return false;
}

bool tw_node_known(const tw_node *object, const char *const *const *lists) {
    if (!json_is_object(object->json)) {
        return tw_node_fail_expected(object, "an object");
    }
    for (void *at = json_object_iter(object->json); at;
         at = json_object_iter_next(object->json, at)) {
        const char *key = json_object_iter_key(at);
        const char *const *const *list = lists;
        while (*list && !fields_have(*list, key)) {
            list++;
        }
        if (!*list) {
            return fail_unknown(object, key, lists);
        }
    }
    return true;
}

const char *tw_node_first_of(const tw_node *object, const char *const *fields) {
    while (*fields && !tw_node_field(object, *fields).json) {
        fields++;
    }
    return *fields;
}

bool tw_node_one_of(const tw_node *object, const char *const *fields, int *index) {
    const char *first = NULL;
    for (int i = 0; fields[i]; i++) {
        tw_node field = tw_node_field(object, fields[i]);
        if (field.json && first) {
            return tw_node_fail(&field, "%s and %s are both given; give only one of them.", first,
                                fields[i]);
        }
        if (field.json) {
            first = fields[i];
            *index = i;
        }
    }
    return true;
}
