/* The fraction of each pixel that a stroke covers, accumulated and then painted in one colour. */
#ifndef TW_RENDER_COVERAGE_MASK_H
#define TW_RENDER_COVERAGE_MASK_H

#include "render/raster/image.h"

typedef struct tw_coverage_mask {
    tw_image *image;
    tw_rect area;                   /* nothing is painted outside it */
    struct tw_coverage_tile *tiles; /* they cover the image, and are all 0 after painting */
    size_t tiles_across;
    struct tw_tile_corner *touched; /* of each tile that is not 0 */
    size_t touched_count;
} tw_coverage_mask;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_coverage_mask_init(tw_image *image, tw_coverage_mask *out, tw_error *error);
void tw_coverage_mask_free(tw_coverage_mask *mask);

/* Adds a line with round ends, which is a dot if it has no length. Returns the pixels visited. */
size_t tw_coverage_mask_add_line(tw_coverage_mask *mask, tw_vec from, tw_vec to, double width);

/* Adds an edge of a closed outline, and returns the pixels visited. After the last edge,
 * tw_coverage_mask_fill turns them into the inside. This has no antialiasing, and counts winding
 * numbers modulo 256. */
size_t tw_coverage_mask_add_edge(tw_coverage_mask *mask, tw_vec from, tw_vec to);
void tw_coverage_mask_fill(tw_coverage_mask *mask, bool even_odd);

void tw_coverage_mask_paint(tw_coverage_mask *mask, tw_color color);

#endif
