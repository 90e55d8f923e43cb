#include "api/input/track/choices.h"

#include "base/number.h"

#include <stdio.h>
#include <strings.h>

/* More than anyone would pick from, and a bound on their memory. */
#define MAX_NAMES 5000
#define MAX_LIST_SIZE 400

void tw_choices_add(tw_choices *choices, const char *name, bool has_line) {
    choices->names = choices->count == 0 ? json_array() : choices->names;
    choices->failed |= choices->count < MAX_NAMES &&
                       json_array_append_new(choices->names, has_line ? json_string_nocheck(name)
                                                                      : json_null()) != 0;
    choices->count++;
    choices->lines += has_line;
}

bool tw_selects_name(const json_t *select, const char *name) {
    if (json_is_string(select)) {
        return strcasecmp(json_string_value(select), name) == 0;
    }
    double number;
    size_t length = tw_number_scan(name, strlen(name), &number);
    return length > 0 && name[length] == '\0' && number == json_number_value(select);
}

/* As in: 0 "Day 1", 1, 2 "Day 3" */
static void list_names(const tw_choices *choices, tw_buffer *out) {
    for (size_t i = 0; i < json_array_size(choices->names); i++) {
        const char *name = json_string_value(json_array_get(choices->names, i));
        if (out->size > MAX_LIST_SIZE) {
            tw_buffer_text(out, ", and more");
            return;
        }
        if (name) {
            tw_buffer_printf(out, name[0] ? "%s%zu \"%.48s\"" : "%s%zu",
                             out->size > 0 ? ", " : ": ", i, name);
        }
    }
}

bool tw_choices_finish(const tw_choices *choices, const tw_file *file, bool selected,
                       const char *noun) {
    if (choices->failed) {
        return tw_problem_no_memory(file->problem);
    }
    if (file->choices && choices->lines > 1) {
        *file->choices = choices->names;
    }
    if (selected || !file->select) {
        return true;
    }
    char shown[64];
    if (json_is_string(file->select)) {
        snprintf(shown, sizeof shown, "\"%.60s\"", json_string_value(file->select));
    } else {
        snprintf(shown, sizeof shown, "%.15g", json_number_value(file->select));
    }
    tw_buffer list = {0};
    list_names(choices, &list);
    tw_problem_set(file->problem, 422, "select is %s, but the file has no such %s. It has %zu%.*s.",
                   shown, noun, choices->lines, (int)list.size, list.data ? list.data : "");
    tw_buffer_free(&list);
    return false;
}
