/* A baked channel as a Lottie property: a constant, or keyframes with timing handles. */
#ifndef TW_RENDER_LOTTIE_PROPERTY_H
#define TW_RENDER_LOTTIE_PROPERTY_H

#include "render/bake/bake.h"

typedef struct tw_lottie_file {
    const tw_animation *animation;
    double frames; /* in the animation's span */
    double end;    /* the frame after the last */
    int decimals;  /* of outlines */
    tw_buffer *out;
} tw_lottie_file;

typedef enum tw_lottie_value {
    TW_LOTTIE_NUMBER,
    TW_LOTTIE_POINT,
    TW_LOTTIE_SQUARE, /* a number, as a width and a height */
    TW_LOTTIE_COLOR,
    TW_LOTTIE_PATH,
} tw_lottie_value;

typedef struct tw_lottie_property {
    tw_lottie_value type;
    const tw_baked_op *op;
    tw_channel channel;
    size_t first, end; /* the elements of a path, or the one that is a point */
    double scale;      /* of a number; 0 for none */
} tw_lottie_property;

/* Writes `,"name":{…}`. A channel that is absent is 0. */
void tw_lottie_write_property(const tw_lottie_file *file, const char *name,
                              tw_lottie_property property);

/* `before`, then the frame at the animation's time `t`. */
void tw_lottie_write_frame(const tw_lottie_file *file, const char *before, double t);

#endif
