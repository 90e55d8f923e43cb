#include "render/layers/computed_style.h"

#include "base/array.h"

/* One for each layer in turn. Neighbours differ in lightness as well as in hue. */
static const struct {
    uint32_t on_light, on_dark;
} palette[] = {
    {0x2f6bed, 0x6ea8ff}, {0xee6a1a, 0xffa057}, {0x0f9d8a, 0x3ed6bf}, {0x9446e0, 0xc596ff},
    {0xd92b73, 0xff7db2}, {0x679c12, 0xaee04e}, {0x0d86b8, 0x55cdf5}, {0xb8860b, 0xf7d154},
};

/* More keypoints than this would bury the curve that they shape. */
#define MAX_KEYPOINTS_SHOWN 65

#define MIN_ZOOM 0.4
/* In pixels. At MIN_ZOOM the margin is a tenth of this, and stays a tenth of any smaller side. */
#define ICON_SIDE 160.0

static tw_color palette_color(const tw_theme *theme, size_t index) {
    index %= TW_COUNT(palette);
    return tw_color_hex(theme->dark ? palette[index].on_dark : palette[index].on_light);
}

tw_theme tw_theme_for(const tw_canvas *canvas) {
    tw_color solid = canvas->background;
    solid.a = 255;
    tw_theme theme = {0};
    theme.background = tw_color_mix(tw_color_hex(0xffffff), solid, canvas->background.a / 255.0);
    theme.dark = tw_color_is_dark(theme.background);
    tw_color contrast = tw_color_hex(theme.dark ? 0xe8edf7 : 0x1b2540);
    theme.text = tw_color_mix(theme.background, contrast, 0.72);
    theme.guide = tw_color_mix(theme.background, contrast, 0.4);
    theme.grid = tw_color_mix(theme.background, contrast, 0.11);
    theme.accent = palette_color(&theme, 1);

    /* Sizes grow in step with the canvas, and shrink more slowly so that a thumbnail stays legible.
     * A car must still fit across a thin banner. */
    tw_canvas defaults = tw_canvas_default();
    double area = (double)canvas->width * canvas->height / defaults.width / defaults.height;
    double by_area = area < 1 ? tw_cbrt(area) : sqrt(area);
    theme.zoom = tw_max(tw_min(by_area, tw_min(canvas->width, canvas->height) / 200.0), MIN_ZOOM);
    /* On an icon's canvas even that would leave nothing inside the margins. */
    theme.zoom *= tw_min(tw_max(canvas->width, canvas->height) / ICON_SIDE, 1);
    theme.show_labels =
        canvas->width >= defaults.width / 3 && canvas->height >= defaults.height / 4;
    return theme;
}

static unsigned path_marks(const tw_path *path) {
    size_t count = 0;
    tw_path_keypoints(path, &count);
    if (count > MAX_KEYPOINTS_SHOWN || tw_path_keypoint_role(path) == TW_KEYPOINTS_MEASURED) {
        return TW_MARK_CURVE;
    }
    bool on_curve = tw_path_keypoint_role(path) == TW_KEYPOINTS_ON_CURVE;
    return TW_MARK_CURVE | TW_MARK_KEYPOINTS | (on_curve ? 0 : TW_MARK_CONTROLS);
}

unsigned tw_style_marks(const tw_animation *animation, const tw_layer *layer, bool overview) {
    if (layer->style->marks_given) {
        return layer->style->marks;
    }
    switch (layer->kind) {
    case TW_LAYER_PATH:
        return path_marks(layer->path.curve) | (layer->path.sampling_given ? TW_MARK_SAMPLES : 0);
    case TW_LAYER_MOTION:
        return path_marks(layer->path.curve) | (overview ? TW_MARK_GHOSTS : 0);
    case TW_LAYER_EASING:
        return TW_MARK_CURVE | TW_MARK_KEYPOINTS | TW_MARK_CONTROLS | TW_MARK_GRID |
               (animation->timeline_given ? TW_MARK_SAMPLES : 0);
    case TW_LAYER_MORPH:
        return TW_MARK_CURVE | (overview ? TW_MARK_KEYFRAMES | TW_MARK_GHOSTS : 0);
    }
    return 0;
}

static size_t count_cars(const tw_animation *animation) {
    size_t count = 0;
    for (size_t i = 0; i < animation->layer_count; i++) {
        count += animation->layers[i].kind == TW_LAYER_MOTION;
    }
    return count;
}

static bool shows(tw_optional_color color) {
    return color.given && color.value.a > 0;
}

tw_computed_style tw_style_compute(const tw_animation *animation, const tw_layer *layer,
                                   const tw_theme *theme, bool overview) {
    const tw_style *style = layer->style;
    bool morph = layer->kind == TW_LAYER_MORPH;
    tw_computed_style computed = {.marks = tw_style_marks(animation, layer, overview),
                                  .fill = style->fill.value};
    computed.color = computed.last_color = palette_color(theme, style->layer);
    if (shows(style->stroke)) {
        computed.color = computed.last_color = style->stroke.value;
    } else if (morph && shows(style->fill)) {
        tw_color edge = tw_color_hex(theme->dark ? 0xffffff : 0x000000);
        computed.color = computed.last_color = tw_color_mix(style->fill.value, edge, 0.3);
    } else if (animation->layer_count == 1) {
        computed.last_color = tw_color_hex(theme->dark ? 0xff7d92 : 0xe5395f);
    }
    computed.stroke = style->stroke.given ? style->stroke.value : computed.color;
    if (morph && !style->fill.given) {
        /* A solid tint, since a GIF has no half-transparent pixels. */
        computed.fill = tw_color_mix(theme->background, computed.color, 0.24);
    }
    computed.width = tw_style_stroke_width(style, theme->zoom);

    /* Where there are several cars, each matches its road. */
    computed.paint = count_cars(animation) > 1
                         ? computed.color
                         : tw_color_hex(tw_car_models[style->car->model].paint);
    if (style->car_color.given) {
        computed.paint = style->car_color.value;
    }
    return computed;
}
