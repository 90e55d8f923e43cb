/* Parses an easing's text: a CSS keyword, a named family, or a function with its arguments. */
#include "base/array.h"
#include "base/suggest.h"
#include "timing/easings/kind.h"

#include <stdio.h>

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

/* What GSAP, d3 and others call the families. The first that a name contains is taken. */
static const struct {
    const char *theirs, *ours;
} aliases[] = {
    {"power1", "quad"},     {"power2", "cubic"},  {"power3", "quart"}, {"power4", "quint"},
    {"strong", "quint"},    {"quad", "quad"},     {"cubic", "cubic"},  {"quart", "quart"},
    {"quint", "quint"},     {"exp", "expo"},      {"circ", "circ"},    {"back", "back"},
    {"elastic", "elastic"}, {"bounce", "bounce"}, {"sin", "sine"},
};

/* Our name for a family's member in another library's spelling, such as power2.inOut or
 * easeOutBack. With no direction it is an ease-out, as in GSAP. */
static bool translate(const char *name, tw_word *out) {
    tw_word letters = {0};
    for (size_t length = 0; *name; name++) {
        if (!strchr("-_.", *name)) {
            letters.text[length++] = *name;
        }
    }
    for (size_t i = 0; i < TW_COUNT(aliases) && !strstr(letters.text, "bez"); i++) {
        char *found = strstr(letters.text, aliases[i].theirs);
        if (found) {
            memset(found, ' ', strlen(aliases[i].theirs));
            const char *direction = strstr(letters.text, "inout") ? "in-out"
                                    : strstr(letters.text, "in")  ? "in"
                                                                  : "out";
            snprintf(out->text, sizeof out->text, "ease-%s-%s", direction, aliases[i].ours);
            return true;
        }
    }
    return false;
}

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
    tw_word ours = {0};
    bool known = translate(name, &ours);
    tw_error_set(scanner->error, TW_INVALID, NULL,
                 "%s() is not an easing function; there are cubic-bezier(), steps(), linear() and "
                 "spring()%s%s",
                 name, known ? ", and with no arguments, " : "", ours.text);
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
    tw_word ours;
    bool plain = strcmp(name, "none") == 0 || strncmp(name, "power0", strlen("power0")) == 0;
    const char *nearest = plain                    ? "linear"
                          : translate(name, &ours) ? ours.text
                                                   : suggestion.nearest;
    tw_error_set(
        error, TW_INVALID, NULL,
        "\"%s\" is not an easing; the nearest name is \"%s\". There are also cubic-bezier(), "
        "steps(), linear() and spring(), with no space before the bracket",
        name, nearest);
    return NULL;
}

tw_easing *tw_easing_parse(const char *text, tw_error *error) {
    if (!tw_check_given("text", text, error)) {
        return NULL;
    }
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
