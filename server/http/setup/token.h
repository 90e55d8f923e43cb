/* The optional bearer token. It is never a flag, since anyone can read a command line. */
#ifndef TW_HTTP_SETUP_TOKEN_H
#define TW_HTTP_SETUP_TOKEN_H

#include "base/error.h"

#define TW_TOKEN_VARIABLE "TWEEND_TOKEN"
#define TW_MAX_TOKEN_LENGTH 1024

typedef struct tw_token {
    char text[TW_MAX_TOKEN_LENGTH]; /* padded with zeros */
    size_t length;                  /* 0 if no token is required */
} tw_token;

/* From `file` unless that is NULL, else from the variable. White space around it is dropped. An
 * empty token is an error, so that a secret which failed to arrive does not open the service. */
bool tw_token_load(const char *file, tw_token *token, tw_error *error);

/* Whether an Authorization header's value holds the token. The time taken does not depend on the
 * token's bytes or length. */
bool tw_token_accepts(const tw_token *token, const char *authorization);

#endif
