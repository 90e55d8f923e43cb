#include "http/protocol/cors.h"

#include <ctype.h>
#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyz"
#define DIGITS "0123456789"

static void drop_suffix(char *text, const char *suffix) {
    size_t length = strlen(text);
    if (length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0) {
        text[length - strlen(suffix)] = '\0';
    }
}

/* Browsers send an origin in lower case, without a path or the scheme's own port. */
static void spell_as_browsers_do(char *name) {
    for (char *c = name; *c; c++) {
        *c = (char)tolower((unsigned char)*c);
    }
    drop_suffix(name, "/");
    if (strstr(name, "http://") == name) {
        drop_suffix(name, ":80");
    } else if (strstr(name, "https://") == name) {
        drop_suffix(name, ":443");
    }
}

static bool is_origin(const char *name) {
    size_t scheme = strspn(name, LETTERS DIGITS "+-.");
    if (scheme == 0 || strncmp(name + scheme, "://", 3) != 0) {
        return false;
    }
    const char *host = name + scheme + 3;
    return host[0] && !host[strspn(host, LETTERS DIGITS "-._:[]")];
}

static bool add_one(tw_origins *origins, const char *text, size_t length, const char *source,
                    tw_error *error) {
    char name[TW_ORIGIN_CAPACITY] = "";
    memcpy(name, text, length < sizeof name ? length : 0);
    spell_as_browsers_do(name);
    origins->listed = true;
    if (strcmp(name, "none") == 0) {
        return true;
    }
    if (strcmp(name, "*") != 0 && !is_origin(name)) {
        return tw_fail(error, TW_INVALID, NULL,
                       "%s has \"%.*s\"; it takes origins such as https://example.com, * or none",
                       source, (int)length, text);
    }
    if (origins->count == TW_MAX_ORIGINS) {
        return tw_fail(error, TW_INVALID, NULL, "%s takes at most %d origins", source,
                       TW_MAX_ORIGINS);
    }
    memcpy(origins->names[origins->count++], name, sizeof name);
    return true;
}

bool tw_origins_add(tw_origins *origins, const char *list, const char *source, tw_error *error) {
    static const char separators[] = ", ";
    list += strspn(list, separators);
    do {
        size_t length = strcspn(list, separators);
        if (!add_one(origins, list, length, source, error)) {
            return false;
        }
        list += length + strspn(list + length, separators);
    } while (*list);
    return true;
}

bool tw_origins_vary(const tw_origins *origins) {
    return origins->count > 0 && !tw_origins_grant(origins, NULL);
}

const char *tw_origins_grant(const tw_origins *origins, const char *origin) {
    const char *grant = origins->listed ? NULL : "*";
    for (size_t i = 0; i < origins->count; i++) {
        const char *name = origins->names[i];
        if (strcmp(name, "*") == 0) {
            return name;
        }
        if (origin && strcmp(name, origin) == 0) {
            grant = name;
        }
    }
    return grant;
}
