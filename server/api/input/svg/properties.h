/* The properties that decide how an element is drawn, after the cascade and inheritance. */
#ifndef TW_API_INPUT_SVG_PROPERTIES_H
#define TW_API_INPUT_SVG_PROPERTIES_H

#include "api/input/svg/css.h"
#include "api/input/svg/values.h"

typedef enum tw_svg_property {
    TW_SVG_COLOR,
    TW_SVG_DASH_ARRAY,
    TW_SVG_DASH_OFFSET,
    TW_SVG_FILL,
    TW_SVG_FILL_OPACITY,
    TW_SVG_FILL_RULE,
    TW_SVG_FONT_SIZE,
    TW_SVG_LINE_CAP,
    TW_SVG_LINE_JOIN,
    TW_SVG_MARKER,
    TW_SVG_MARKER_END,
    TW_SVG_MARKER_MID,
    TW_SVG_MARKER_START,
    TW_SVG_MITER_LIMIT,
    TW_SVG_PAINT_ORDER,
    TW_SVG_STROKE,
    TW_SVG_STROKE_OPACITY,
    TW_SVG_STROKE_WIDTH,
    TW_SVG_VISIBILITY,
    TW_SVG_BLEND_MODE, /* this and those after it are not inherited */
    TW_SVG_CLIP_PATH,
    TW_SVG_DISPLAY,
    TW_SVG_FILTER,
    TW_SVG_MASK,
    TW_SVG_OPACITY,
    TW_SVG_OVERFLOW,
    TW_SVG_STOP_COLOR,
    TW_SVG_STOP_OPACITY,
    TW_SVG_TRANSFORM,
    TW_SVG_TRANSFORM_BOX,
    TW_SVG_TRANSFORM_ORIGIN,
    TW_SVG_VECTOR_EFFECT,
    TW_SVG_PROPERTY_COUNT,
} tw_svg_property;

/* Each is valid text for its property, and lasts as long as the tree. */
typedef struct tw_svg_properties {
    const char *of[TW_SVG_PROPERTY_COUNT];
} tw_svg_properties;

/* `parent` is NULL for the root. */
bool tw_svg_properties_compute(const tw_css *css, const tw_svg_element *element,
                               const tw_svg_properties *parent, tw_svg_properties *out);

/* Letter case does not matter. */
bool tw_svg_has(const tw_svg_properties *properties, tw_svg_property property, const char *keyword);

/* An opacity, from 0 to 1. */
double tw_svg_fraction(const tw_svg_properties *properties, tw_svg_property property);

/* For lengths whose 100% is `whole`. */
tw_svg_units tw_svg_units_of(const tw_svg_properties *properties, double whole);

#endif
