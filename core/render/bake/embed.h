/* A picture as a data URI. */
#ifndef TW_RENDER_BAKE_EMBED_H
#define TW_RENDER_BAKE_EMBED_H

#include "render/base64.h"
#include "render/decode/image_file.h"

static inline void tw_write_data_uri(const tw_image_file *image, tw_buffer *out) {
    tw_buffer_printf(out, "data:%s;base64,", image->format->media_type);
    tw_base64_write(image->bytes.data, image->bytes.size, out);
}

#endif
