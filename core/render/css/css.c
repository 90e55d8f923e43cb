/* A stylesheet for one class, with no script. An easing is its timing function, a motion moves its
 * centre, and a morph clips it. The class itself holds the last key, which is what shows when the
 * animation is over, or when the reader prefers reduced motion. */
#include "render/bake/key_text.h"
#include "render/css/clip_region.h"
#include "render/css/css_keyframes.h"
#include "render/layers/painter.h"
#include "render/writers.h"
#include "timing/easing.h"
#include "timing/motion.h"

#include <assert.h>

#define MAX_PROPERTIES 2
/* The element's size is not known. Its angle is held to the tolerance at this many pixels from its
 * centre, which is about a fifth of a degree. */
#define ELEMENT_RADIUS 60
/* A stroke's polygon has this many points for each vertex of its line. */
#define POINTS_PER_VERTEX 10

typedef struct stylesheet {
    tw_css_property properties[MAX_PROPERTIES];
    size_t count;
} stylesheet;

static void write_reduced_motion(const char *name, const char *declarations, tw_buffer *out) {
    tw_buffer_printf(out, "@media (prefers-reduced-motion: reduce) {\n  .%s { %s }\n}\n", name,
                     declarations);
}

static void write_easing(const tw_animation *animation, tw_buffer *out) {
    tw_buffer_printf(out, ".%s {\n  animation-timing-function: ", animation->name);
    tw_easing_write_css(animation->layers->easing, out);
    tw_buffer_text(out, ";\n  transition-timing-function: ");
    tw_easing_write_css(animation->layers->easing, out);
    tw_buffer_text(out, ";\n}\n");
    /* The durations are set by the page's own rules, wherever those stand. */
    write_reduced_motion(animation->name,
                         "animation-duration: 0s !important; transition-duration: 0s !important;",
                         out);
}

/* The pose alone, however the car is drawn, and however far off the canvas it is. */
static bool draw_pose(tw_render_context *render, size_t pass, double t, tw_display_list *list,
                      tw_error *error) {
    static const tw_sprite element = {.radius = ELEMENT_RADIUS};
    const tw_layer *layer = render->passes[pass].state->layer;
    tw_sample at = tw_motion_at(layer->pose.motion, t).at;
    double heading = render->view.scale.y < 0 ? -at.heading : at.heading;
    tw_draw_op op = {TW_DRAW_CAR, .sprite = &element,
                     .angle = (layer->pose.orient ? heading : 0) + layer->style->car_angle,
                     .first = list->element_count};
    tw_display_list_add_element(list, TW_VERB_MOVE,
                                tw_view_map(&render->view, tw_sample_point(at)));
    tw_display_list_add_op(list, op);
    return tw_cancel_check(render->cancel, error) && (!list->failed || tw_fail_memory(error));
}

static void add_clip(void *context, const tw_clip *clip) {
    stylesheet *sheet = context;
    for (size_t i = 0; i < sheet->count; i++) {
        tw_css_property_add(&sheet->properties[i], clip);
    }
}

static const char *keyframes_suffix(const tw_css_property *property) {
    return property->channel == TW_CHANNEL_OUTLINE    ? "shape"
           : property->channel == TW_CHANNEL_POSITION ? "move"
                                                      : "turn";
}

static void write_animations(const stylesheet *sheet, const tw_animation *animation,
                             tw_buffer *out) {
    const char *before = "  animation: ";
    for (const tw_css_property *each = sheet->properties; each < sheet->properties + sheet->count;
         each++) {
        if (each->key_count > 1) {
            tw_buffer_printf(out, "%s%s-%s", before, animation->name, keyframes_suffix(each));
            tw_write_decimal(out, " ", tw_span_seconds(animation), 7);
            unsigned plays = animation->canvas->plays;
            tw_buffer_text(out, plays == 0 ? "s linear infinite both" : "s linear ");
            if (plays > 0) {
                tw_buffer_printf(out, "%u both", plays);
            }
            before = ", ";
        }
    }
    tw_buffer_text(out, before[0] == ',' ? ";\n" : "");
}

static void write_sheet(const stylesheet *sheet, const tw_animation *animation, tw_buffer *out) {
    const tw_css_property *end = sheet->properties + sheet->count;
    tw_buffer_printf(out, ".%s {\n", animation->name);
    if (animation->layers->kind == TW_LAYER_MORPH) {
        tw_buffer_printf(out, "  aspect-ratio: %d / %d;\n", animation->canvas->width,
                         animation->canvas->height);
    } else {
        /* `transform` applies before `rotate` and `translate`, so they act on the centre. */
        tw_buffer_text(out, "  position: absolute;\n  left: 0;\n  top: 0;\n  transform-origin: 0 "
                            "0;\n  transform: translate(-50%, -50%);\n");
    }
    for (const tw_css_property *each = sheet->properties; each < end; each++) {
        tw_buffer_text(out, "  ");
        tw_buffer_add(out, each->declaration.data, each->declaration.size);
        tw_buffer_text(out, ";\n");
        out->failed = out->failed || each->rules.failed || each->declaration.failed;
    }
    write_animations(sheet, animation, out);
    tw_buffer_text(out, "}\n");
    write_reduced_motion(animation->name, "animation: none;", out);
    for (const tw_css_property *each = sheet->properties; each < end; each++) {
        if (each->key_count > 1) {
            tw_buffer_printf(out, "@keyframes %s-%s {\n", animation->name, keyframes_suffix(each));
            tw_buffer_add(out, each->rules.data, each->rules.size);
            tw_buffer_text(out, "}\n");
        }
    }
}

static bool write_css(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *out,
                      tw_error *error) {
    assert(animation->layer_count == 1);
    if (tw_animation_is_graph(animation)) {
        write_easing(animation, out);
        return true;
    }
    tw_render_context *render = tw_render_context_create(animation, false, cancel, error);
    if (!render) {
        return false;
    }
    bool morph = animation->layers->kind == TW_LAYER_MORPH;
    stylesheet sheet = {
        {{animation, morph ? TW_CHANNEL_OUTLINE : TW_CHANNEL_POSITION, .last_offset = -1},
         {animation, TW_CHANNEL_ANGLE, .last_offset = -1}},
        morph ? 1 : 2};
    size_t pass = render->pass_count - 1;
    while (!render->passes[pass].moving) {
        pass--;
    }
    tw_bake_source source = {render, pass, morph ? tw_clip_region_draw : draw_pose,
                             .lines_only = true, .overshoot = true};
    bool baked =
        tw_bake_has_motion(animation)
            ? tw_bake(&source, add_clip, &sheet, error)
            : tw_bake_at(&source, tw_animation_span(animation).max, add_clip, &sheet, error);
    if (baked) {
        write_sheet(&sheet, animation, out);
    }
    for (size_t i = 0; i < MAX_PROPERTIES; i++) {
        tw_css_property_free(&sheet.properties[i]);
    }
    tw_render_context_free(render);
    return baked;
}

static tw_estimate estimate(const tw_animation *animation) {
    tw_estimate size = tw_bake_estimate(animation, !tw_animation_is_graph(animation));
    double factor = animation->layers->kind == TW_LAYER_MORPH ? POINTS_PER_VERTEX / 2.0 : 1;
    size.cost = (tw_cost){size.cost.seconds * factor, size.cost.bytes * factor};
    return size;
}

const tw_writer tw_css_writer = {estimate, write_css};
