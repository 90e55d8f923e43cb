/* Numbers to text and back, the same in every locale. */
#ifndef TW_BASE_NUMBER_H
#define TW_BASE_NUMBER_H

#include <stddef.h>

/* The bytes that tw_number_write may touch, which is more than the text takes. */
#define TW_NUMBER_CAPACITY 32

/* Writes a finite `value`, correctly rounded to `digits` (1 to 17) significant digits, in a form
 * that JSON, CSS and SVG all accept: no trailing zeros, no "-0", and an exponent only below 1e-6
 * or from 1e17. Returns the end of the text, which is not NUL-terminated. */
char *tw_number_write(char *out, double value, int digits);

/* Reads the number that `text` starts with: a sign, digits with or without a point, an exponent.
 * A point or an "e" with no digit after it is left unread, as CSS has it. Returns the bytes read,
 * or 0 if there is no number. A value too large for a double comes back infinite. */
size_t tw_number_scan(const char *text, size_t length, double *value);

#endif
