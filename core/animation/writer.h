/* The interface of every output format: an animation in, bytes out. */
#ifndef TW_ANIMATION_WRITER_H
#define TW_ANIMATION_WRITER_H

#include "animation/animation.h"
#include "base/buffer.h"
#include "base/cancel.h"
#include "base/cost.h"

/* The size and cost of an answer, found without making it. */
typedef struct tw_estimate {
    double frames;   /* rendered */
    double pixels;   /* in all of those frames */
    double vertices; /* samples and vertices computed, over all frames */
    tw_cost cost;
} tw_estimate;

typedef struct tw_writer {
    tw_estimate (*estimate)(const tw_animation *animation);
    /* Appends to `out`, whose `failed` flag the caller checks afterwards. */
    bool (*write)(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                  tw_error *error);
} tw_writer;

#endif
