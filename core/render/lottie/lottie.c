/* Lottie 1.0, in the pixels of the PNG of the same animation. Each sprite is an asset, and is
 * placed by a layer; neighbouring ops of other kinds share a shape layer. Lottie lists everything
 * from front to back.
 *
 * Members come in After Effects' order, and every layer has `ddd` and `st`: rlottie and lottie-web
 * draw wrongly or not at all without those, though the schema does not ask for them. */
#include "base/array.h"
#include "render/bake/embed.h"
#include "render/bake/key_text.h"
#include "render/cars/sprite.h"
#include "render/layers/cycle.h"
#include "render/lottie/lottie_shape.h"
#include "render/writers.h"

#include <stdlib.h>

/* The rate only sets the unit of time, since players draw between frames. */
#define DEFAULT_FRAME_RATE 30
#define MAX_FRAME_RATE 120
/* Players hold a frame's number in single precision. */
#define MAX_FRAMES 1e6
/* In pixels around a car's precomposition, which clips: for its strokes and their antialiasing. */
#define SPRITE_PADDING 8

typedef enum layer_type {
    PRECOMPOSITION_LAYER = 0,
    SOLID_LAYER = 1,
    IMAGE_LAYER = 2,
    SHAPE_LAYER = 4,
} layer_type;

typedef struct composition {
    tw_lottie_file file; /* writes its layers */
    size_t layer_count;
    tw_vec origin; /* where its shape layers have theirs */
    tw_buffer *assets;
    bool *defined; /* by the sprite's layer */
} composition;

static void write_clip(void *context, const tw_clip *clip);

/* Leaves the layer's transform open. */
static void open_layer(composition *on, layer_type type, const tw_clip *clip) {
    const tw_lottie_file *file = &on->file;
    on->layer_count++;
    tw_buffer_printf(file->out, "%s{\"ddd\":0,\"ind\":%zu,\"ty\":%d,\"sr\":1,\"st\":0",
                     on->layer_count > 1 ? ",\n" : "\n", on->layer_count, type);
    tw_lottie_write_frame(file, ",\"ip\":", clip->first ? -INFINITY : clip->time.min);
    if (clip->last) {
        tw_write_decimal(file->out, ",\"op\":", file->end, 0);
    } else {
        tw_lottie_write_frame(file, ",\"op\":", clip->time.max);
    }
    tw_buffer_text(file->out, ",\"ks\":{");
}

/* Closes the layer's transform. */
static void write_fixed_transform(tw_buffer *out, tw_vec position, tw_vec x_axis, tw_vec y_axis,
                                  double opacity) {
    double width = tw_vec_length(x_axis);
    tw_write_decimal(out, "\"a\":{\"a\":0,\"k\":[0,0]},\"s\":{\"a\":0,\"k\":[", 100 * width, 6);
    tw_write_decimal(out, ",", 100 * tw_vec_cross(x_axis, y_axis) / width, 6);
    tw_write_decimal(out, "]},\"p\":{\"a\":0,\"k\":[", position.x, 2);
    tw_write_decimal(out, ",", position.y, 2);
    tw_write_decimal(out, "]},\"r\":{\"a\":0,\"k\":", tw_atan2(x_axis.y, x_axis.x) * TW_DEGREES, 2);
    tw_write_decimal(out, "},\"o\":{\"a\":0,\"k\":", 100 * opacity, 2);
    tw_buffer_text(out, "}}");
}

static void open_asset(tw_buffer *assets, const char *id, size_t number) {
    tw_buffer_printf(assets, "%s{\"id\":\"%s%zu\"", assets->size > 0 ? ",\n" : "", id, number);
}

static void write_image_asset(const tw_image_file *image, tw_buffer *assets) {
    tw_buffer_printf(assets, ",\"w\":%d,\"h\":%d,\"u\":\"\",\"e\":1,\"p\":\"", image->width,
                     image->height);
    tw_write_data_uri(image, assets);
    tw_buffer_text(assets, "\"}");
}

