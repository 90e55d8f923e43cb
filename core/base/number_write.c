/* A double is m·2^e, so its leading decimal digits are m·5^k shifted by a count of bits. For the
 * magnitudes that drawings have, that product fits in 128 bits and the rounding is exact; other
 * values go to printf, which is ten times slower. Ten digits or fewer usually need only one
 * floating-point product. Digits are then converted to text eight at a time, within a register. */
#include "base/number.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The value is significand·10^(exponent − digits + 1), and the significand has `digits` digits. */
typedef struct decimal {
    uint64_t significand;
    int exponent;
} decimal;

static const uint64_t powers_of_five[] = {
    1,
    5,
    25,
    125,
    625,
    3125,
    15625,
    78125,
    390625,
    1953125,
    9765625,
    48828125,
    244140625,
    1220703125,
    6103515625,
    30517578125,
    152587890625,
    762939453125,
    3814697265625,
    19073486328125,
    95367431640625,
    476837158203125,
    2384185791015625,
    11920928955078125,
    59604644775390625,
    298023223876953125,
    1490116119384765625,
    7450580596923828125,
};

#define MIN_DECADE (-27) /* 5^27 is the largest power of five in 64 bits */
#define MAX_DECADE 17
#define SHORT_DIGITS 10 /* the default precision of answers */
static const double decades[] = {
    1e-27, 1e-26, 1e-25, 1e-24, 1e-23, 1e-22, 1e-21, 1e-20, 1e-19, 1e-18, 1e-17, 1e-16,
    1e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9,  1e-8,  1e-7,  1e-6,  1e-5,  1e-4,
    1e-3,  1e-2,  1e-1,  1e0,   1e1,   1e2,   1e3,   1e4,   1e5,   1e6,   1e7,   1e8,
    1e9,   1e10,  1e11,  1e12,  1e13,  1e14,  1e15,  1e16,  1e17,
};

static inline uint64_t power_of_ten(int exponent) {
    return powers_of_five[exponent] << exponent;
}

static decimal round_by_printf(double magnitude, int digits) {
    char text[TW_NUMBER_CAPACITY];
    snprintf(text, sizeof text, "%.*e", digits - 1, magnitude);
    decimal result = {0};
    const char *at = text;
    for (; *at && *at != 'e'; at++) {
        if (*at >= '0' && *at <= '9') {
            result.significand = result.significand * 10 + (uint64_t)(*at - '0');
        }
    }
    result.exponent = *at ? (int)strtol(at + 1, NULL, 10) : 0;
    return result;
}

/* May be one too high for a value just below a power of ten. */
static inline bool find_decade(double magnitude, int *exponent) {
    uint64_t bits;
    memcpy(&bits, &magnitude, sizeof bits);
    /* 1233/4096 is log10(2). Adding 400 keeps what is shifted positive. */
    int binary = (int)(bits >> 52) - 1023;
    *exponent = ((binary * 1233 + 4096 * 400) >> 12) - 400;
    if (*exponent < MIN_DECADE || *exponent >= MAX_DECADE) {
        return false;
    }
    *exponent += magnitude >= decades[*exponent + 1 - MIN_DECADE];
    return true;
}

static inline bool round_exactly(double magnitude, int digits, decimal *out) {
#ifdef __SIZEOF_INT128__
    uint64_t bits;
    memcpy(&bits, &magnitude, sizeof bits);
    int binary = (int)(bits >> 52) - 1023;
    int exponent;
    if (!find_decade(magnitude, &exponent)) {
        return false;
    }
    int scale = digits - 1 - exponent;
    int shift = 52 - binary - scale;
    if (scale < 0 || scale > 27 || shift < 1) {
        return false;
    }
    uint64_t mantissa = (bits & ((1ULL << 52) - 1)) | 1ULL << 52;
    uint64_t halves = (uint64_t)(((__uint128_t)mantissa * powers_of_five[scale]) >> (shift - 1));
    /* A power of five is odd, so the product is a tie only if the mantissa ends in enough zeros. */
    bool tie_to_even = __builtin_ctzll(mantissa) == shift - 1 && (halves & 2) == 0;
    uint64_t significand = (halves + !tie_to_even) >> 1;
    if (halves >> 1 < power_of_ten(digits - 1)) {
        return false;
    }
    bool carried = significand == power_of_ten(digits);
    *out = (decimal){carried ? power_of_ten(digits - 1) : significand, exponent + carried};
    return true;
#else
    (void)magnitude, (void)digits, (void)out;
    return false;
#endif
}

/* Up to SHORT_DIGITS, one product of doubles is within 1e-6 of the truth, which settles all but
 * near-ties. The significand comes back padded to SHORT_DIGITS. */
static inline bool round_quickly(double magnitude, int digits, decimal *out) {
    int exponent;
    if (digits > SHORT_DIGITS || !find_decade(magnitude, &exponent)) {
        return false;
    }
    int scale = digits - 1 - exponent;
    if (scale < 0 || scale > MAX_DECADE) {
        return false;
    }
    int64_t fixed = (int64_t)(magnitude * decades[scale - MIN_DECADE] * 65536) + 32768;
    *out = (decimal){(uint64_t)(fixed >> 16) * power_of_ten(SHORT_DIGITS - digits), exponent};
    return ((fixed + 1) & 0xffff) > 1 && out->significand < power_of_ten(SHORT_DIGITS);
}

/* The eight digits of a value below 1e8, one to a byte, the first in the lowest byte. */
static inline uint64_t spread_digits(uint64_t value) {
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007f0000007fU;
    uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    uint64_t tens = (twos * 103 >> 10) & 0x000f000f000f000fU;
    return tens | (twos - tens * 10) << 8;
}

