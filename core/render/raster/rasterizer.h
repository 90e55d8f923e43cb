/* Painting the shapes and dots of a drawing onto an image. */
#ifndef TW_RENDER_RASTERIZER_H
#define TW_RENDER_RASTERIZER_H

#include "base/cancel.h"
#include "render/figure/display_list.h"
#include "render/raster/coverage_mask.h"

#include <cairo.h>

typedef struct tw_rasterizer {
    cairo_t *cairo;
    tw_coverage_mask mask;
    int *edge_changes; /* room to count the edges on each row */
    const tw_cancel *cancel;
    size_t unchecked; /* pixels visited since the budget was last checked */
} tw_rasterizer;

/* Where knots are put: stretched and turned by `turn`, then moved by `shift`. */
typedef struct tw_placement {
    tw_vec turn, shift;
} tw_placement;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_rasterizer_init(tw_image *image, const tw_cancel *cancel, tw_rasterizer *out,
                        tw_error *error);
void tw_rasterizer_free(tw_rasterizer *rasterizer);

/* From now on, no pixel outside `area` is touched. */
void tw_rasterizer_confine(tw_rasterizer *rasterizer, tw_rect area);

/* Any item but a car. After a failure the brush can only be freed. */
bool tw_rasterizer_paint(tw_rasterizer *rasterizer, const tw_display_list *list,
                         const tw_draw_op *op, tw_placement where, tw_error *error);

/* A cairo surface that borrows the image's pixels. Never NULL: a failure shows in its status. */
cairo_surface_t *tw_image_surface(const tw_image *image);

/* False if cairo has met an error, which sticks. */
bool tw_rasterizer_check(const tw_rasterizer *rasterizer, tw_error *error);

#endif
