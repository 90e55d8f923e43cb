/* A gradient is sampled on a grid over the shape's box. Its focus and spread method are ignored. */
#include "api/input/svg/paint.h"

#include "render/color/color_parse.h"

#include <strings.h>

#define GRID_SIDE 8
/* Inkscape chains two gradients by `href`. The limit also ends a cycle. */
#define MAX_TEMPLATES 8
#define PATTERN_GREY 0x808080

/* A gradient, then those that it takes missing attributes and stops from. */
typedef struct gradient {
    const tw_svg_element *chain[MAX_TEMPLATES];
    size_t count;
    tw_svg_units across, down;
} gradient;

static bool is_gradient(const tw_svg_element *element) {
    return tw_svg_is(element, "linearGradient") || tw_svg_is(element, "radialGradient");
}

static const char *attribute(const gradient *g, const char *name, const char *fallback) {
    for (size_t i = 0; i < g->count; i++) {
        const char *value = tw_svg_get(g->chain[i], name);
        if (value) {
            return value;
        }
    }
    return fallback;
}

static tw_vec point(const gradient *g, const char *x, const char *x_fallback, const char *y,
                    const char *y_fallback) {
    return (tw_vec){tw_svg_length(attribute(g, x, x_fallback), g->across, 0),
                    tw_svg_length(attribute(g, y, y_fallback), g->down, 0)};
}

/* The gradient's parameter, from 0 to 1, at each point of the grid. */
static void sample(gradient *g, const tw_svg_state *state, tw_box bounds, double *out) {
    bool user_space = strcmp(attribute(g, "gradientUnits", ""), "userSpaceOnUse") == 0;
    tw_vec whole = user_space ? state->viewport : (tw_vec){1, 1};
    bounds = user_space ? bounds : (tw_box){{0, 0}, {1, 1}};
    g->across = tw_svg_units_of(&state->properties, whole.x);
    g->down = (tw_svg_units){whole.y, g->across.em};
    tw_affine map;
    tw_svg_transform(attribute(g, "gradientTransform", "none"), &map);

    bool radial = tw_svg_is(g->chain[0], "radialGradient");
    tw_vec origin = radial ? point(g, "cx", "50%", "cy", "50%") : point(g, "x1", "0", "y1", "0");
    tw_vec axis = tw_vec_sub(point(g, "x2", "100%", "y2", "0"), origin);
    double radius = tw_svg_length(attribute(g, "r", "50%"), g->across, 0);
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        int row = i / GRID_SIDE;
        tw_vec at = {tw_lerp(bounds.min.x, bounds.max.x, (i % GRID_SIDE + 0.5) / GRID_SIDE),
                     tw_lerp(bounds.min.y, bounds.max.y, (row + 0.5) / GRID_SIDE)};
        at = tw_vec_sub(tw_affine_unmap(map, at), origin);
        double t =
            radial ? tw_vec_length(at) / radius : tw_vec_dot(at, axis) / tw_vec_dot(axis, axis);
        out[i] = isfinite(t) ? tw_clamp(t, 0, 1) : 1;
    }
}

/* False for a `currentColor` that the file does not set. */
static bool color_of(const tw_svg_properties *properties, const char *text, tw_color *out) {
    *out = tw_color_hex(0);
    bool current = strcasecmp(text, "currentColor") == 0;
    return tw_color_parse(current ? properties->of[TW_SVG_COLOR] : text, out) || !current;
}

/* Red, green and blue times alpha, and alpha. */
typedef struct premultiplied {
    double v[4];
} premultiplied;

static void accumulate(premultiplied *sum, tw_color color, double weight) {
    double alpha = weight * color.a / 255;
    sum->v[0] += color.r * alpha;
    sum->v[1] += color.g * alpha;
    sum->v[2] += color.b * alpha;
    sum->v[3] += alpha;
}

