#include "http/protocol/url.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Skips letters, digits and `marks`. */
static const char *skip_name(const char *text, const char *end, const char *marks) {
    while (text < end && (isalnum((unsigned char)*text) || (*text && strchr(marks, *text)))) {
        text++;
    }
    return text;
}

bool tw_url_is_host(const char *text, size_t length) {
    const char *end = text + length;
    if (length > 0 && *text == '[') {
        text = skip_name(text + 1, end, ":.-_~%");
        if (text == end || *text++ != ']') {
            return false;
        }
    } else {
        text = skip_name(text, end, ".-_~%!$&'()*+,;=");
    }
    if (text < end && *text == ':') {
        do {
            text++;
        } while (text < end && isdigit((unsigned char)*text));
    }
    return text == end;
}

static const char *after_scheme(const char *target, const char *scheme) {
    return strncasecmp(target, scheme, strlen(scheme)) == 0 ? target + strlen(scheme) : NULL;
}

const char *tw_url_path_and_query(const char *target) {
    for (const char *c = target; *c; c++) {
        if ((unsigned char)*c <= ' ' || *c == '\x7f') {
            return NULL;
        }
    }
    if (target[0] == '/' || strcmp(target, "*") == 0) {
        return target;
    }
    const char *host = after_scheme(target, "http://");
    host = host ? host : after_scheme(target, "https://");
    size_t length = host ? strcspn(host, "/?") : 0;
    return length > 0 && *host != ':' && tw_url_is_host(host, length) ? host + length : NULL;
}

size_t tw_url_decode(char *text) {
    size_t length = 0;
    for (const char *c = text; *c; c++) {
        if (*c == '%' && isxdigit((unsigned char)c[1]) && isxdigit((unsigned char)c[2])) {
            text[length++] = (char)strtol((char[]){c[1], c[2], '\0'}, NULL, 16);
            c += 2;
        } else {
            text[length++] = *c;
        }
    }
    text[length] = '\0';
    return length;
}
