#include "http/setup/token.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void trim(const char **text, size_t *length) {
    while (*length > 0 && isspace((unsigned char)(*text)[*length - 1])) {
        --*length;
    }
    while (*length > 0 && isspace((unsigned char)**text)) {
        ++*text;
        --*length;
    }
}

static bool keep(const char *text, size_t length, const char *source, tw_token *token,
                 tw_error *error) {
    trim(&text, &length);
    bool fits = length > 0 && length <= TW_MAX_TOKEN_LENGTH;
    for (size_t i = 0; fits && i < length; i++) {
        fits = text[i] > ' ' && text[i] <= '~';
    }
    if (!fits) {
        return tw_fail(error, TW_INVALID, NULL,
                       "the token in %s must be 1 to %d ASCII characters, with no spaces", source,
                       TW_MAX_TOKEN_LENGTH);
    }
    memcpy(token->text, text, length);
    token->length = length;
    return true;
}

bool tw_token_load(const char *file, tw_token *token, tw_error *error) {
    *token = (tw_token){0};
    if (!file) {
        const char *text = getenv(TW_TOKEN_VARIABLE);
        return !text || keep(text, strlen(text), TW_TOKEN_VARIABLE, token, error);
    }
    char text[2 * TW_MAX_TOKEN_LENGTH]; /* enough to see that a token is too long */
    FILE *stream = fopen(file, "re");
    size_t length = stream ? fread(text, 1, sizeof text, stream) : 0;
    bool read = (stream && !ferror(stream)) ||
                tw_fail(error, TW_INVALID, NULL, "cannot read the token file %s: %s", file,
                        strerror(errno));
    if (stream) {
        fclose(stream);
    }
    return read && keep(text, length, file, token, error);
}

bool tw_token_accepts(const tw_token *token, const char *authorization) {
    static const char scheme[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0) {
        return false;
    }
    const char *offered = authorization + strlen(scheme);
    size_t length = strlen(offered);
    trim(&offered, &length);
    /* Volatile, so that the compiler cannot leave the loop at the first difference. */
    volatile size_t difference = length ^ token->length;
    for (size_t i = 0; i < length && i < TW_MAX_TOKEN_LENGTH; i++) {
        difference |= (unsigned char)(offered[i] ^ token->text[i]);
    }
    return difference == 0;
}
