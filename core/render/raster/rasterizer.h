/* Painting the shapes and dots of a display list onto an image. */
#ifndef TW_RENDER_RASTERIZER_H
#define TW_RENDER_RASTERIZER_H

#include "base/cancel.h"
#include "base/transform.h"
#include "render/figure/display_list.h"
#include "render/raster/coverage_mask.h"
#include "render/raster/signed_area.h"

#include <cairo.h>

typedef struct tw_rasterizer {
    cairo_t *cairo;
    tw_coverage_mask mask;
    tw_signed_area small_fill; /* {0} between operations */
    int *edge_changes;         /* scratch for counting the edges on each row */
    const tw_cancel *cancel;
    size_t unchecked; /* pixels visited since cancellation was last polled */
} tw_rasterizer;

/* It borrows `image`. The caller frees `out` whether or not this succeeds. */
bool tw_rasterizer_init(tw_image *image, const tw_cancel *cancel, tw_rasterizer *out,
                        tw_error *error);
void tw_rasterizer_free(tw_rasterizer *rasterizer);

/* From now on, no pixel outside `area` is touched. */
void tw_rasterizer_clip(tw_rasterizer *rasterizer, tw_rect area);

/* Any operation but a car. After a failure the rasterizer can only be freed. */
bool tw_rasterizer_paint(tw_rasterizer *rasterizer, const tw_display_list *list,
                         const tw_draw_op *op, tw_transform transform, tw_error *error);

/* A cairo surface that borrows the image's pixels. Never NULL: a failure shows in its status. */
cairo_surface_t *tw_image_surface(const tw_image *image);

void tw_cairo_append_path(cairo_t *cairo, const tw_path_element *elements, size_t count,
                          tw_transform transform);

/* False if cairo has met an error, which sticks. */
bool tw_rasterizer_check(const tw_rasterizer *rasterizer, tw_error *error);

#endif
