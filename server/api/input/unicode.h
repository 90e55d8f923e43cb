/* A document's bytes as UTF-8, whatever they were saved as. */
#ifndef TW_API_UNICODE_H
#define TW_API_UNICODE_H

#include "api/problem.h"

typedef struct tw_text {
    const char *bytes;
    size_t size;
} tw_text;

/* Drops a byte-order mark, and converts UTF-16 and UTF-32 into `storage`, which the caller frees.
 * Anything else is left as it is, for the JSON parser to check. */
bool tw_text_decode(tw_text *text, tw_buffer *storage, tw_problem *problem);

/* The same for a file that is not JSON, whose result is well-formed: a byte that is not UTF-8 is
 * read as Windows-1252. */
bool tw_text_decode_file(tw_text *text, tw_buffer *storage, tw_problem *problem);

/* For telling a format without allocating: drops a byte-order mark, and narrows as much UTF-16 or
 * UTF-32 as fits into `scratch`, with "?" for what is not ASCII. */
tw_text tw_text_peek(tw_text text, char *scratch, size_t capacity);

/* The length of the UTF-8 sequence at `text`, which has `left` bytes, or 0 if it is ill-formed. */
size_t tw_utf8_sequence_length(const char *text, size_t left);

#endif
