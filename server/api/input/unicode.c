/* JSON starts with an ASCII character, so without a mark the zero bytes around that character tell
 * the width of a unit and its byte order. */
#include "api/input/unicode.h"

#include "base/array.h"

#include <stdint.h>

typedef struct encoding {
    const char *start; /* '?' is any byte but 0 */
    size_t start_size;
    size_t unit;
    bool big_endian;
    bool marked;
} encoding;

static const encoding encodings[] = {
    {"\xef\xbb\xbf", 3, 1, false, true}, {"\xff\xfe\0\0", 4, 4, false, true},
    {"\0\0\xfe\xff", 4, 4, true, true},  {"\xff\xfe", 2, 2, false, true},
    {"\xfe\xff", 2, 2, true, true},      {"?\0\0\0", 4, 4, false, false},
    {"\0\0\0?", 4, 4, true, false},      {"?\0", 2, 2, false, false},
    {"\0?", 2, 2, true, false},
};

static const encoding *detect(tw_text text) {
    for (size_t i = 0; i < TW_COUNT(encodings); i++) {
        bool fits = text.size >= encodings[i].start_size;
        for (size_t j = 0; fits && j < encodings[i].start_size; j++) {
            char wanted = encodings[i].start[j];
            fits = wanted == '?' ? text.bytes[j] != 0 : text.bytes[j] == wanted;
        }
        if (fits) {
            return &encodings[i];
        }
    }
    return NULL;
}

/* A unit that the text ends in the middle of is no character at all. */
static uint32_t take_unit(tw_text *text, const encoding *as) {
    if (text->size < as->unit) {
        return UINT32_MAX;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < as->unit; i++) {
        unit = unit << 8 | (unsigned char)text->bytes[as->big_endian ? i : as->unit - 1 - i];
    }
    *text = (tw_text){text->bytes + as->unit, text->size - as->unit};
    return unit;
}

static bool take_character(tw_text *text, const encoding *as, uint32_t *code) {
    *code = take_unit(text, as);
    if (as->unit == 2 && *code >> 10 == 0xd800 >> 10) {
        uint32_t low = take_unit(text, as);
        *code = 0x10000 + ((*code & 0x3ff) << 10 | (low & 0x3ff));
        return low >> 10 == 0xdc00 >> 10;
    }
    return *code <= 0x10ffff && *code >> 11 != 0xd800 >> 11;
}

static void add_utf8(tw_buffer *out, uint32_t code) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    size_t following = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    unsigned char bytes[4];
    for (size_t i = following; i > 0; i--) {
        bytes[i] = (unsigned char)(0x80 | (code & 0x3f));
        code >>= 6;
    }
    bytes[0] = (unsigned char)(leads[following] | code);
    tw_buffer_add(out, bytes, following + 1);
}

/* Moves past any mark. NULL if the units are bytes. */
static const encoding *take_wide_encoding(tw_text *text) {
    const encoding *as = detect(*text);
    if (as && as->marked) {
        *text = (tw_text){text->bytes + as->start_size, text->size - as->start_size};
    }
    return as && as->unit > 1 ? as : NULL;
}

tw_text tw_text_peek(tw_text text, char *scratch, size_t capacity) {
    const encoding *as = take_wide_encoding(&text);
    size_t size = 0;
    while (as && size < capacity && text.size >= as->unit) {
        uint32_t unit = take_unit(&text, as);
        scratch[size++] = (char)(unit < 0x80 ? unit : '?');
    }
    return as ? (tw_text){scratch, size} : text;
}

bool tw_text_decode(tw_text *text, tw_buffer *storage, tw_problem *problem) {
    const encoding *as = take_wide_encoding(text);
    if (!as) {
        return true;
    }
    int line = 1;
    int column = 1;
    while (text->size > 0) {
        uint32_t code;
        if (!take_character(text, as, &code)) {
            tw_problem_set(problem, 400,
                           "The document is not JSON: it starts as UTF-%zu, but has a broken "
                           "character at line %d, column %d.",
                           8 * as->unit, line, column);
            problem->line = line;
            problem->column = column;
            return false;
        }
        add_utf8(storage, code);
        line += code == '\n';
        column = code == '\n' ? 1 : column + 1;
    }
    *text = (tw_text){storage->data, storage->size};
    return !storage->failed || tw_problem_no_memory(problem);
}

size_t tw_utf8_sequence_length(const char *text, size_t left) {
    static const unsigned min_code[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        return 1;
    }
    size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4 || length > left) {
        return 0;
    }
    unsigned code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code < min_code[length] || code > 0x10ffff || surrogate ? 0 : length;
}

static size_t well_formed_length(tw_text text) {
    size_t at = 0;
    for (size_t length = 1; at < text.size && length > 0; at += length) {
        uint64_t eight = UINT64_MAX;
        if (text.size - at >= sizeof eight) {
            memcpy(&eight, text.bytes + at, sizeof eight);
        }
        bool ascii = (eight & 0x8080808080808080) == 0;
        length = ascii ? sizeof eight : tw_utf8_sequence_length(text.bytes + at, text.size - at);
    }
    return at;
}

/* It is Latin-1 but for the bytes from 0x80 to 0x9f. */
static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t codes[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                     0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                     0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                     0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? codes[byte - 0x80] : byte;
}

bool tw_text_decode_file(tw_text *text, tw_buffer *storage, tw_problem *problem) {
    if (!tw_text_decode(text, storage, problem)) {
        return false;
    }
    if (storage->size > 0 || well_formed_length(*text) == text->size) {
        return true;
    }
    for (size_t at = 0; at < text->size; at++) {
        size_t length = well_formed_length((tw_text){text->bytes + at, text->size - at});
        tw_buffer_add(storage, text->bytes + at, length);
        at += length;
        if (at < text->size) {
            add_utf8(storage, from_windows_1252((unsigned char)text->bytes[at]));
        }
    }
    *text = (tw_text){storage->data, storage->size};
    return !storage->failed || tw_problem_no_memory(problem);
}
