#include "api/write/json_text.h"

/* The length of the UTF-8 sequence at `bytes`, or 0 if it is not a well-formed one. */
static size_t sequence_length(const unsigned char *bytes, size_t left) {
    static const unsigned min[] = {0, 0, 0x80, 0x800, 0x10000};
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
    return code < min[length] || code > 0x10ffff || surrogate ? 0 : length;
}

void tw_json_text(tw_buffer *out, const char *text, size_t length) {
    const unsigned char *bytes = (const unsigned char *)text;
    tw_buffer_text(out, "\"");
    for (size_t at = 0; at < length;) {
        size_t count = sequence_length(bytes + at, length - at);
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
