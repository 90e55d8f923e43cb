#include "render/figure/grid.h"

#include "render/figure/stroke_font.h"

/* In pixels at a zoom of 1. */
#define MIN_CELL 64
#define LABEL_GAP 14

/* Of a step. It keeps a tick that rounding has put just past an end. */
#define TICK_SLACK 1e-6

/* Round values first·step, (first + 1)·step, and so on. */
typedef struct ticks {
    double step, first;
    int count, digits;
} ticks;

typedef struct grid_layout {
    const tw_view *view;
    const tw_theme *theme;
    tw_box area; /* in pixels */
    ticks x, y;
} grid_layout;

/* The least of 1, 2 or 5 times a power of ten that is at least `min_step`. */
static double round_step(double min_step) {
    double power = tw_pow(10, tw_decade(min_step));
    double leading = min_step / power;
    return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
}

static ticks find_ticks(double one_end, double other_end, double min_step) {
    ticks found = {.step = round_step(min_step)};
    found.first = ceil(tw_min(one_end, other_end) / found.step - TICK_SLACK);
    double last = floor(tw_max(one_end, other_end) / found.step + TICK_SLACK);
    double largest = tw_max(tw_max(fabs(found.first), fabs(last)), 1);
    /* Past 15 digits, neighbouring ticks would be the same double, and there is no grid. */
    if (largest < 1e14) {
        found.count = (int)(last - found.first) + 1;
        found.digits = (int)tw_decade(largest) + 2;
    }
    return found;
}

static double tick_at(ticks along, int index) {
    return (along.first + index) * along.step;
}

static grid_layout lay_out(const tw_view *view, const tw_theme *theme, tw_box area) {
    tw_vec a = tw_view_unmap(view, area.min);
    tw_vec b = tw_view_unmap(view, area.max);
    double cell = MIN_CELL * tw_max(theme->zoom, sqrt(theme->zoom));
    /* A low chart still gets a number above 0. */
    double row = tw_clamp(tw_box_size(area).y / 3, cell / 3, cell);
    return (grid_layout){view, theme, area, find_ticks(a.x, b.x, cell / view->scale.x),
                         find_ticks(a.y, b.y, row / fabs(view->scale.y))};
}

static double line_width(const grid_layout *grid) {
    return tw_max(1, round(grid->theme->zoom));
}

/* Where a line through `point` covers whole pixels, and so is sharp. */
static tw_vec sharp(const grid_layout *grid, tw_vec point) {
    tw_vec pixel = tw_view_map(grid->view, point);
    double half = line_width(grid) / 2;
    return (tw_vec){round(pixel.x - half) + half, round(pixel.y - half) + half};
}

static void draw_lines(const grid_layout *grid, ticks x, ticks y, tw_color color,
                       tw_display_list *list) {
    tw_box area = grid->area;
    tw_view plain = tw_view_plain(grid->view->canvas);
    tw_path_builder builder = tw_builder_begin(list, &plain, tw_stroked(color, line_width(grid)));
    for (int i = 0; i < x.count; i++) {
        double at = sharp(grid, (tw_vec){tick_at(x, i), 0}).x;
        tw_builder_segment(&builder, (tw_vec){at, area.min.y}, (tw_vec){at, area.max.y});
    }
    for (int i = 0; i < y.count; i++) {
        double at = sharp(grid, (tw_vec){0, tick_at(y, i)}).y;
        tw_builder_segment(&builder, (tw_vec){area.min.x, at}, (tw_vec){area.max.x, at});
    }
    tw_builder_end(&builder);
}

/* Numbers the columns at height `y`, leaving out any that would touch a neighbour or an edge. */
static void number_columns(const grid_layout *grid, tw_labels *labels, double y) {
    double free_from = 0;
    for (int i = 0; i < grid->x.count; i++) {
        double value = tick_at(grid->x, i);
        double x = sharp(grid, (tw_vec){value, 0}).x;
        double half = tw_labels_number_width(labels, value, grid->x.digits) / 2;
        if (x - half >= free_from && x + half < grid->view->canvas.max.x) {
            tw_labels_number(labels, value, grid->x.digits, (tw_vec){x, y}, TW_ALIGN_CENTRE);
            free_from = x + half + labels->height;
        }
    }
}

/* Numbers the rows at `x`, down to the height `lowest`. */
static void number_rows(const grid_layout *grid, tw_labels *labels, double x, double align,
                        double lowest) {
    for (int i = 0; i < grid->y.count; i++) {
        double value = tick_at(grid->y, i);
        double y = sharp(grid, (tw_vec){0, value}).y;
        if (y > labels->height && y <= lowest) {
            tw_labels_number(labels, value, grid->y.digits, (tw_vec){x, y}, align);
        }
    }
}

void tw_grid_draw(const tw_view *view, const tw_theme *theme, tw_display_list *list) {
    grid_layout grid = lay_out(view, theme, view->canvas);
    draw_lines(&grid, grid.x, grid.y, theme->grid, list);
    tw_labels labels = tw_labels_begin(list, theme, view->canvas);
    double bottom = view->canvas.max.y - labels.height;
    number_columns(&grid, &labels, bottom);
    number_rows(&grid, &labels, labels.height / 2, TW_ALIGN_LEFT, bottom - 2 * labels.height);
    tw_builder_end(&labels.builder);
}

/* Those of 0 and 1 that lie within the ticks' reach. */
static ticks unit_ticks(ticks along) {
    double first = tw_max(0, ceil(tick_at(along, 0) - 1e-9));
    double last = tw_min(1, floor(tick_at(along, along.count - 1) + 1e-9));
    return (ticks){.step = 1, .first = first, .count = last < first ? 0 : (int)(last - first) + 1};
}

void tw_grid_draw_chart(const tw_view *view, tw_box frame, const tw_theme *theme,
                        const char *x_name, const char *y_name, tw_display_list *list) {
    grid_layout grid = lay_out(view, theme, frame);
    draw_lines(&grid, grid.x, grid.y, theme->grid, list);

    tw_labels labels = tw_labels_begin(list, theme, view->canvas);
    double gap = LABEL_GAP * theme->zoom;
    double below = frame.max.y + gap + labels.height / 2;
    number_columns(&grid, &labels, below);
    number_rows(&grid, &labels, frame.min.x - gap, TW_ALIGN_RIGHT, below);
    tw_vec under = {(frame.min.x + frame.max.x) / 2, below + 2.2 * labels.height};
    tw_vec over = {frame.min.x, frame.min.y - gap - labels.height};
    tw_labels_text(&labels, x_name, under, TW_ALIGN_CENTRE);
    tw_labels_text(&labels, y_name, over, TW_ALIGN_CENTRE);
    tw_builder_end(&labels.builder);
}

void tw_grid_draw_axes(const tw_view *view, tw_box frame, const tw_theme *theme,
                       tw_display_list *list) {
    tw_grid_draw_chart(view, frame, theme, "time", "progress", list);
    grid_layout grid = lay_out(view, theme, frame);
    draw_lines(&grid, (ticks){0}, unit_ticks(grid.y), theme->guide, list);
}
