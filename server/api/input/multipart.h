/* The parts of a multipart/form-data body (RFC 7578). */
#ifndef TW_API_INPUT_MULTIPART_H
#define TW_API_INPUT_MULTIPART_H

#include "api/api.h"
#include "api/input/text.h"

/* Enough for a morph with a file for each frame of a few seconds. */
#define TW_MAX_PARTS 256

/* Whether the body starts as a form does. */
bool tw_is_multipart(tw_text body);

/* Names and values point into the body. */
bool tw_multipart_read(tw_text body, tw_parameter parts[TW_MAX_PARTS], size_t *count,
                       tw_problem *problem);

#endif
