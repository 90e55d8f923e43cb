/* Text as a JSON string. */
#ifndef TW_API_WRITE_JSON_TEXT_H
#define TW_API_WRITE_JSON_TEXT_H

#include "base/buffer.h"

/* Writes the quotes too. Bytes that are not UTF-8 become U+FFFD. */
void tw_json_text(tw_buffer *out, const char *text, size_t length);

#endif
