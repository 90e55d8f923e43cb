/* Parses an easing's text: a CSS keyword, a named family, or a function with its arguments. */
#include "base/array.h"
#include "base/suggest.h"
#include "timing/easings/kind.h"

static const struct {
    const char *name, *meaning;
} keywords[] = {
    {"linear", "linear(0, 1)"},
    {"ease", "cubic-bezier(0.25, 0.1, 0.25, 1)"},
    {"ease-in", "cubic-bezier(0.42, 0, 1, 1)"},
    {"ease-out", "cubic-bezier(0, 0, 0.58, 1)"},
    {"ease-in-out", "cubic-bezier(0.42, 0, 0.58, 1)"},
    {"step-start", "steps(1, start)"},
    {"step-end", "steps(1)"},
};

static const struct {
    const char *name, *example;
    tw_easing *(*read)(tw_scanner *scanner);
} functions[] = {
    {"cubic-bezier", "cubic-bezier(0, 0, 1, 1)", tw_cubic_read},
    {"steps", "steps(4)", tw_steps_read},
    {"linear", "linear(0, 1)", tw_linear_read},
    {"spring", "spring()", tw_spring_read},
};

static tw_easing *read_function(tw_scanner *scanner, const char *name) {
    for (size_t i = 0; i < TW_COUNT(functions); i++) {
        if (strcmp(name, functions[i].name) == 0) {
            tw_easing *easing = functions[i].read(scanner);
            if (easing && !tw_scanner_take(scanner, ')')) {
                tw_scanner_report(scanner, "\")\"");
                tw_easing_free(easing);
                return NULL;
            }
            return easing;
        }
    }
    tw_error_set(scanner->error, TW_INVALID, NULL,
                 "%s() is not an easing function; there are cubic-bezier(), steps(), linear() and "
                 "spring()",
                 name);
    return NULL;
}

static tw_easing *read_name(const char *name, tw_error *error) {
    tw_suggestion suggestion = tw_suggestion_for(name, strlen(name));
    for (size_t i = 0; i < TW_COUNT(keywords); i++) {
        if (strcmp(name, keywords[i].name) == 0) {
            tw_easing *easing = tw_easing_parse(keywords[i].meaning, error);
            if (easing) {
                easing->keyword = keywords[i].name;
            }
            return easing;
        }
    }
    for (size_t i = 0; tw_family_name(i); i++) {
        if (strcmp(name, tw_family_name(i)) == 0) {
            return tw_family_easing(i, error);
        }
        tw_suggestion_offer(&suggestion, tw_family_name(i));
    }
    for (size_t i = 0; i < TW_COUNT(keywords); i++) {
        tw_suggestion_offer(&suggestion, keywords[i].name);
    }
    for (size_t i = 0; i < TW_COUNT(functions); i++) {
        tw_suggestion_offer(&suggestion, functions[i].example);
    }
    tw_error_set(
        error, TW_INVALID, NULL,
        "\"%s\" is not an easing; the nearest name is \"%s\". There are also cubic-bezier(), "
        "steps(), linear() and spring(), with no space before the bracket",
        name, suggestion.nearest);
    return NULL;
}

tw_easing *tw_easing_parse(const char *text, tw_error *error) {
    tw_scanner scanner = {text, strlen(text), 0, error};
    tw_word name;
    if (!tw_scanner_word(&scanner, &name)) {
        tw_scanner_report(&scanner, "a name such as ease-in-out, or a function such as steps(4),");
        return NULL;
    }
    bool called = text[scanner.at] == '(';
    scanner.at += called;
    tw_easing *easing = called ? read_function(&scanner, name.text) : read_name(name.text, error);
    if (easing && tw_scanner_peek(&scanner)) {
        tw_scanner_report(&scanner, "the end");
        tw_easing_free(easing);
        return NULL;
    }
    return easing;
}
