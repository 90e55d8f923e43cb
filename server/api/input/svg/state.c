#include "api/input/svg/state.h"

#include "api/input/svg/shapes.h"
#include "api/input/xml.h"
#include "curve/flatten.h"

static tw_affine own_transform(const tw_svg_state *state, const tw_outline *outline) {
    const tw_svg_properties *properties = &state->properties;
    tw_affine map;
    tw_svg_transform(properties->of[TW_SVG_TRANSFORM], &map);
    tw_box box = {{0, 0}, state->viewport};
    if (outline->segment_count > 0 && !tw_svg_has(properties, TW_SVG_TRANSFORM_BOX, "view-box")) {
        box = tw_outline_bounds(outline);
    }
    const char *origin = properties->of[TW_SVG_TRANSFORM_ORIGIN];
    tw_vec offset = *origin
                        ? tw_svg_origin(origin, tw_box_size(box), tw_svg_units_of(properties, 0).em)
                        : (tw_vec){0, 0};
    return tw_affine_about(map, tw_vec_add(box.min, offset));
}

bool tw_svg_enter(const tw_css *css, const tw_svg_element *element, const tw_svg_state *outer,
                  tw_svg_state *out, tw_outline *outline) {
    *outline = (tw_outline){0};
    *out = *outer;
    out->element = element;
    out->outer = outer;
    out->data = NULL;
    if (++out->depth > TW_XML_MAX_DEPTH) {
        return tw_file_fail(css->tree->file,
                            "The SVG file nests its <use> elements too deeply, at line %d.",
                            element->line);
    }
    if (!tw_svg_properties_compute(css, element, outer->element ? &outer->properties : NULL,
                                   &out->properties) ||
        !tw_svg_shape_outline(css->tree->file, out, outline)) {
        return false;
    }
    out->opacity *= tw_svg_fraction(&out->properties, TW_SVG_OPACITY);
    if (element->parent) {
        out->map = tw_affine_compose(outer->map, own_transform(out, outline));
    }
    return true;
}

tw_svg_units tw_svg_diagonal_units(const tw_svg_state *state) {
    return tw_svg_units_of(&state->properties, tw_vec_length(state->viewport) / sqrt(2));
}

tw_vec tw_svg_pair(const tw_svg_state *state, const char *x, const char *y, tw_vec fallback) {
    tw_svg_units across = tw_svg_units_of(&state->properties, state->viewport.x);
    tw_svg_units down = {state->viewport.y, across.em};
    return (tw_vec){tw_svg_length(tw_svg_get(state->element, x), across, fallback.x),
                    tw_svg_length(tw_svg_get(state->element, y), down, fallback.y)};
}
