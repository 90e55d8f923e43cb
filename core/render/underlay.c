#include "render/underlay.h"

/* For each of Exif's orientations, the ways that the stored rows and columns run on the screen. */
static const struct {
    tw_vec x_axis, y_axis;
} orientations[] = {
    {{1, 0}, {0, 1}}, {{1, 0}, {0, 1}},  {{-1, 0}, {0, 1}},  {{-1, 0}, {0, -1}}, {{1, 0}, {0, -1}},
    {{0, 1}, {1, 0}}, {{0, 1}, {-1, 0}}, {{0, -1}, {-1, 0}}, {{0, -1}, {1, 0}},
};

/* In pixels. Anything thinner cannot be seen, and its matrix might not be invertible. */
#define MIN_VISIBLE_SIDE 1e-2

tw_vec tw_underlay_natural_size(const tw_underlay *underlay) {
    const tw_image_file *image = &underlay->image;
    return orientations[image->orientation].x_axis.x == 0 ? (tw_vec){image->height, image->width}
                                                          : (tw_vec){image->width, image->height};
}

static tw_vec stretch(tw_vec v, tw_vec by) {
    return (tw_vec){v.x * by.x, v.y * by.y};
}

bool tw_underlay_lay_out(const tw_underlay *underlay, const tw_view *view,
                         tw_underlay_layout *out) {
    const tw_image_file *image = &underlay->image;
    if (!image->format || underlay->opacity == 0) {
        return false;
    }
    tw_box box = tw_box_add(tw_box_empty(), tw_view_map(view, underlay->corner));
    box = tw_box_add(box, tw_view_map(view, tw_vec_add(underlay->corner, underlay->size)));
    tw_vec size = tw_box_size(box);
    tw_vec across = stretch(orientations[image->orientation].x_axis, size);
    tw_vec down = stretch(orientations[image->orientation].y_axis, size);
    *out = (tw_underlay_layout){
        .origin = {across.x + down.x < 0 ? box.max.x : box.min.x,
                   across.y + down.y < 0 ? box.max.y : box.min.y},
        .x_axis = {across.x / image->width, across.y / image->width},
        .y_axis = {down.x / image->height, down.y / image->height},
        .visible = {
            {tw_max(box.min.x, view->canvas.min.x), tw_max(box.min.y, view->canvas.min.y)},
            {tw_min(box.max.x, view->canvas.max.x), tw_min(box.max.y, view->canvas.max.y)}}};
    tw_vec visible = tw_box_size(out->visible);
    return isfinite(size.x * size.y) && visible.x > MIN_VISIBLE_SIDE &&
           visible.y > MIN_VISIBLE_SIDE;
}
