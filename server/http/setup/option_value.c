/* Reading one setting's value from its text. */
#include "http/setup/option_table.h"

#include "base/array.h"
#include "base/elementary.h"
#include "base/number.h"

#include <string.h>
#include <strings.h>

/* K, M and G are powers of 1024, and may be spelt as in 4Mi or 4MiB. NAN for anything else. */
static double unit_of(const char *suffix) {
    static const char letters[] = "kKmMgG";
    const char *letter = strchr(letters, suffix[0]);
    const char *rest = suffix + 1;
    if (!letter || (rest[0] && strcasecmp(rest, "i") != 0 && strcasecmp(rest, "iB") != 0)) {
        return NAN;
    }
    int power = (int)(letter - letters) / 2 + 1;
    return tw_pow(1024, power);
}

static bool set_number(const tw_option *option, const char *text, const char *source, double *out,
                       tw_error *error) {
    double value = NAN;
    size_t used = tw_number_scan(text, strlen(text), &value);
    if (used == 0) {
        value = NAN;
    } else if (text[used]) {
        value *= option->kind == TW_OPTION_BYTES ? unit_of(text + used) : NAN;
    }
    bool whole = option->kind != TW_OPTION_REAL;
    if (!(value >= option->min_value && value <= option->max_value) ||
        (whole && value != floor(value))) {
        return tw_fail(error, TW_INVALID, NULL,
                       "%s is \"%s\"; it must be a %s from %.15g to %.15g%s", source, text,
                       whole ? "whole number" : "number", option->min_value, option->max_value,
                       option->kind == TW_OPTION_BYTES ? ", which may end in K, M or G" : "");
    }
    *out = value;
    return true;
}

static bool set_switch(const char *text, const char *source, bool *out, tw_error *error) {
    static const char *const spellings[] = {"0", "1", "false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < TW_COUNT(spellings); i++) {
        if (strcasecmp(text, spellings[i]) == 0) {
            *out = i % 2 == 1;
            return true;
        }
    }
    return tw_fail(error, TW_INVALID, NULL, "%s is \"%s\"; it must be true or false", source, text);
}

bool tw_option_set(const tw_option *option, const char *text, const char *source,
                   tw_options *options, tw_error *error) {
    void *field = (char *)options + option->offset;
    if (!text[0]) {
        return tw_fail(error, TW_INVALID, NULL, "%s needs a value", source);
    }
    switch (option->kind) {
    case TW_OPTION_TEXT:
        *(const char **)field = text;
        return true;
    case TW_OPTION_ORIGINS:
        return tw_origins_add(field, text, source, error);
    case TW_OPTION_SWITCH:
    case TW_OPTION_COMMAND:
        return set_switch(text, source, field, error);
    default:
        return set_number(option, text, source, field, error);
    }
}
