#include "render/cars/sprite.h"

#include "curve/flatten.h"
#include "curve/svg_parse.h"
#include "render/figure/path_builder.h"

/* In pixels. The first is a user's car's longer side by default: as long as a sedan. The second
 * holds back a sliver that is far wider than the length that it was given. */
#define OWN_CAR_SIZE 54
#define WIDEST_CAR 8192

/* In the car's own units. */
static tw_box car_box(const tw_car *car) {
    if (car->kind == TW_CAR_OUTLINE) {
        return tw_outline_bounds(&car->outline);
    }
    if (car->kind == TW_CAR_ARTWORK) {
        return tw_artwork_bounds(&car->artwork);
    }
    if (car->kind == TW_CAR_IMAGE) {
        return (tw_box){{0, 0}, {car->image.width, car->image.height}};
    }
    const tw_car_model *model = &tw_car_models[car->model];
    return (tw_box){{-model->length / 2, -model->width / 2}, {model->length / 2, model->width / 2}};
}

static double car_scale(const tw_style *style, tw_vec size, double zoom) {
    if (style->car_size.given) {
        return tw_min(style->car_size.value / size.x, WIDEST_CAR / size.y);
    }
    bool model = style->car->kind == TW_CAR_MODEL;
    double longest = model ? tw_car_models[style->car->model].size : OWN_CAR_SIZE;
    return zoom * longest / tw_max(size.x, size.y);
}

tw_vec tw_sprite_size(const tw_style *style, double zoom) {
    tw_vec size = tw_box_size(car_box(style->car));
    return tw_vec_scale(size, car_scale(style, size, zoom));
}

static void add_part(tw_sprite *sprite, const tw_view *view, const tw_outline *outline,
                     tw_draw_op op) {
    tw_path_builder builder = tw_builder_begin(&sprite->parts, view, op);
    tw_builder_outline(&builder, outline);
    tw_builder_end(&builder);
}

static bool add_model(tw_sprite *sprite, const tw_view *view, const tw_car_model *model,
                      tw_color paint, tw_error *error) {
    const tw_svg_limits unlimited = {SIZE_MAX, INFINITY};
    bool parsed = true;
    for (size_t i = 0; parsed && i < model->part_count; i++) {
        const tw_car_part *part = &model->parts[i];
        tw_color fill = part->fill == TW_CAR_PAINT ? paint : tw_color_hex(part->fill);
        tw_outline outline = {0};
        parsed = tw_svg_parse(part->d, strlen(part->d), unlimited, &outline, NULL, error);
        if (parsed) {
            tw_draw_op op = tw_filled(tw_color_fade(fill, part->opacity));
            op.winds_one_way = true;
            add_part(sprite, view, &outline, op);
        }
        tw_outline_free(&outline);
    }
    return parsed;
}

/* `car_color` paints whatever has no colour of its own. */
static void add_artwork(tw_sprite *sprite, const tw_view *view, const tw_style *style) {
    const tw_artwork *artwork = &style->car->artwork;
    tw_optional_color own = style->car_color;
    double overhang = 0;
    for (size_t i = 0; i < artwork->count; i++) {
        tw_draw_op op =
            tw_artwork_op(&artwork->parts[i].paint, own.given ? own.value : tw_color_hex(0),
                          own.given ? own.value : tw_style_current_color(style), view->scale.x);
        op.even_odd = artwork->parts[i].even_odd;
        op.fill_is_current &= !own.given;
        op.stroke_is_current &= !own.given;
        add_part(sprite, view, &artwork->parts[i].outline, tw_draw_op_simplify(op));
        overhang = tw_max(overhang, tw_draw_op_reach(&op) - op.width / 2);
    }
    /* Miters and square caps can reach out of the box. */
    sprite->radius += overhang;
}

bool tw_sprite_init(const tw_style *style, tw_color paint, double zoom, tw_sprite *out,
                    tw_error *error) {
    const tw_car *car = style->car;
    tw_box box = car_box(car);
    tw_vec size = tw_box_size(box);
    double scale = car_scale(style, size, zoom);
    tw_view view = {.centre = {box.min.x + (0.5 + style->car_shift.x) * size.x,
                               box.min.y + (0.5 + style->car_shift.y) * size.y},
                    .scale = {scale, scale}};
    view.canvas = (tw_box){tw_view_map(&view, box.min), tw_view_map(&view, box.max)};

    *out = (tw_sprite){.layer = style->layer, .box = view.canvas};
    out->radius = tw_vec_length(
        (tw_vec){tw_max(-out->box.min.x, out->box.max.x), tw_max(-out->box.min.y, out->box.max.y)});
    if (car->kind == TW_CAR_IMAGE) {
        out->image = &car->image;
    } else if (car->kind == TW_CAR_OUTLINE) {
        add_part(out, &view, &car->outline, tw_filled(paint));
    } else if (car->kind == TW_CAR_ARTWORK) {
        add_artwork(out, &view, style);
    } else if (!add_model(out, &view, &tw_car_models[car->model], paint, error)) {
        return false;
    }
    return !out->parts.failed || tw_fail_memory(error);
}

void tw_sprite_free(tw_sprite *sprite) {
    tw_display_list_free(&sprite->parts);
}
