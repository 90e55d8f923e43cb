/* The ops of a display list as SVG elements. They use presentation attributes only, so that the
 * file also works inline under a strict Content-Security-Policy. No text of a request is ever
 * copied. */
#ifndef TW_RENDER_SVG_ELEMENT_H
#define TW_RENDER_SVG_ELEMENT_H

#include "render/cars/sprite.h"

/* Pixels or degrees, to a hundredth. */
void tw_svg_number(double value, tw_buffer *out);
/* Writes ` name="value"`. */
void tw_svg_attribute(const char *name, double value, tw_buffer *out);
/* `name` is "fill" or "stroke". */
void tw_svg_paint(const char *name, tw_color color, tw_buffer *out);
/* An op's fill, stroke and width. */
void tw_svg_fill_and_stroke(const tw_draw_op *op, tw_buffer *out);

/* Path data, without quotes. Dots are lines of no length, which round caps turn into discs. */
void tw_svg_path_data(const tw_path_element *elements, size_t count, tw_draw_op_kind kind,
                      tw_buffer *out);

/* The start of an element for any op. The caller ends the tag with "/>" or ">". */
void tw_svg_open_path(const tw_display_list *list, const tw_draw_op *op, tw_buffer *out);
void tw_svg_open_car(const tw_draw_op *car, tw_buffer *out);

void tw_svg_write_op(const tw_display_list *list, const tw_draw_op *op, tw_buffer *out);
void tw_svg_write_list(const tw_display_list *list, tw_buffer *out);

/* The definition that a sprite's cars refer to. */
void tw_svg_define_sprite(const tw_sprite *sprite, tw_buffer *out);

#endif
