/* Numbers and a few words, drawn as strokes, so that no picture depends on the machine's fonts. */
#ifndef TW_RENDER_STROKE_FONT_H
#define TW_RENDER_STROKE_FONT_H

#include "render/figure/path_builder.h"
#include "render/layers/computed_style.h"

/* How much of a label lies left of its point. */
#define TW_ALIGN_LEFT 0.0
#define TW_ALIGN_CENTRE 0.5
#define TW_ALIGN_RIGHT 1.0

/* The height of a digit, in pixels, at a zoom of 1. */
#define TW_LABEL_HEIGHT 11.0

/* Any number of labels as one op. Finish it with tw_builder_end. */
typedef struct tw_labels {
    tw_path_builder builder;
    double height; /* 0 if they are left out */
} tw_labels;

tw_labels tw_labels_begin(tw_display_list *list, const tw_theme *theme, tw_box canvas);

/* `at` is in pixels, halfway up a digit. Letters that no picture needs are blanks. */
void tw_labels_text(tw_labels *labels, const char *text, tw_vec at, double align);
void tw_labels_number(tw_labels *labels, double value, int digits, tw_vec at, double align);

/* The width in pixels that a number would take. */
double tw_labels_number_width(const tw_labels *labels, double value, int digits);

#endif
