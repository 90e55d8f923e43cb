#include "render/figure/stroke_font.h"

#include "base/array.h"
#include "base/number.h"
#include "curve/svg_parse.h"

/* In the glyphs' units. Digits run from y = 0 down to this, and small letters from y = 3. */
#define DIGIT_HEIGHT 10.0
#define LETTER_GAP 2.6

typedef struct glyph {
    char character;
    double width;
    const char *d;
} glyph;

static const glyph glyphs[] = {
    {' ', 2, ""},
    {'0', 5.6, "M2.8 0C.6 0 0 2.5 0 5S.6 10 2.8 10 5.6 7.5 5.6 5 5 0 2.8 0"},
    {'1', 3.6, "M0 2 3 0V10"},
    {'2', 5.6, "M.2 2.4C.4-.8 5.4-.8 5.4 2.7 5.4 5 2.5 7 .1 10H5.6"},
    {'3', 5.6, "M.3 1.7C1.2-.7 5.2-.5 5.2 2.4Q5.2 4.7 2.4 4.8 5.6 4.8 5.6 7.3C5.6 10.6.8 10.8 0 8"},
    {'4', 6, "M4.6 10V0L0 7.2H6"},
    {'5', 5.6, "M5 0H1L.4 4.8C2 3 5.6 3.6 5.6 6.8 5.6 10.6 1 10.8.1 8.2"},
    {'6', 5.6, "M4.9.8C2.5-1 0 .8 0 5.6V7.1A2.8 2.9 0 0 0 5.6 7.1 2.8 2.9 0 0 0 0 7.1"},
    {'7', 5.4, "M0 0H5.4L1.6 10"},
    {'8', 5.6,
     "M2.8 4.6A2.5 2.3 0 0 1 2.8 0 2.5 2.3 0 0 1 2.8 4.6 2.8 2.7 0 0 0 2.8 10 "
     "2.8 2.7 0 0 0 2.8 4.6"},
    {'9', 5.6, "M.7 9.2C3.1 11 5.6 9.2 5.6 4.4V2.9A2.8 2.9 0 0 0 0 2.9 2.8 2.9 0 0 0 5.6 2.9"},
    {'.', 0.6, "M.3 9.6V10"},
    {'-', 4, "M0 5.6H4"},
    {'+', 5, "M0 5.6H5M2.5 3.1V8.1"},
    {'N', 6.4, "M0 10V0L6.4 10V0"},
    {'a', 5.6, "M5.6 3V10M5.6 6.5A2.8 3.5 0 0 0 0 6.5 2.8 3.5 0 0 0 5.6 6.5"},
    {'c', 5, "M5 4.2C3.8 2.2 0 2.6 0 6.5S3.8 10.8 5 8.8"},
    {'d', 5.6, "M5.6 0V10M5.6 6.5A2.8 3.5 0 0 0 0 6.5 2.8 3.5 0 0 0 5.6 6.5"},
    {'e', 5.6, "M0 6.4H5.6C5.6 1.8 0 1.9 0 6.5 0 10.3 3.8 10.7 5.3 8.8"},
    {'g', 5.6,
     "M5.6 3V10.2C5.6 13.4 1.8 13.5.5 12M5.6 6.4A2.8 3.4 0 0 0 0 6.4 2.8 3.4 0 0 0 5.6 6.4"},
    {'i', 0.2, "M.1 3V10M.1 0V.3"},
    {'k', 5, "M0 0V10M4.6 3L0 7.2M1.7 5.7L5 10"},
    {'l', 0.2, "M.1 0V10"},
    {'m', 8.4, "M0 3V10M0 5.6C0 2.3 4.2 2 4.2 5.4V10M4.2 5.4C4.2 2.3 8.4 2 8.4 5.4V10"},
    {'n', 5, "M0 3V10M0 5.8C0 2.3 5 2 5 5.6V10"},
    {'o', 5.8, "M0 6.5A2.9 3.5 0 0 0 5.8 6.5 2.9 3.5 0 0 0 0 6.5"},
    {'p', 5.6, "M0 3V13M0 6.5A2.8 3.5 0 0 0 5.6 6.5 2.8 3.5 0 0 0 0 6.5"},
    {'r', 3, "M0 3V10M0 6.2Q.3 3 3.4 3.1"},
    {'s', 4.8, "M4.5 4.1C3.4 2.4.2 2.7.2 4.8.2 6.9 4.8 6 4.8 8.2 4.8 10.4 1 10.5 0 8.7"},
    {'t', 3.6, "M1.3.9V8.4Q1.3 10.3 3.6 9.9M0 3H3.5"},
    {'z', 4.8, "M.2 3H4.7L0 10H4.8"},
};

static const glyph *glyph_for(char character) {
    for (size_t i = 0; i < TW_COUNT(glyphs); i++) {
        if (glyphs[i].character == character) {
            return &glyphs[i];
        }
    }
    return &glyphs[0];
}

static double text_width(const tw_labels *labels, const char *text) {
    double width = -LETTER_GAP;
    for (; *text; text++) {
        width += glyph_for(*text)->width + LETTER_GAP;
    }
    return width * labels->height / DIGIT_HEIGHT;
}

tw_labels tw_labels_begin(tw_display_list *list, const tw_theme *theme, tw_box canvas) {
    double height =
        theme->show_labels ? TW_LABEL_HEIGHT * tw_max(theme->zoom, sqrt(theme->zoom)) : 0;
    tw_view view = tw_view_plain(canvas);
    return (tw_labels){tw_builder_begin(list, &view, tw_stroked(theme->text, height / 8)), height};
}

void tw_labels_text(tw_labels *labels, const char *text, tw_vec at, double align) {
    if (labels->height == 0) {
        return;
    }
    const tw_svg_limits unlimited = {SIZE_MAX, INFINITY};
    double scale = labels->height / DIGIT_HEIGHT;
    tw_view *view = &labels->builder.view;
    view->scale = (tw_vec){scale, scale};
    view->origin = (tw_vec){at.x - align * text_width(labels, text), at.y - labels->height / 2};
    for (; *text; text++) {
        const glyph *letter = glyph_for(*text);
        tw_outline outline = {0};
        if (*letter->d &&
            !tw_svg_parse(letter->d, strlen(letter->d), unlimited, &outline, NULL, NULL)) {
            labels->builder.list->failed = true;
        } else {
            tw_builder_outline(&labels->builder, &outline);
        }
        tw_outline_free(&outline);
        view->origin.x += (letter->width + LETTER_GAP) * scale;
    }
}

void tw_labels_number(tw_labels *labels, double value, int digits, tw_vec at, double align) {
    char text[TW_NUMBER_CAPACITY];
    *tw_number_write(text, value, digits) = '\0';
    tw_labels_text(labels, text, at, align);
}

double tw_labels_number_width(const tw_labels *labels, double value, int digits) {
    char text[TW_NUMBER_CAPACITY];
    *tw_number_write(text, value, digits) = '\0';
    return text_width(labels, text);
}