/* In whole pixels. */
static tw_box precomposition_box(const tw_sprite *sprite) {
    tw_box box = tw_box_inflate(sprite->box, SPRITE_PADDING);
    return (tw_box){{floor(box.min.x), floor(box.min.y)}, {ceil(box.max.x), ceil(box.max.y)}};
}

static void define_sprite(const composition *on, const tw_sprite *sprite) {
    tw_buffer *out = on->assets;
    open_asset(out, "sprite", sprite->layer);
    if (sprite->image) {
        write_image_asset(sprite->image, out);
        return;
    }
    composition inner = {on->file, .origin = tw_vec_scale(precomposition_box(sprite).min, -1)};
    inner.file.out = out;
    inner.file.decimals = TW_STILL_DECIMALS;
    tw_buffer_text(out, ",\"layers\":[");
    out->failed = !tw_bake_still(&sprite->parts, write_clip, &inner, NULL) || out->failed;
    tw_buffer_text(out, "]}");
}

static void write_sprite_layer(composition *on, const tw_clip *clip, const tw_baked_op *op) {
    const tw_sprite *sprite = op->op.sprite;
    if (!on->defined[sprite->layer]) {
        on->defined[sprite->layer] = true;
        define_sprite(on, sprite);
    }
    tw_box box = sprite->image ? sprite->box : precomposition_box(sprite);
    tw_vec size = tw_box_size(box);
    tw_vec scale = sprite->image
                       ? (tw_vec){size.x / sprite->image->width, size.y / sprite->image->height}
                       : (tw_vec){1, 1};
    open_layer(on, sprite->image ? IMAGE_LAYER : PRECOMPOSITION_LAYER, clip);
    tw_lottie_write_transform(&on->file, op, (tw_vec){-box.min.x / scale.x, -box.min.y / scale.y},
                              scale);
    tw_buffer_printf(on->file.out, "},\"refId\":\"sprite%zu\"", sprite->layer);
    if (!sprite->image) {
        tw_buffer_printf(on->file.out, ",\"w\":%.0f,\"h\":%.0f", size.x, size.y);
    }
    tw_buffer_text(on->file.out, "}");
}

static void write_clip(void *context, const tw_clip *clip) {
    composition *on = context;
    tw_buffer *out = on->file.out;
    for (size_t left = clip->op_count; left > 0;) {
        if (clip->ops[left - 1].op.sprite) {
            write_sprite_layer(on, clip, &clip->ops[--left]);
            continue;
        }
        open_layer(on, SHAPE_LAYER, clip);
        write_fixed_transform(out, on->origin, (tw_vec){1, 0}, (tw_vec){0, 1}, 1);
        for (const char *before = ",\"shapes\":["; left > 0 && !clip->ops[left - 1].op.sprite;
             before = ",") {
            tw_buffer_text(out, before);
            tw_lottie_write_group(&on->file, &clip->ops[--left]);
        }
        tw_buffer_text(out, "]}");
    }
}

static void write_underlay(composition *on, const tw_underlay *underlay, const tw_view *view) {
    tw_underlay_layout at;
    if (tw_underlay_lay_out(underlay, view, &at)) {
        open_asset(on->assets, "underlay", 0);
        write_image_asset(&underlay->image, on->assets);
        open_layer(on, IMAGE_LAYER, &(tw_clip){.first = true, .last = true});
        write_fixed_transform(on->file.out, at.origin, at.x_axis, at.y_axis, underlay->opacity);
        tw_buffer_text(on->file.out, ",\"refId\":\"underlay0\"}");
    }
}

