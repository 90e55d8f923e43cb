/* A quick way from well-formed JSON to jansson's values. */
#ifndef TW_API_INPUT_JSON_QUICK_H
#define TW_API_INPUT_JSON_QUICK_H

#include <jansson.h>

#define TW_JSON_FLAGS                                                                              \
    (JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL)

/* What json_loadb gives with TW_JSON_FLAGS, or NULL if the text is faulty or deeply nested. */
json_t *tw_json_parse_quickly(const char *text, size_t size);

#endif
