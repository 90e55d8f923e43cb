/* A baked op that is not a sprite, as a Lottie group of shapes. */
#ifndef TW_RENDER_LOTTIE_SHAPE_H
#define TW_RENDER_LOTTIE_SHAPE_H

#include "render/lottie/lottie_property.h"

void tw_lottie_write_group(const tw_lottie_file *file, const tw_baked_op *op);

/* The members of a transform: the op's position, angle and opacity. `anchor` goes to that position,
 * after scaling by `scale`. */
void tw_lottie_write_transform(const tw_lottie_file *file, const tw_baked_op *op, tw_vec anchor,
                               tw_vec scale);

#endif
