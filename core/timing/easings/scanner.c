/* A subset of CSS Syntax Level 3: no escapes, calc() or var(), and no implied closing brackets. */
#include "timing/easings/scanner.h"

#include "base/number.h"

#include <string.h>

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

char tw_scanner_peek(tw_scanner *scanner) {
    for (;;) {
        scanner->at += strspn(scanner->text + scanner->at, " \t\n\r\f");
        const char *here = scanner->text + scanner->at;
        if (here[0] != '/' || here[1] != '*') {
            return here[0];
        }
        const char *end = strstr(here + 2, "*/");
        scanner->at = end ? (size_t)(end + 2 - scanner->text) : scanner->length;
    }
}

bool tw_scanner_take(tw_scanner *scanner, char symbol) {
    bool found = tw_scanner_peek(scanner) == symbol;
    scanner->at += found;
    return found;
}

bool tw_scanner_word(tw_scanner *scanner, tw_word *word) {
    *word = (tw_word){0};
    if (!is_letter(tw_scanner_peek(scanner))) {
        return false;
    }
    for (size_t length = 0;; scanner->at++) {
        char c = scanner->text[scanner->at];
        /* No easing has a dot, but taking it lets an error name the whole of "back.out". */
        bool dot = c == '.' && is_letter(scanner->text[scanner->at + 1]);
        if (!is_letter(c) && !dot && c != '-' && c != '_' && (c < '0' || c > '9')) {
            return true;
        }
        if (length + 1 < sizeof word->text) {
            word->text[length++] = (char)(is_letter(c) ? c | 0x20 : c);
        }
    }
}

bool tw_scanner_numeral(tw_scanner *scanner, tw_numeral *numeral) {
    tw_scanner_peek(scanner);
    const char *here = scanner->text + scanner->at;
    size_t used = tw_number_scan(here, scanner->length - scanner->at, &numeral->value);
    if (used == 0 || is_letter(here[used])) {
        return false;
    }
    numeral->percent = here[used] == '%';
    numeral->integer = true;
    for (size_t i = 0; i < used; i++) {
        numeral->integer = numeral->integer && here[i] != '.' && !is_letter(here[i]);
    }
    scanner->at += used + numeral->percent;
    return true;
}

bool tw_scanner_number(tw_scanner *scanner, const char *name, double *value) {
    size_t start = scanner->at;
    tw_numeral numeral;
    if (!tw_scanner_numeral(scanner, &numeral) || numeral.percent) {
        scanner->at = start;
        return tw_scanner_fail(scanner, name);
    }
    *value = numeral.value;
    return true;
}

void tw_scanner_report(tw_scanner *scanner, const char *expected) {
    bool ended = !tw_scanner_peek(scanner);
    tw_error_set(scanner->error, TW_INVALID, NULL,
                 "easing: expected %s at offset %zu, but found %s%.16s%s", expected, scanner->at,
                 ended ? "the end" : "\"", scanner->text + scanner->at, ended ? "" : "\"");
}
