#include "api/input/svg/properties.h"

#include "render/color/color_parse.h"

#include <strings.h>

#define DEFAULT_FONT_SIZE 16
/* An inherited value is parsed again for each shape, so it must be short. */
#define MAX_INHERITED_LENGTH 256
/* What it takes to go through an element that has no attributes. */
#define STEPS_PER_ELEMENT 64

#define KEYWORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool is_color(const char *text) {
    tw_color color;
    return strcasecmp(text, "currentColor") == 0 || tw_color_parse(text, &color);
}

static bool is_paint(const char *text) {
    return strcasecmp(text, "none") == 0 || strncmp(text, "url(", 4) == 0 || is_color(text);
}

static bool is_length(const char *text) {
    return !isnan(tw_svg_length(text, (tw_svg_units){1, 1}, NAN));
}

static bool is_width(const char *text) {
    return tw_svg_length(text, (tw_svg_units){1, 1}, -1) >= 0;
}

static bool is_miter_limit(const char *text) {
    return tw_svg_length(text, (tw_svg_units){0}, 0) >= 1;
}

static bool is_transform(const char *text) {
    tw_affine map;
    return tw_svg_transform(text, &map);
}

/* A property with neither a test nor keywords takes any text. */
static const struct {
    const char *name, *initial;
    bool (*valid)(const char *text);
    const char *const *keywords;
} table[TW_SVG_PROPERTY_COUNT] = {
    [TW_SVG_COLOR] = {"color", "currentColor", is_color, NULL},
    [TW_SVG_DASH_ARRAY] = {"stroke-dasharray", "none", NULL, NULL},
    [TW_SVG_DASH_OFFSET] = {"stroke-dashoffset", "0", is_length, NULL},
    [TW_SVG_FILL] = {"fill", "", is_paint, NULL},
    [TW_SVG_FILL_OPACITY] = {"fill-opacity", "1", is_length, NULL},
    [TW_SVG_FILL_RULE] = {"fill-rule", "nonzero", NULL, KEYWORDS("nonzero", "evenodd")},
    [TW_SVG_FONT_SIZE] = {"font-size", "medium", NULL, NULL},
    [TW_SVG_LINE_CAP] = {"stroke-linecap", "butt", NULL, KEYWORDS("butt", "round", "square")},
    [TW_SVG_LINE_JOIN] = {"stroke-linejoin", "miter", NULL, KEYWORDS("miter", "round", "bevel")},
    [TW_SVG_MARKER] = {"marker", "none", NULL, NULL},
    [TW_SVG_MARKER_END] = {"marker-end", "none", NULL, NULL},
    [TW_SVG_MARKER_MID] = {"marker-mid", "none", NULL, NULL},
    [TW_SVG_MARKER_START] = {"marker-start", "none", NULL, NULL},
    [TW_SVG_MITER_LIMIT] = {"stroke-miterlimit", "4", is_miter_limit, NULL},
    [TW_SVG_PAINT_ORDER] = {"paint-order", "normal", NULL, NULL},
    [TW_SVG_STROKE] = {"stroke", "none", is_paint, NULL},
    [TW_SVG_STROKE_OPACITY] = {"stroke-opacity", "1", is_length, NULL},
    [TW_SVG_STROKE_WIDTH] = {"stroke-width", "1", is_width, NULL},
    [TW_SVG_VISIBILITY] = {"visibility", "visible", NULL,
                           KEYWORDS("visible", "hidden", "collapse")},
    [TW_SVG_BLEND_MODE] = {"mix-blend-mode", "normal", NULL, NULL},
    [TW_SVG_CLIP_PATH] = {"clip-path", "none", NULL, NULL},
    [TW_SVG_DISPLAY] = {"display", "inline", NULL, NULL},
    [TW_SVG_FILTER] = {"filter", "none", NULL, NULL},
    [TW_SVG_MASK] = {"mask", "none", NULL, NULL},
    [TW_SVG_OPACITY] = {"opacity", "1", is_length, NULL},
    [TW_SVG_OVERFLOW] = {"overflow", "hidden", NULL, NULL},
    [TW_SVG_STOP_COLOR] = {"stop-color", "black", is_color, NULL},
    [TW_SVG_STOP_OPACITY] = {"stop-opacity", "1", is_length, NULL},
    [TW_SVG_TRANSFORM] = {"transform", "none", is_transform, NULL},
    [TW_SVG_TRANSFORM_BOX] = {"transform-box", "view-box", NULL, NULL},
    [TW_SVG_TRANSFORM_ORIGIN] = {"transform-origin", "", NULL, NULL},
    [TW_SVG_VECTOR_EFFECT] = {"vector-effect", "none", NULL, NULL},
};

