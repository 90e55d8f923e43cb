#include "render/format.h"

#include "base/array.h"

static const tw_encoder *const encoders[] = {&tw_png_encoder, &tw_svg_encoder, &tw_gif_encoder,
                                             &tw_apng_encoder, &tw_webp_encoder};

const tw_encoder *tw_encoder_named(const char *suffix) {
    for (size_t i = 0; i < TW_COUNT(encoders); i++) {
        if (strcmp(encoders[i]->suffix, suffix) == 0) {
            return encoders[i];
        }
    }
    return NULL;
}

tw_encoding_size tw_encoder_measure(const tw_encoder *encoder, const tw_scene *scene) {
    return encoder->measure(scene);
}

bool tw_encoder_write(const tw_encoder *encoder, const tw_scene *scene, const tw_budget *budget,
                      tw_buffer *out, tw_error *error) {
    return encoder->write(scene, budget, out, error) && tw_buffer_check(out, error);
}
