#include "render/figure/legend.h"

#include "render/figure/stroke_font.h"

/* In pixels at a zoom of 1. */
#define BAR_LENGTH 200
#define BAR_WIDTH 8
#define BAR_HEIGHT 26
#define GAP 14

#define BAR_PIECES 40
#define DIGITS 3

void tw_legend_draw(tw_range speeds, tw_box canvas, const tw_theme *theme, tw_display_list *list) {
    if (!theme->show_labels) {
        return;
    }
    double zoom = theme->zoom;
    tw_vec left = {(canvas.max.x - BAR_LENGTH * zoom) / 2, canvas.max.y - BAR_HEIGHT * zoom};
    tw_vec right = {left.x + BAR_LENGTH * zoom, left.y};
    tw_view view = tw_view_plain(canvas);
    for (int i = 0; i < BAR_PIECES; i++) {
        tw_color color = tw_color_ramp((double)i / (BAR_PIECES - 1));
        tw_path_builder builder =
            tw_builder_begin(list, &view, tw_stroked(color, BAR_WIDTH * zoom));
        tw_builder_segment(&builder, tw_vec_lerp(left, right, (double)i / BAR_PIECES),
                           tw_vec_lerp(left, right, (i + 1.0) / BAR_PIECES));
        tw_builder_end(&builder);
    }

    /* Three digits of the highest speed say nothing about a lowest that is far smaller. */
    double lowest = speeds.min < 1e-3 * speeds.max ? 0 : speeds.min;
    tw_labels labels = tw_labels_begin(list, theme, canvas);
    left.x -= GAP * zoom;
    right.x += GAP * zoom;
    tw_labels_number(&labels, lowest, DIGITS, left, TW_ALIGN_RIGHT);
    tw_labels_number(&labels, speeds.max, DIGITS, right, TW_ALIGN_LEFT);
    left.x -= tw_labels_number_width(&labels, lowest, DIGITS) + GAP * zoom;
    tw_labels_text(&labels, "speed", left, TW_ALIGN_RIGHT);
    tw_builder_end(&labels.builder);
}
