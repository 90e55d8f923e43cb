/* Base64, as data URIs have it. */
#ifndef TW_RENDER_BASE64_H
#define TW_RENDER_BASE64_H

#include "base/buffer.h"

void tw_base64_write(const char *bytes, size_t size, tw_buffer *out);

/* Skips white space, and needs no padding. An error gives the offset of the wrong character. */
bool tw_base64_read(const char *text, tw_buffer *out, tw_error *error);

#endif
