/* The members of a morph's JSON answer. */
#ifndef TW_API_WRITE_JSON_FRAMES_H
#define TW_API_WRITE_JSON_FRAMES_H

#include "api/write/output.h"

/* Opens the object, and leaves it open. */
bool tw_json_write_morph(const tw_layer *layer, tw_output *out);

#endif
