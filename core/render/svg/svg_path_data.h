/* A baked outline as SVG path data, without quotes. */
#ifndef TW_RENDER_SVG_PATH_DATA_H
#define TW_RENDER_SVG_PATH_DATA_H

#include "render/bake/bake.h"

/* The elements from `first` up to `end`, of one key. Dots are lines of no length, which round caps
 * turn into discs. */
void tw_svg_path_data(const tw_baked_op *op, size_t key, size_t first, size_t end, int decimals,
                      tw_buffer *out);

#endif
