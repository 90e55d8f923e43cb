/* The syntax of request targets and hosts (RFC 9112 section 3.2, RFC 3986). */
#ifndef TW_HTTP_PROTOCOL_URL_H
#define TW_HTTP_PROTOCOL_URL_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the text is a host with an optional port, as the Host header holds. It may be empty. */
bool tw_url_is_host(const char *text, size_t length);

/* The path and query within a target: all of "/path?query" or "*", and what follows the host in
 * "http://host/path?query". NULL for any other form, and for white space or control characters.
 * Other characters that ought to be escaped are let through, since people type JSON into URLs. */
const char *tw_url_path_and_query(const char *target);

/* Decodes percent escapes in place, and returns the new length. A "%" that two hexadecimal digits
 * do not follow stands for itself, as in the WHATWG URL standard. */
size_t tw_url_decode(char *text);

#endif
