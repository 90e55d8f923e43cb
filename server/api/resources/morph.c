/* /v1/morph */
#include "api/picture/read_artwork.h"
#include "api/read/drive.h"
#include "api/read/easing.h"
#include "api/read/keyframes.h"
#include "api/read/path.h"
#include "api/read/timeline.h"
#include "api/resources/resource.h"
#include "timing/laws/law.h"

typedef struct morph_spec {
    int method, turn, match;
    bool match_given;
    tw_keyframe_settings keyframes;
} morph_spec;

/* In the order of their enums; the matches start at TW_MATCH_AUTO. */
static const char *const methods[] = {"auto", "linear", "vector", "intrinsic", NULL};
static const char *const turns[] = {"shortest", "cw", "ccw", NULL};
static const char *const matches[] = {"auto", "index", NULL};

static const tw_field shape_fields[] = {
    {"keyframes", .required = true, .members = tw_keyframe_fields, .shorthand_for = "shape"},
    {"method", TW_CHOICE(morph_spec, method, methods), TW_DEFAULT(TW_MORPH_AUTO)},
    {"turn", TW_CHOICE(morph_spec, turn, turns), TW_DEFAULT(TW_TURN_SHORTEST)},
    {"match", TW_CHOICE(morph_spec, match, matches), TW_GIVEN(morph_spec, match_given)},
    {"tolerance", TW_POSITIVE(morph_spec, keyframes.tolerance, TW_MAX_RATE)},
    {"fill_rule", TW_CHOICE(morph_spec, keyframes.fill_rule, tw_fill_rule_names)},
    {"closed", TW_BOOL(morph_spec, keyframes.closed), TW_DEFAULT(false)},
    {0},
};

/* With "auto", the layer's spring settles once between each two keyframes. */
static bool read_duration(const tw_node *node, void *record) {
    tw_layer *layer = record;
    size_t keyframes = json_array_size(tw_node_field(node->parent, "keyframes").json);
    bool read = tw_duration_read(node, layer->easing, &layer->duration);
    layer->duration *= tw_node_is_auto(node) && keyframes > 1 ? (double)(keyframes - 1) : 1;
    return read;
}

const tw_field tw_morph_layer_fields[] = {
    {.include = shape_fields},
    {TW_PATH_FIELD},
    {"orient", TW_BOOL(tw_layer, pose.orient), TW_DEFAULT(true)},
    {.include = tw_speed_fields},
    {"easing", TW_EASING(tw_layer, easing)},
    {"duration", .read = read_duration, TW_DEFAULT(1)},
    {.include = tw_timeline_fields},
    {0},
};

static const tw_field fields[] = {
    {.include = tw_morph_layer_fields},
    {.include = tw_output_fields},
    {.include = tw_range_fields},
    {0},
};

/* Makes the motion of a shape that rides a path, if a way to drive is given. */
static bool read_ride(const tw_node *node, tw_layer *out) {
    if (out->path.curve) {
        return tw_drive_read(node, true, out);
    }
    const tw_field *drive = tw_fields_first_given(node, tw_speed_fields);
    tw_node stray = tw_node_field(node, "orient");
    stray = !stray.json && drive ? tw_node_field(node, drive->name) : stray;
    return !stray.json ||
           tw_node_fail(&stray, "%s is for a shape that rides a path, but there is no path.",
                        stray.key);
}

/* Styles are read after their layers, but matching must know whether outlines are filled. The layer
 * may take its fill from the scene. */
static bool read_unfilled(const tw_node *node, bool *out) {
    for (; node; node = node->parent) {
        tw_node style = tw_node_field(node, "style");
        tw_node fill = tw_node_field(&style, "fill");
        if (fill.json) {
            tw_ink ink;
            bool read = tw_ink_read(&fill, &ink);
            *out = ink.color.a == 0;
            return read;
        }
    }
    return true;
}

/* A layer's style is for path data, and for the parts of a file that have no fill of their own. */
static void note_unused_style(const tw_node *node, const tw_outline_channel *channel) {
    bool plain = false;
    bool fill_used = false;
    for (size_t i = 0; i < channel->count; i++) {
        for (size_t k = 0; k < channel->keyframes[i].part_count; k++) {
            plain |= !channel->sources[i].paints[k].artwork;
            fill_used |= channel->sources[i].paints[k].fill.source == TW_INK_STYLE;
        }
    }
    tw_node style = tw_node_field(node, "style");
    if (!plain && !tw_node_field(&style, "marks").json &&
        (tw_node_field(&style, "stroke").json || tw_node_field(&style, "stroke_width").json ||
         (tw_node_field(&style, "fill").json && !fill_used))) {
        tw_notes_add(node->context->notes,
                     "SVG files keep their own fills and strokes. To change them, "
                     "set style.color, or give a keyframe a style.");
    }
}

static bool read_layer(const tw_node *node, tw_layer *out) {
    out->kind = TW_LAYER_MORPH;
    morph_spec spec = {.keyframes.fill_rule = -1};
    if (!tw_fields_read(node, shape_fields, &spec) ||

        !tw_fields_read(node, tw_morph_layer_fields, out) || !read_ride(node, out)) {
        return false;
    }
    out->outline.options = (tw_morph_options){
        .method = (tw_morph_method)spec.method,
        .turn = (tw_turn)spec.turn,
        .match = spec.match_given ? (tw_match)(TW_MATCH_AUTO + spec.match) : TW_MATCH_DEFAULT};
    double ride = out->pose.motion ? tw_motion_duration(out->pose.motion) : 0;
    spec.keyframes.duration_given = tw_node_field(node, "duration").json != NULL;
    spec.keyframes.duration = ride > 0 && !spec.keyframes.duration_given ? ride : out->duration;
    tw_node keyframes = tw_node_field(node, "keyframes");
    if (!read_unfilled(node, &spec.keyframes.unfilled) ||
        !tw_keyframes_read(&keyframes, &spec.keyframes, out)) {
        return false;
    }
    note_unused_style(node, &out->outline);
    out->duration = tw_max(out->duration, ride);
    if (out->path.curve && !out->pose.motion) {
        tw_error error;
        out->pose.motion = tw_motion_eased(out->path.curve, out->duration, NULL, &error);
        if (!(out->pose.motion ? tw_gear_read(node, out) : tw_node_fail_with(node, &error))) {
            return false;
        }
    }
    return tw_timeline_read(node, out->duration, &out->timeline);
}

const tw_resource tw_morph_resource = {"morph", TW_RESOURCE_MORPH, fields,
                                       .read_layer = read_layer};
