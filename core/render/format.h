/* What each file format provides. */
#ifndef TW_RENDER_FORMAT_H
#define TW_RENDER_FORMAT_H

#include "render/encode.h"

struct tw_encoder {
    const char *suffix;
    tw_encoding_size (*measure)(const tw_scene *scene);
    bool (*write)(const tw_scene *scene, const tw_budget *budget, tw_buffer *out, tw_error *error);
};

extern const tw_encoder tw_png_encoder, tw_svg_encoder, tw_gif_encoder, tw_apng_encoder,
    tw_webp_encoder;

#endif
