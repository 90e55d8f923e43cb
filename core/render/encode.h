/* A scene as a file. */
#ifndef TW_RENDER_ENCODE_H
#define TW_RENDER_ENCODE_H

#include "base/budget.h"
#include "base/buffer.h"
#include "render/scene.h"

typedef struct tw_encoder tw_encoder;

/* The encoder for "png", "svg", "gif", "apng" or "webp". */
const tw_encoder *tw_encoder_named(const char *suffix);

/* What encoding will take, found without drawing. */
typedef struct tw_encoding_size {
    double frames;   /* rendered */
    double pixels;   /* in all of those frames */
    double vertices; /* samples and vertices computed, over all frames */
    tw_cost cost;
} tw_encoding_size;

tw_encoding_size tw_encoder_measure(const tw_encoder *encoder, const tw_scene *scene);

bool tw_encoder_write(const tw_encoder *encoder, const tw_scene *scene, const tw_budget *budget,
                      tw_buffer *out, tw_error *error);

#endif
