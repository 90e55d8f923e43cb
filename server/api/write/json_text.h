/* Text, values and notes as JSON. */
#ifndef TW_API_WRITE_JSON_TEXT_H
#define TW_API_WRITE_JSON_TEXT_H

#include "api/input/notes.h"
#include "base/buffer.h"
#include "base/cancel.h"

#include <jansson.h>

/* Writes the quotes too. Bytes that are not UTF-8 become U+FFFD. */
void tw_json_text(tw_buffer *out, const char *text, size_t length);

/* Each number has the fewest of 15, 16 and 17 digits that read back as the same double. jansson
 * writes all with one precision. */
bool tw_json_value(tw_buffer *out, json_t *value, const tw_cancel *cancel, tw_error *error);

/* `out` ends with an object and a line end; this adds "notes" as that object's last field. */
void tw_json_add_notes(tw_buffer *out, const tw_notes *notes);

#endif