static inline void store_digits(char *out, uint64_t spread) {
    uint64_t text = spread | 0x3030303030303030U;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    text = __builtin_bswap64(text);
#endif
    memcpy(out, &text, sizeof text);
}

/* Seventeen digits: the first, and two groups of eight as spread_digits gives them. */
typedef struct packed_digits {
    char first;
    uint64_t high, low;
    int count; /* without trailing zeros */
} packed_digits;

static inline packed_digits pack_digits(uint64_t significand, int digits) {
    uint64_t padded = significand * power_of_ten(17 - digits);
    uint64_t top = padded / 100000000;
    packed_digits result = {(char)('0' + top / 100000000), spread_digits(top % 100000000),
                            spread_digits(padded % 100000000), 1};
    if (result.low) {
        result.count = 17 - __builtin_clzll(result.low) / 8;
    } else if (result.high) {
        result.count = 9 - __builtin_clzll(result.high) / 8;
    }
    return result;
}

/* The three digits of each value below 1000, laid out as spread_digits has them. */
#define TRIPLE(n) ((n) / 100 | (n) / 10 % 10 << 8 | (n) % 10 << 16)
#define TRIPLES_10(n)                                                                              \
    TRIPLE(n), TRIPLE((n) + 1), TRIPLE((n) + 2), TRIPLE((n) + 3), TRIPLE((n) + 4),                 \
        TRIPLE((n) + 5), TRIPLE((n) + 6), TRIPLE((n) + 7), TRIPLE((n) + 8), TRIPLE((n) + 9)
#define TRIPLES_100(n)                                                                             \
    TRIPLES_10(n), TRIPLES_10((n) + 10), TRIPLES_10((n) + 20), TRIPLES_10((n) + 30),               \
        TRIPLES_10((n) + 40), TRIPLES_10((n) + 50), TRIPLES_10((n) + 60), TRIPLES_10((n) + 70),    \
        TRIPLES_10((n) + 80), TRIPLES_10((n) + 90)
static const uint32_t triples[] = {
    TRIPLES_100(0),   TRIPLES_100(100), TRIPLES_100(200), TRIPLES_100(300), TRIPLES_100(400),
    TRIPLES_100(500), TRIPLES_100(600), TRIPLES_100(700), TRIPLES_100(800), TRIPLES_100(900),
};

/* No division waits for another, which makes this quicker than spread_digits. */
static inline packed_digits pack_short_digits(uint64_t significand) {
    uint64_t billions = significand / 1000000000;
    uint64_t millions = significand / 1000000;
    uint64_t thousands = significand / 1000;
    uint64_t last = triples[significand - 1000 * thousands];
    uint64_t high = triples[millions - 1000 * billions] |
                    (uint64_t)triples[thousands - 1000 * millions] << 24 | last << 48;
    int count = last >> 16 ? SHORT_DIGITS : high ? 9 - __builtin_clzll(high) / 8 : 1;
    return (packed_digits){(char)('0' + billions), high, last >> 16, count};
}

static inline void store_packed(char *out, packed_digits text) {
    out[0] = text.first;
    store_digits(out + 1, text.high);
    store_digits(out + 9, text.low);
}

/* Writes the digits with a point after the first `whole` of them (1 to 17). */
static inline char *store_with_point(char *out, packed_digits text, int whole) {
    store_packed(out, text);
    if (text.count <= whole) {
        return out + whole;
    }
    out[whole] = '.';
    if (whole <= 8) {
        store_digits(out + whole + 1, text.high >> 8 * (whole - 1));
        store_digits(out + 10, text.low);
    } else {
        store_digits(out + whole + 1, text.low >> 8 * (whole - 9));
    }
    return out + text.count + 1;
}

static char *store_exponent(char *out, int exponent) {
    *out++ = 'e';
    if (exponent < 0) {
        *out++ = '-';
        exponent = -exponent;
    }
    for (int place = exponent >= 100 ? 100 : exponent >= 10 ? 10 : 1; place > 0; place /= 10) {
        *out++ = (char)('0' + exponent / place % 10);
    }
    return out;
}

static inline char *store(char *out, packed_digits text, int exponent) {
    if (exponent >= 0 && exponent < 17) {
        return store_with_point(out, text, exponent + 1);
    }
    if (exponent < 0 && exponent >= -6) {
        store_digits(out, 0);
        out[1] = '.';
        out += 1 - exponent;
        store_packed(out, text);
        return out + text.count;
    }
    return store_exponent(store_with_point(out, text, 1), exponent);
}

/* Not inlined, so that the fast path need not save registers for it. */
__attribute__((noinline)) static char *write_exactly(char *out, double magnitude, int digits) {
    if (magnitude == 0) {
        *out = '0';
        return out + 1;
    }
    decimal rounded;
    if (!round_exactly(magnitude, digits, &rounded)) {
        rounded = round_by_printf(magnitude, digits);
    }
    return store(out, pack_digits(rounded.significand, digits), rounded.exponent);
}

char *tw_number_write(char *out, double value, int digits) {
    assert(digits >= 1 && digits <= 17);
    *out = '-';
    out += value < 0;
    decimal rounded;
    /* The usual count is passed as a constant, so that the compiler can make use of it. */
    bool quick = digits == SHORT_DIGITS ? round_quickly(fabs(value), SHORT_DIGITS, &rounded)
                                        : round_quickly(fabs(value), digits, &rounded);
    return quick ? store(out, pack_short_digits(rounded.significand), rounded.exponent)
                 : write_exactly(out, fabs(value), digits);
}
