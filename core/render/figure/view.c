#include "render/figure/view.h"

/* A box smaller than this counts as a point: the square of its scale would overflow. */
#define MIN_SIZE 1e-140

tw_view tw_view_fit(tw_vec centre, tw_vec size, tw_box frame, tw_box canvas) {
    tw_vec extent = tw_vec_sub(frame.max, frame.min);
    double scale = 1;
    if (tw_max(size.x, size.y) > MIN_SIZE) {
        scale = 1 / tw_max(size.x / extent.x, size.y / extent.y);
    }
    return (tw_view){centre, {scale, scale}, tw_vec_lerp(frame.min, frame.max, 0.5), canvas};
}
