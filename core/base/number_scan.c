/* Decimal text to double, correctly rounded. Up to 15 digits with an exponent within ±22 take one
 * multiplication or division of doubles (Clinger, 1990). Up to 19, which is how programs write a
 * double in full, take one division of integers. Other numbers go to strtod without their decimal
 * point, which strtod would take from the locale. */
#include "base/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Digits past these cannot move a double by more than a part in 1e40 of its value. */
#define MAX_DIGITS 40
/* Far beyond a double's range, and small enough that one more digit fits in a long. */
#define MAX_EXPONENT 100000000

/* The value is digits·10^exponent. */
typedef struct numeral {
    char digits[MAX_DIGITS + 24];
    int count;
    uint64_t whole; /* the digits as a number, if there are at most 19 */
    long exponent;
} numeral;

static bool digit_at(const char *text, size_t length, size_t at) {
    return at < length && text[at] >= '0' && text[at] <= '9';
}

static inline size_t scan_digits(const char *text, size_t length, size_t at, bool fraction,
                                 numeral *number) {
    for (; digit_at(text, length, at); at++) {
        if (number->count == MAX_DIGITS) {
            number->exponent += !fraction;
            continue;
        }
        if (number->count > 0 || text[at] != '0') {
            number->digits[number->count++] = text[at];
            number->whole = number->whole * 10 + (uint64_t)(text[at] - '0');
        }
        number->exponent -= fraction;
    }
    return at;
}

static size_t scan_exponent(const char *text, size_t length, size_t start, numeral *number) {
    if (start >= length || (text[start] != 'e' && text[start] != 'E')) {
        return start;
    }
    size_t at = start + 1;
    bool negative = at < length && text[at] == '-';
    at += at < length && (text[at] == '-' || text[at] == '+');
    if (!digit_at(text, length, at)) {
        return start;
    }
    long exponent = 0;
    for (; digit_at(text, length, at); at++) {
        exponent = exponent < MAX_EXPONENT ? exponent * 10 + (text[at] - '0') : exponent;
    }
    number->exponent += negative ? -exponent : exponent;
    return at;
}

#ifdef __SIZEOF_INT128__
/* whole/10^places, for up to 27 places. The quotient by 5^places has 63 bits or more, and its last
 * is set if anything remains, so converting it rounds as the exact value would. */
static double divide_exactly(uint64_t whole, int places) {
    uint64_t divisor = 1;
    for (int i = 0; i < places; i++) {
        divisor *= 5;
    }
    int shift = __builtin_clzll(whole) + 63 - __builtin_clzll(divisor);
    __uint128_t dividend = (__uint128_t)whole << shift;
    uint64_t quotient = (uint64_t)(dividend / divisor);
    return ldexp((double)(quotient | ((__uint128_t)quotient * divisor != dividend)),
                 -shift - places);
}
#endif

static double convert(numeral *number) {
    if (number->count == 0) {
        return 0;
    }
    if (number->count <= 15 && labs(number->exponent) <= 22) {
        double scale = 1;
        for (long i = labs(number->exponent); i > 0; i--) {
            scale *= 10;
        }
        return number->exponent < 0 ? (double)number->whole / scale : (double)number->whole * scale;
    }
#ifdef __SIZEOF_INT128__
    if (number->count <= 19 && number->exponent <= 0 && number->exponent >= -27) {
        return divide_exactly(number->whole, (int)-number->exponent);
    }
#endif
    snprintf(number->digits + number->count, sizeof number->digits - MAX_DIGITS, "e%ld",
             number->exponent);
    return strtod(number->digits, NULL);
}

size_t tw_number_scan(const char *text, size_t length, double *value) {
    *value = 0;
    size_t first = length > 0 && (text[0] == '-' || text[0] == '+');
    numeral number = {0};
    size_t at = scan_digits(text, length, first, false, &number);
    if (digit_at(text, length, at + 1) && text[at] == '.') {
        at = scan_digits(text, length, at + 1, true, &number);
    }
    if (at == first) {
        return 0;
    }
    at = scan_exponent(text, length, at, &number);
    *value = text[0] == '-' ? -convert(&number) : convert(&number);
    return at;
}
