/* Looking at text that is not NUL-terminated. */
#ifndef TW_API_INPUT_TEXT_H
#define TW_API_INPUT_TEXT_H

#include "api/input/unicode.h"

#include <strings.h>

/* The arguments of "%.*s", for a message. */
#define TW_TEXT_SHOWN(text) (int)((text).size < 48 ? (text).size : 48), (text).bytes

static inline tw_text tw_text_of(const char *string) {
    return (tw_text){string, strlen(string)};
}

static inline tw_text tw_text_after(tw_text text, size_t count) {
    return (tw_text){text.bytes + count, text.size - count};
}

static inline tw_text tw_text_head(tw_text text, size_t max) {
    return (tw_text){text.bytes, text.size < max ? text.size : max};
}

/* Drops spaces and control characters at both ends. */
static inline tw_text tw_text_trim(tw_text text) {
    while (text.size > 0 && (unsigned char)text.bytes[0] <= ' ') {
        text = tw_text_after(text, 1);
    }
    while (text.size > 0 && (unsigned char)text.bytes[text.size - 1] <= ' ') {
        text.size--;
    }
    return text;
}

/* This and the next two ignore the case of ASCII letters. */
static inline bool tw_text_starts(tw_text text, const char *prefix) {
    return text.size >= strlen(prefix) && strncasecmp(text.bytes, prefix, strlen(prefix)) == 0;
}

static inline bool tw_text_is(tw_text text, const char *word) {
    return text.size == strlen(word) && tw_text_starts(text, word);
}

/* Moves past `prefix`, if the text starts with it. */
static inline bool tw_text_take(tw_text *text, const char *prefix) {
    bool found = tw_text_starts(*text, prefix);
    *text = tw_text_after(*text, found ? strlen(prefix) : 0);
    return found;
}

/* The text from the first `part` on; empty if there is none. */
static inline tw_text tw_text_from(tw_text text, const char *part) {
    const char *found = memmem(text.bytes, text.size, part, strlen(part));
    return tw_text_after(text, found ? (size_t)(found - text.bytes) : text.size);
}

static inline bool tw_text_has(tw_text text, const char *part) {
    return tw_text_from(text, part).size > 0;
}

/* The length of the run at the start whose bytes are all in `set`, or with `inside` false, none. */
static inline size_t tw_text_span(tw_text text, const char *set, bool inside) {
    size_t length = 0;
    while (length < text.size &&
           (text.bytes[length] && strchr(set, text.bytes[length])) == inside) {
        length++;
    }
    return length;
}

static inline bool tw_text_has_any(tw_text text, const char *set) {
    return tw_text_span(text, set, false) < text.size;
}

/* Takes a line and its end, which is LF, CR LF or CR, and returns the line alone. */
static inline tw_text tw_text_take_line(tw_text *text) {
    tw_text line = {text->bytes, 0};
    while (line.size < text->size && line.bytes[line.size] != '\n' &&
           line.bytes[line.size] != '\r') {
        line.size++;
    }
    *text = tw_text_after(*text, line.size);
    tw_text_take(text, "\r");
    tw_text_take(text, "\n");
    return line;
}

#define TW_DIGITS "0123456789"

#endif
