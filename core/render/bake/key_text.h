/* What the writers of baked formats spell alike: rounded numbers, and times within the span. */
#ifndef TW_RENDER_BAKE_KEY_TEXT_H
#define TW_RENDER_BAKE_KEY_TEXT_H

#include "animation/animation.h"
#include "base/buffer.h"
#include "render/bake/keyframe_fit.h"

/* `before`, then the number rounded to at most seven decimals, with no exponent. */
void tw_write_decimal(tw_buffer *out, const char *before, double value, int decimals);

/* "x1 y1 x2 y2", with `separator` between them. */
void tw_write_handles(tw_buffer *out, const tw_key *key, const char *separator);

/* Where `t` is in the animation's span, from 0 to 1. */
double tw_span_fraction(const tw_animation *animation, double t);

/* The decimals that such a fraction needs. */
int tw_span_decimals(const tw_animation *animation);

#endif