/* Adds the colour at each of `samples`, taking the children of `holder` as the stops. */
static bool sum_stops(const tw_css *css, const tw_svg_state *state, const tw_svg_element *holder,
                      const double *samples, premultiplied *sum) {
    double last_offset = -1;
    tw_color last = {0};
    for (const tw_svg_element *stop = holder->first_child; stop; stop = stop->next) {
        tw_svg_properties properties;
        if (!tw_svg_properties_compute(css, stop, &state->properties, &properties)) {
            return false;
        }
        if (!tw_svg_is(stop, "stop")) {
            continue;
        }
        double offset = tw_svg_length(tw_svg_get(stop, "offset"), (tw_svg_units){1, 1}, 0);
        offset = tw_clamp(offset, tw_max(last_offset, 0), 1);
        tw_color color;
        color_of(&properties, properties.of[TW_SVG_STOP_COLOR], &color);
        color = tw_color_fade(color, tw_svg_fraction(&properties, TW_SVG_STOP_OPACITY));
        for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
            if (samples[i] >= last_offset && samples[i] < offset) {
                double u =
                    last_offset < 0 ? 1 : (samples[i] - last_offset) / (offset - last_offset);
                accumulate(sum, last, 1 - u);
                accumulate(sum, color, u);
            }
        }
        last_offset = offset;
        last = color;
    }
    for (int i = 0; i < GRID_SIDE * GRID_SIDE; i++) {
        accumulate(sum, last, samples[i] >= last_offset);
    }
    return true;
}

static bool mean_color(const tw_css *css, const tw_svg_state *state, const tw_svg_element *server,
                       tw_box bounds, tw_color *out) {
    gradient g = {0};
    const tw_svg_element *holder = server;
    for (; g.count < MAX_TEMPLATES && is_gradient(server);
         server = tw_svg_href(css->tree, server)) {
        g.chain[g.count++] = server;
        holder = holder->first_child ? holder : server;
        if (!tw_svg_spend(css->tree, server->size + (size_t)GRID_SIDE * GRID_SIDE)) {
            return false;
        }
    }
    double samples[GRID_SIDE * GRID_SIDE];
    sample(&g, state, bounds, samples);
    premultiplied sum = {0};
    if (!sum_stops(css, state, holder, samples, &sum)) {
        return false;
    }
    double weight = tw_max(sum.v[3], 1e-9);
    *out = (tw_color){(uint8_t)lround(sum.v[0] / weight), (uint8_t)lround(sum.v[1] / weight),
                      (uint8_t)lround(sum.v[2] / weight),
                      (uint8_t)lround(255 * sum.v[3] / (GRID_SIDE * GRID_SIDE))};
    return true;
}

bool tw_svg_paint_of(const tw_css *css, const tw_svg_state *state, tw_svg_property property,
                     tw_box bounds, tw_svg_flat_paint *out) {
    const tw_svg_properties *properties = &state->properties;
    const char *text = properties->of[property];
    tw_notes *notes = css->tree->file->notes;
    *out = (tw_svg_flat_paint){0};
    const tw_svg_element *server = tw_svg_url(css->tree, text);
    if (!*text) {
        *out = (tw_svg_flat_paint){.unset = true, .color = tw_color_hex(0)};
    } else if (is_gradient(server)) {
        tw_notes_add(notes, "Each gradient in the SVG file is taken as one colour, its mean.");
        if (!mean_color(css, state, server, bounds, &out->color)) {
            return false;
        }
    } else if (tw_svg_is(server, "pattern")) {
        tw_notes_add(notes, "Each pattern in the SVG file is taken as plain grey.");
        out->color = tw_color_hex(PATTERN_GREY);
    } else {
        if (strncmp(text, "url(", 4) == 0) {
            tw_notes_add(notes, "The paint %.60s is not in the SVG file; nothing is fetched.",
                         text);
            text += strcspn(text, ")");
            text += strspn(text, ")" TW_SVG_SPACES);
        }
        if (*text && strcasecmp(text, "none") != 0) {
            out->current = !color_of(properties, text, &out->color);
        }
    }
    if (out->color.a > 0) {
        out->opacity = tw_svg_fraction(properties, property == TW_SVG_FILL ? TW_SVG_FILL_OPACITY
                                                                           : TW_SVG_STROKE_OPACITY);
    }
    return true;
}
