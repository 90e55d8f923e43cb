/* The few CSS tokens that an easing is made of. Each reader first skips spaces and comments. */
#ifndef TW_TIMING_EASINGS_SCANNER_H
#define TW_TIMING_EASINGS_SCANNER_H

#include "base/error.h"

typedef struct tw_scanner {
    const char *text; /* NUL-terminated */
    size_t length, at;
    tw_error *error;
} tw_scanner;

typedef struct tw_word {
    char text[40]; /* in lower case, cut short if need be */
} tw_word;

typedef struct tw_numeral {
    double value;
    bool percent;
    bool integer; /* written without a point or an exponent */
} tw_numeral;

/* The next character, or 0 at the end. */
char tw_scanner_peek(tw_scanner *scanner);

/* These take the token if it comes next, and otherwise leave it and return false. */
bool tw_scanner_take(tw_scanner *scanner, char symbol);
bool tw_scanner_word(tw_scanner *scanner, tw_word *word);
bool tw_scanner_numeral(tw_scanner *scanner, tw_numeral *numeral);

/* A number with no unit. If none comes next, the error calls it `name`. */
bool tw_scanner_number(tw_scanner *scanner, const char *name, double *value);

/* Sets an error with the offset and what is there. */
void tw_scanner_report(tw_scanner *scanner, const char *expected);
#define tw_scanner_fail(scanner, expected) (tw_scanner_report(scanner, expected), false)

#endif
