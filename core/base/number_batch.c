/* With AVX2, four numbers of up to ten digits are written at once. One product of doubles rounds
 * each, multiplications by reciprocals split it into digits, and a byte shuffle puts those around
 * the sign and the point. Near-ties, and magnitudes below 1e-5 or from 1e10, are left to
 * tw_number_write, as is everything on other processors. */
#include "base/number_batch.h"

#include <assert.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

static void repeat(tw_number_batch *out, size_t i, size_t source) {
    memcpy(out->texts[i], out->texts[source], TW_NUMBER_CAPACITY);
    out->lengths[i] = out->lengths[source];
}

static void write_one(tw_number_batch *out, size_t i, double value, int digits,
                      const char *not_finite) {
    char *text = out->texts[i];
    char *end = isfinite(value) ? tw_number_write(text, value, digits) : stpcpy(text, not_finite);
    out->lengths[i] = (unsigned char)(end - text);
}

#ifdef __x86_64__

#include <immintrin.h>

#define VECTOR_DIGITS 10
/* The scaled value is within 3e-6 of the truth, so it rounds rightly unless it is nearer a tie. */
#define TIE_MARGIN 1e-5

/* Where the digits go in 16 bytes of text, for one sign and one decimal exponent. */
typedef struct layout {
    _Alignas(16) signed char sources[16]; /* of each byte, in the spread digits; −1 for none */
    char fixed[16];                       /* added to it: '0', '.' or '-' */
    unsigned units;                       /* a bit for the byte before the point */
} layout;

#define POINT(minus, exponent) ((minus) + ((exponent) > 0 ? (exponent) : 0) + 1)
#define DIGIT(at, minus, exponent)                                                                 \
    ((at) - (minus) - ((at) > POINT(minus, exponent)) + ((exponent) < 0 ? (exponent) : 0))
#define SOURCE(at, minus, exponent)                                                                \
    ((at) == POINT(minus, exponent) || DIGIT(at, minus, exponent) < 0 ||                           \
             DIGIT(at, minus, exponent) >= VECTOR_DIGITS                                           \
         ? -1                                                                                      \
         : DIGIT(at, minus, exponent) + 2)
#define FIXED(at, minus, exponent)                                                                 \
    ((at) < (minus) ? '-' : (at) == POINT(minus, exponent) ? '.' : '0')
#define FOUR(F, at, ...)                                                                           \
    F(at, __VA_ARGS__), F((at) + 1, __VA_ARGS__), F((at) + 2, __VA_ARGS__), F((at) + 3, __VA_ARGS__)
#define SIXTEEN(F, ...)                                                                            \
    FOUR(F, 0, __VA_ARGS__), FOUR(F, 4, __VA_ARGS__), FOUR(F, 8, __VA_ARGS__),                     \
        FOUR(F, 12, __VA_ARGS__)
#define LAYOUT(...)                                                                                \
    { {SIXTEEN(SOURCE, __VA_ARGS__)}, {SIXTEEN(FIXED, __VA_ARGS__)}, 1U << POINT(__VA_ARGS__) >> 1 }
#define LAYOUTS(exponent) LAYOUT(1, exponent), LAYOUT(0, exponent)

/* Indexed by 2·(exponent + 5) − minus. A negative number at −5 would take 17 bytes. */
static const layout layouts[] = {
    LAYOUT(0, -5), LAYOUTS(-4), LAYOUTS(-3), LAYOUTS(-2), LAYOUTS(-1),
    LAYOUTS(0),    LAYOUTS(1),  LAYOUTS(2),  LAYOUTS(3),  LAYOUTS(4),
    LAYOUTS(5),    LAYOUTS(6),  LAYOUTS(7),  LAYOUTS(8),  LAYOUTS(9),
};
#define LAYOUT_COUNT ((long long)(sizeof layouts / sizeof *layouts))

typedef int64_t integers __attribute__((vector_size(32)));
typedef uint64_t naturals __attribute__((vector_size(32)));
typedef uint16_t shorts __attribute__((vector_size(32)));

/* Of the low 32 bits of each. */
TW_AVX2 static inline naturals product(naturals values, uint32_t factor) {
    return (naturals)_mm256_mul_epu32((__m256i)values, _mm256_set1_epi64x(factor));
}

/* By the low two bits of each index. */
TW_AVX2 static inline __m256d pick(__m256d table, naturals index) {
    __m256i halves = _mm256_shuffle_epi32((__m256i)(index << 1), _MM_SHUFFLE(2, 2, 0, 0));
    return (__m256d)_mm256_permutevar8x32_epi32((__m256i)table,
                                                halves | _mm256_set1_epi64x(1LL << 32));
}

typedef struct precision {
    __m256d by_fours; /* 1, 1e4, 1e8 and 1e12, over the padding */
    double padding;   /* 10^(VECTOR_DIGITS − digits) */
    double low, high; /* the range of a significand */
} precision;

typedef struct rounded {
    naturals significand; /* padded to VECTOR_DIGITS */
    naturals layout;      /* its offset in the table, in bytes */
    integers valid;       /* −1, or 0 for a number that tw_number_write must write */
} rounded;

