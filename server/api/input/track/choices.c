#include "api/input/track/choices.h"

#include "base/number.h"

#include <stdio.h>
#include <strings.h>

#define MAX_ENTRY_SIZE 80

void tw_choices_add(tw_choices *choices, const char *name) {
    size_t used = strlen(choices->list);
    if (used + MAX_ENTRY_SIZE <= sizeof choices->list) {
        const char *quote = name[0] ? "\"" : "";
        snprintf(choices->list + used, MAX_ENTRY_SIZE, "%s%zu%s%s%.48s%s", used > 0 ? ", " : "",
                 choices->count, name[0] ? " " : "", quote, name, quote);
        choices->listed++;
    }
    choices->count++;
}

bool tw_selects_name(const json_t *select, const char *name) {
    if (json_is_string(select)) {
        return strcasecmp(json_string_value(select), name) == 0;
    }
    double number;
    size_t length = tw_number_scan(name, strlen(name), &number);
    return length > 0 && name[length] == '\0' && number == json_number_value(select);
}

bool tw_choices_fail(const tw_choices *choices, const tw_file *file, const char *noun) {
    char shown[64];
    if (json_is_string(file->select)) {
        snprintf(shown, sizeof shown, "\"%.60s\"", json_string_value(file->select));
    } else {
        snprintf(shown, sizeof shown, "%.15g", json_number_value(file->select));
    }
    return tw_file_fail(file, "select is %s, but the file has no such %s. It has %zu%s%s%s.", shown,
                        noun, choices->count, choices->count > 0 ? ": " : "", choices->list,
                        choices->listed < choices->count ? ", and more" : "");
}
