#include "render/base64.h"

#include <stdint.h>

#define SPACE " \t\n\r\f"
#define NOT_A_DIGIT 255

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void tw_base64_write(const char *bytes, size_t size, tw_buffer *out) {
    for (size_t at = 0; at < size; at += 3) {
        size_t count = size - at < 3 ? size - at : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)(uint8_t)bytes[at + i] << (16 - 8 * i);
        }
        char group[] = "====";
        for (size_t i = 0; i <= count; i++) {
            group[i] = alphabet[bits >> (18 - 6 * i) & 63];
        }
        tw_buffer_add(out, group, 4);
    }
}

bool tw_base64_read(const char *text, tw_buffer *out, tw_error *error) {
    char *bytes = tw_buffer_reserve(out, strlen(text));
    if (!bytes) {
        return tw_fail_memory(error);
    }
    uint8_t digits[256]; /* their values; NOT_A_DIGIT for other characters */
    memset(digits, NOT_A_DIGIT, sizeof digits);
    for (uint8_t i = 0; alphabet[i]; i++) {
        digits[(uint8_t)alphabet[i]] = i;
    }
    uint32_t bits = 0;
    int held = 0;
    const char *at = text;
    for (; *at; at++) {
        uint8_t digit = digits[(uint8_t)*at];
        if (digit != NOT_A_DIGIT) {
            bits = bits << 6 | digit;
            held += 6;
        } else if (!strchr(SPACE, *at)) {
            break;
        }
        if (held >= 8) {
            held -= 8;
            *bytes++ = (char)(bits >> held);
        }
    }
    out->size = (size_t)(bytes - out->data);
    at += strspn(at, "=" SPACE);
    return *at == '\0' || tw_fail(error, TW_INVALID, NULL,
                                  "the base64 data has a wrong character at offset %td", at - text);
}
