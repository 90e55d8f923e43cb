#include "render/figure/scale_bar.h"

#include "render/figure/stroke_font.h"

/* In pixels at a zoom of 1. */
#define INSET 20
#define MAX_BAR_LENGTH 150
#define TICK 5
#define GAP 8
#define ARROW_LENGTH 16

/* The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
static double round_down(double limit) {
    double decade = tw_pow(10, tw_decade(limit));
    return decade * (limit >= 5 * decade ? 5 : limit >= 2 * decade ? 2 : 1);
}

static void add_polyline(tw_path_builder *builder, const tw_vec *points, size_t count) {
    tw_builder_move(builder, points[0]);
    for (size_t i = 1; i < count; i++) {
        tw_builder_line(builder, points[i]);
    }
}

void tw_scale_bar_draw(const tw_view *view, double lift, const tw_theme *theme,
                       tw_display_list *list) {
    if (!theme->show_labels) {
        return;
    }
    double zoom = theme->zoom;
    double tick = TICK * zoom;
    double y = view->canvas.max.y - lift - INSET * zoom;
    double left = INSET * zoom;
    double metres =
        round_down(tw_min(MAX_BAR_LENGTH * zoom, view->canvas.max.x / 3) / view->scale.x);
    double right = left + metres * view->scale.x;
    tw_labels labels = tw_labels_begin(list, theme, view->canvas);
    add_polyline(
        &labels.builder,
        (tw_vec[]){{left, y - tick}, {left, y + tick}, {right, y + tick}, {right, y - tick}}, 4);
    double x = view->canvas.max.x - INSET * zoom;
    double north = copysign(ARROW_LENGTH * zoom / 2, view->scale.y);
    tw_builder_segment(&labels.builder, (tw_vec){x, y - north}, (tw_vec){x, y + north});
    add_polyline(
        &labels.builder,
        (tw_vec[]){{x - north / 2, y + north / 4}, {x, y + north}, {x + north / 2, y + north / 4}},
        3);

    /* A label changes the builder's view, so the lines come first. */
    double shown = metres >= 1000 ? metres / 1000 : metres;
    right += GAP * zoom;
    tw_labels_number(&labels, shown, 1, (tw_vec){right, y}, TW_ALIGN_LEFT);
    right += tw_labels_number_width(&labels, shown, 1) + 1.4 * tick;
    tw_labels_text(&labels, metres >= 1000 ? "km" : "m", (tw_vec){right, y}, TW_ALIGN_LEFT);
    tw_labels_text(&labels, "N", (tw_vec){x - GAP * zoom, y}, TW_ALIGN_RIGHT);
    tw_builder_end(&labels.builder);
}
