#include "api/write/json_text.h"

#include "api/input/unicode.h"
#include "base/number.h"

#include <assert.h>

/* A number takes up to a microsecond. */
#define ITEMS_PER_CHECK 1024

void tw_json_text(tw_buffer *out, const char *text, size_t length) {
    const unsigned char *bytes = (const unsigned char *)text;
    tw_buffer_text(out, "\"");
    for (size_t at = 0; at < length;) {
        size_t count = tw_utf8_sequence_length(text + at, length - at);
        if (count == 0) {
            tw_buffer_text(out, "\\ufffd");
        } else if (bytes[at] == '"' || bytes[at] == '\\') {
            tw_buffer_printf(out, "\\%c", bytes[at]);
        } else if (bytes[at] < 0x20 || bytes[at] == 0x7f) {
            tw_buffer_printf(out, "\\u%04x", bytes[at]);
        } else {
            tw_buffer_add(out, bytes + at, count);
        }
        at += count > 0 ? count : 1;
    }
    tw_buffer_text(out, "\"");
}

static void write_number(tw_buffer *out, double value) {
    char text[TW_NUMBER_CAPACITY];
    size_t length = 0;
    double read = 0;
    for (int digits = 15; digits <= 17 && (length == 0 || read != value); digits++) {
        length = (size_t)(tw_number_write(text, value, digits) - text);
        tw_number_scan(text, length, &read);
    }
    tw_buffer_add(out, text, length);
}

static bool write_list(tw_buffer *out, const json_t *list, const tw_cancel *cancel,
                       tw_error *error) {
    tw_buffer_text(out, "[");
    for (size_t i = 0; i < json_array_size(list); i++) {
        tw_buffer_text(out, i > 0 ? "," : "");
        if (((i + 1) % ITEMS_PER_CHECK == 0 && !tw_cancel_check(cancel, error)) ||
            !tw_json_value(out, json_array_get(list, i), cancel, error)) {
            return false;
        }
    }
    tw_buffer_text(out, "]");
    return true;
}

static bool write_object(tw_buffer *out, json_t *object, const tw_cancel *cancel, tw_error *error) {
    const char *before = "";
    const char *key;
    json_t *value;
    tw_buffer_text(out, "{");
    json_object_foreach(object, key, value) {
        tw_buffer_text(out, before);
        tw_json_text(out, key, strlen(key));
        tw_buffer_text(out, ":");
        if (!tw_json_value(out, value, cancel, error)) {
            return false;
        }
        before = ",";
    }
    tw_buffer_text(out, "}");
    return true;
}

bool tw_json_value(tw_buffer *out, json_t *value, const tw_cancel *cancel, tw_error *error) {
    if (json_is_array(value)) {
        return write_list(out, value, cancel, error);
    }
    if (json_is_object(value)) {
        return write_object(out, value, cancel, error);
    }
    if (json_is_number(value)) {
        write_number(out, json_number_value(value));
    } else if (json_is_string(value)) {
        tw_json_text(out, json_string_value(value), json_string_length(value));
    } else {
        tw_buffer_text(out, json_is_true(value) ? "true" : json_is_false(value) ? "false" : "null");
    }
    return true;
}

void tw_json_add_notes(tw_buffer *out, const tw_notes *notes) {
    if (out->failed) {
        return;
    }
    assert(out->size >= 2 && memcmp(out->data + out->size - 2, "}\n", 2) == 0);
    out->size -= 2;
    tw_buffer_text(out, ",\"notes\":[");
    for (size_t i = 0; i < notes->count; i++) {
        tw_buffer_text(out, i > 0 ? "," : "");
        tw_json_text(out, notes->text[i], strlen(notes->text[i]));
    }
    tw_buffer_text(out, "]}\n");
}