static void write_background(composition *on, const tw_canvas *canvas) {
    open_layer(on, SOLID_LAYER, &(tw_clip){.first = true, .last = true});
    write_fixed_transform(on->file.out, (tw_vec){0, 0}, (tw_vec){1, 0}, (tw_vec){0, 1},
                          canvas->background.a / 255.0);
    tw_buffer_printf(on->file.out, ",\"sw\":%d,\"sh\":%d,\"sc\":\"", canvas->width, canvas->height);
    tw_color_write(canvas->background, on->file.out);
    tw_buffer_text(on->file.out, "\"}");
}

static bool write_layers(composition *on, tw_render_context *render, tw_error *error) {
    const tw_animation *animation = render->animation;
    bool going = true;
    for (size_t i = render->pass_count; going && i-- > 0;) {
        bool moves = render->passes[i].moving && tw_bake_has_motion(animation);
        tw_bake_source source = {render, i, tw_render_pass, .overshoot = true};
        on->file.decimals = moves ? tw_bake_decimals(animation->canvas) : TW_STILL_DECIMALS;
        going = moves
                    ? tw_bake(&source, write_clip, on, error)
                    : tw_bake_at(&source, tw_animation_span(animation).max, write_clip, on, error);
    }
    write_underlay(on, &animation->canvas->underlay, &render->view);
    if (animation->canvas->background.a > 0) {
        write_background(on, animation->canvas);
    }
    return going;
}

/* The span is a whole number of frames, at about the document's rate. A player never shows the
 * frame at `op`, so one more is added to show the end, unless that is the start again. Returns the
 * rate. */
static double find_frames(const tw_animation *animation, bool cyclic, tw_lottie_file *file) {
    const tw_timeline *timeline = &animation->timeline;
    double rate = timeline->kind == TW_TIMELINE_FPS ? tw_clamp(timeline->fps, 1, MAX_FRAME_RATE)
                                                    : DEFAULT_FRAME_RATE;
    double seconds = tw_bake_has_motion(animation) ? tw_span_seconds(animation) : 0;
    file->frames = tw_min(ceil(seconds * rate - 1e-6), MAX_FRAMES);
    file->end = tw_max(file->frames + !cyclic, 1);
    return file->frames > 0 ? file->frames / seconds : rate;
}

static bool write_lottie(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                         tw_error *error) {
    tw_buffer layers = {0};
    tw_buffer assets = {0};
    composition on = {{animation, .out = &layers},
                      .assets = &assets,
                      .defined = tw_array_create(animation->layer_count + 1, sizeof(bool))};
    tw_render_context *render = tw_render_context_create(animation, false, cancel, error);
    bool cyclic = false;
    bool written = render && (on.defined || tw_fail_memory(error)) &&
                   tw_render_is_cycle(render, &cyclic, error);
    double rate = find_frames(animation, cyclic, &on.file);
    written = written && write_layers(&on, render, error) && tw_buffer_check(&layers, error) &&
              tw_buffer_check(&assets, error);
    tw_buffer_text(out, "{\"v\":\"5.7.0\",\"ver\":10001,\"fr\":");
    tw_buffer_number(out, rate, 9);
    tw_buffer_printf(
        out, ",\"ip\":0,\"op\":%.0f,\"w\":%d,\"h\":%d,\"nm\":\"%s\",\"ddd\":0,\"assets\":[",
        on.file.end, animation->canvas->width, animation->canvas->height, animation->name);
    tw_buffer_add(out, assets.data, assets.size);
    tw_buffer_text(out, "],\"layers\":[");
    tw_buffer_add(out, layers.data, layers.size);
    tw_buffer_text(out, "]}\n");
    tw_render_context_free(render);
    free(on.defined);
    tw_buffer_free(&layers);
    tw_buffer_free(&assets);
    return written;
}

/* Its text is about three times as long as SVG's, and is copied once. */
static tw_estimate estimate(const tw_animation *animation) {
    tw_estimate size = tw_bake_estimate(animation, tw_bake_has_motion(animation));
    size.cost.bytes *= 3;
    return size;
}

const tw_writer tw_lottie_writer = {estimate, write_lottie};