TW_AVX2 static inline rounded round_four(__m256d values, const precision *to) {
    __m256d magnitude = _mm256_andnot_pd(_mm256_set1_pd(-0.0), values);
    naturals binary = ((naturals)magnitude >> 52) + (naturals)((values == 0) & 1023);
    /* 1233/4096 is log10(2). The decimal exponent is this, or one less. */
    integers exponent =
        (integers)((product(binary, 1233) + (4096 * 400 - 1023 * 1233)) >> 12) - 399;
    naturals places = (naturals)(VECTOR_DIGITS - 1 - exponent);
    __m256d scaled =
        magnitude * (pick((__m256d){1, 10, 100, 1000}, places) * pick(to->by_fours, places >> 2));
    integers less = scaled < to->low;
    scaled = _mm256_blendv_pd(scaled, scaled * 10, (__m256d)less);
    __m256d whole = _mm256_round_pd(scaled, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    __m256d change = _mm256_andnot_pd(_mm256_set1_pd(-0.0), scaled - whole);
    integers index = 2 * (exponent + less + 5) + (values < 0);
    integers valid =
        (change < 0.5 - TIE_MARGIN) & (whole < to->high) & (index > -1) & (index < LAYOUT_COUNT);
    return (rounded){(naturals)(whole * to->padding + 0x1p52) & ((1ULL << 52) - 1),
                     product((naturals)(index & valid), sizeof(layout)), valid};
}

/* From values below 100 in 16 bits, to their digits in two bytes. */
TW_AVX2 static inline __m256i split_pairs(__m256i pairs) {
    shorts tens = (shorts)_mm256_mulhi_epu16(pairs, _mm256_set1_epi16(6554));
    return (__m256i)(((shorts)pairs << 8) - tens * (256 * 10 - 1));
}

/* Each significand as two zeros and its ten digits, one to a byte. */
TW_AVX2 static inline void spread_digits(naturals significand, __m128i digits[4]) {
    const uint32_t reciprocal = 3518437209; /* 2^45/10,000, rounded up */
    naturals six = product(significand >> 4, reciprocal) >> 41;
    naturals two = product(six, reciprocal) >> 45;
    shorts fours = (shorts)(two | (six - product(two, 10000)) << 16 |
                            (significand - product(six, 10000)) << 32);
    shorts hundreds = (shorts)_mm256_mulhi_epu16((__m256i)fours, _mm256_set1_epi16(5243)) >> 3;
    shorts rest = fours - hundreds * 100;
    __m256i even = split_pairs(_mm256_unpacklo_epi16((__m256i)hundreds, (__m256i)rest));
    __m256i odd = split_pairs(_mm256_unpackhi_epi16((__m256i)hundreds, (__m256i)rest));
    digits[0] = _mm256_castsi256_si128(even);
    digits[1] = _mm256_castsi256_si128(odd);
    digits[2] = _mm256_extracti128_si256(even, 1);
    digits[3] = _mm256_extracti128_si256(odd, 1);
}

/* The text ends at its last digit that is not 0, or else before the point. */
TW_AVX2 static inline void store_text(tw_number_batch *out, size_t i, __m128i digits,
                                      const layout *form) {
    __m128i placed = _mm_shuffle_epi8(digits, *(const __m128i *)form->sources);
    *(__m128i *)out->texts[i] = placed | *(const __m128i *)form->fixed;
    unsigned kept = (unsigned)_mm_movemask_epi8(_mm_cmpgt_epi8(placed, _mm_setzero_si128()));
    out->lengths[i] = (unsigned char)(32 - __builtin_clz(kept | form->units));
}

/* Returns how many it wrote: all but the last few. */
TW_AVX2 static size_t write_with_avx2(tw_number_batch *out, const double *values, size_t count,
                                      int digits, const char *not_finite) {
    double padding = 1;
    for (int i = digits; i < VECTOR_DIGITS; i++) {
        padding *= 10;
    }
    precision to = {(__m256d){1, 1e4, 1e8, 1e12} / padding, padding, 1e9 / padding, 1e10 / padding};
    size_t groups = count / 4;
    rounded numbers[TW_BATCH_SIZE / 4];
    int all_valid = 0xf;
    for (size_t group = 0; group < groups; group++) {
        numbers[group] = round_four(_mm256_loadu_pd(values + 4 * group), &to);
        all_valid &= _mm256_movemask_pd((__m256d)numbers[group].valid);
    }
    for (size_t group = 0; group < groups; group++) {
        __m128i spread[4];
        spread_digits(numbers[group].significand, spread);
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++) {
            store_text(out, 4 * group + i, spread[i],
                       (const layout *)((const char *)layouts + numbers[group].layout[i]));
        }
    }
    for (size_t i = 0; all_valid != 0xf && i < 4 * groups; i++) {
        if (!numbers[i / 4].valid[i % 4]) {
            write_one(out, i, values[i], digits, not_finite);
        }
    }
    return 4 * groups;
}

#endif

void tw_number_write_batch(tw_number_batch *out, const double *values, size_t count, int digits,
                           const char *not_finite) {
    assert(count <= TW_BATCH_SIZE && strlen(not_finite) < TW_NUMBER_CAPACITY);
    size_t i = 0;
#ifdef __x86_64__
    if (digits <= VECTOR_DIGITS && TW_HAS_AVX2()) {
        i = write_with_avx2(out, values, count, digits, not_finite);
    }
#endif
    for (; i < count; i++) {
        if (i > 0 && values[i] == values[i - 1]) {
            repeat(out, i, i - 1);
        } else {
            write_one(out, i, values[i], digits, not_finite);
        }
    }
}