typedef struct cascade {
    const tw_css *css;
    const tw_svg_properties *parent;
    tw_svg_properties *out;
    bool important[TW_SVG_PROPERTY_COUNT];
} cascade;

static bool is_inherited(tw_svg_property property) {
    return property < TW_SVG_BLEND_MODE;
}

static const char *from_parent(const cascade *c, tw_svg_property property) {
    return c->parent ? c->parent->of[property] : table[property].initial;
}

static const char *when_unset(const cascade *c, tw_svg_property property) {
    return is_inherited(property) ? from_parent(c, property) : table[property].initial;
}

/* NULL if it is not valid. */
static const char *resolve(const cascade *c, tw_svg_property property, const char *value) {
    if (strcasecmp(value, "inherit") == 0 ||
        (property == TW_SVG_COLOR && strcasecmp(value, "currentColor") == 0)) {
        return from_parent(c, property);
    }
    if (strcasecmp(value, "unset") == 0) {
        return when_unset(c, property);
    }
    if (strcasecmp(value, "initial") == 0) {
        return table[property].initial;
    }
    if (table[property].keywords) {
        int index = tw_svg_keyword(value, table[property].keywords);
        return index < 0 ? NULL : table[property].keywords[index];
    }
    bool too_long = is_inherited(property) && strlen(value) > MAX_INHERITED_LENGTH;
    return too_long || (table[property].valid && !table[property].valid(value)) ? NULL : value;
}

static void apply(void *context, const tw_css_declaration *declaration) {
    cascade *c = context;
    for (tw_svg_property i = 0; *declaration->value && i < TW_SVG_PROPERTY_COUNT; i++) {
        if ((*declaration->name | ' ') != *table[i].name ||
            strcasecmp(declaration->name, table[i].name) != 0) {
            continue;
        }
        const char *value = resolve(c, i, declaration->value);
        if (!value) {
            tw_notes_add(c->css->tree->file->notes,
                         "The SVG file's %s \"%.60s\" is not understood, and is ignored.",
                         table[i].name, declaration->value);
        } else if (declaration->important || !c->important[i]) {
            c->out->of[i] = value;
            c->important[i] = declaration->important;
        }
        return;
    }
}

bool tw_svg_properties_compute(const tw_css *css, const tw_svg_element *element,
                               const tw_svg_properties *parent, tw_svg_properties *out) {
    cascade c = {.css = css, .parent = parent, .out = out};
    for (tw_svg_property i = 0; i < TW_SVG_PROPERTY_COUNT; i++) {
        out->of[i] = when_unset(&c, i);
    }
    for (size_t i = 0; i < element->attribute_count; i++) {
        const tw_svg_attribute_pair *attribute = &element->attributes[i];
        apply(&c, &(tw_css_declaration){attribute->name, attribute->value, false});
    }
    return tw_css_cascade(css, element, apply, &c) &&
           tw_svg_spend(css->tree,
                        STEPS_PER_ELEMENT + element->size + strlen(out->of[TW_SVG_TRANSFORM]));
}

bool tw_svg_has(const tw_svg_properties *properties, tw_svg_property property,
                const char *keyword) {
    return strcasecmp(properties->of[property], keyword) == 0;
}

double tw_svg_fraction(const tw_svg_properties *properties, tw_svg_property property) {
    return tw_clamp(tw_svg_length(properties->of[property], (tw_svg_units){1, 1}, 1), 0, 1);
}

tw_svg_units tw_svg_units_of(const tw_svg_properties *properties, double whole) {
    tw_svg_units medium = {DEFAULT_FONT_SIZE, DEFAULT_FONT_SIZE};
    return (tw_svg_units){whole,
                          tw_svg_length(properties->of[TW_SVG_FONT_SIZE], medium, medium.em)};
}
