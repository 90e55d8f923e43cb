/* Recursive descent over lists, objects, numbers and ASCII strings, which is nearly all that a
 * document holds. jansson's lexer takes several calls for each byte, and strtod for each number;
 * tests/bench/json.js has the figures. Any other token is still read by jansson, and so is any
 * faulty text, for the sake of its error. */
#include "api/input/json_quick.h"

#include "base/number.h"

#include <stdbool.h>
#include <string.h>

/* Several times that of GeoJSON inside a scene. */
#define MAX_DEPTH 64
/* Characters. tw_number_scan reads every digit of a number this long. */
#define MAX_NUMBER_LENGTH 40

typedef struct reader {
    const char *at, *end;
} reader;

static char peek(const reader *text) {
    return text->at < text->end ? *text->at : '\0';
}

static bool take(reader *text, char wanted) {
    bool found = peek(text) == wanted;
    text->at += found;
    return found;
}

/* Skips white space, and gives what follows. */
static char peek_token(reader *text) {
    char next = peek(text);
    for (; next == ' ' || next == '\n' || next == '\r' || next == '\t'; next = peek(text)) {
        text->at++;
    }
    return next;
}

static bool take_token(reader *text, char wanted) {
    return peek_token(text) == wanted && take(text, wanted);
}

/* False if there are none. */
static bool take_digits(reader *text) {
    const char *start = text->at;
    while (peek(text) >= '0' && peek(text) <= '9') {
        text->at++;
    }
    return text->at > start;
}

static json_t *read_by_jansson(const char *start, const char *end) {
    return json_loadb(start, (size_t)(end - start), TW_JSON_FLAGS, NULL);
}

static json_t *read_number(reader *text) {
    const char *start = text->at;
    take(text, '-');
    if (!(take(text, '0') || take_digits(text)) || (take(text, '.') && !take_digits(text))) {
        return NULL;
    }
    if (take(text, 'e') || take(text, 'E')) {
        text->at += peek(text) == '+' || peek(text) == '-';
        if (!take_digits(text)) {
            return NULL;
        }
    }
    if (text->at - start > MAX_NUMBER_LENGTH) {
        return read_by_jansson(start, text->at);
    }
    double value;
    tw_number_scan(start, (size_t)(text->at - start), &value);
    return json_real(value); /* NULL if it is infinite */
}

static json_t *read_string(reader *text) {
    const char *start = text->at++;
    bool plain = true;
    for (; text->at < text->end && *text->at != '"'; text->at++) {
        unsigned char byte = (unsigned char)*text->at;
        plain = plain && byte >= ' ' && byte <= '~' && byte != '\\';
        text->at += byte == '\\' && text->at + 1 < text->end;
    }
    if (!take(text, '"')) {
        return NULL;
    }
    return plain ? json_stringn_nocheck(start + 1, (size_t)(text->at - start) - 2)
                 : read_by_jansson(start, text->at);
}

static json_t *read_word(reader *text, const char *word, json_t *value) {
    while (*word && take(text, *word)) {
        word++;
    }
    return *word ? NULL : value;
}

static json_t *read_value(reader *text, int depth);

static bool read_member(reader *text, int depth, json_t *object) {
    json_t *key = peek_token(text) == '"' ? read_string(text) : NULL;
    const char *name = json_string_value(key);
    bool read = name && strlen(name) == json_string_length(key) && !json_object_get(object, name) &&
                take_token(text, ':') &&
                json_object_set_new_nocheck(object, name, read_value(text, depth)) == 0;
    json_decref(key);
    return read;
}

static json_t *read_container(reader *text, int depth, json_t *container, char closing) {
    text->at++;
    if (take_token(text, closing)) {
        return container;
    }
    bool going = container && depth < MAX_DEPTH;
    do {
        going = going && (closing == '}'
                              ? read_member(text, depth + 1, container)
                              : json_array_append_new(container, read_value(text, depth + 1)) == 0);
    } while (going && take_token(text, ','));
    if (!going || !take_token(text, closing)) {
        json_decref(container);
        return NULL;
    }
    return container;
}

static json_t *read_value(reader *text, int depth) {
    switch (peek_token(text)) {
    case '[':
        return read_container(text, depth, json_array(), ']');
    case '{':
        return read_container(text, depth, json_object(), '}');
    case '"':
        return read_string(text);
    case 't':
        return read_word(text, "true", json_true());
    case 'f':
        return read_word(text, "false", json_false());
    case 'n':
        return read_word(text, "null", json_null());
    default:
        return read_number(text);
    }
}

json_t *tw_json_parse_quickly(const char *text, size_t size) {
    reader whole = {text, text + size};
    json_t *value = read_value(&whole, 0);
    peek_token(&whole);
    if (whole.at < whole.end) {
        json_decref(value);
        return NULL;
    }
    return value;
}
