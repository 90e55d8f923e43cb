/* /v1/scene. Each layer is sampled in its own time, as if it had been sent alone. It takes the
 * scene's fps or steps unless it has its own; the scene's at, from and to are converted to its
 * time.
 */
#include "api/check_limits.h"
#include "api/read/drive.h"
#include "api/read/timeline.h"
#include "api/resources/resource.h"
#include "base/array.h"
#include "timing/laws/law.h"

#define MAX_LAYERS 1000
#define MAX_PLAYS 1000000

static bool read_repeat(const tw_node *node, void *record) {
    tw_playback *playback = record;
    size_t plays = 0;
    if (!json_is_boolean(node->json) && !tw_node_integer(node, 1, MAX_PLAYS, &plays)) {
        return tw_node_fail_expected(node, "a number of plays from 1 to 1000000, or true for as "
                                           "long as the scene lasts");
    }
    playback->plays = json_is_true(node->json) ? INFINITY : (double)plays;
    return true;
}

static const tw_field playback_fields[] = {
    {"start", TW_NUMBER(tw_playback, start, 0, TW_MAX_DURATION), TW_DEFAULT(0)},
    {"repeat", .read = read_repeat},
    {"alternate", TW_BOOL(tw_playback, alternate), TW_DEFAULT(false)},
    {"play_for", TW_NUMBER(tw_playback, play_for, TW_MIN_PLAY_FOR, TW_MAX_DURATION)},
    {TW_STYLE_FIELD},
    {0},
};

static const tw_field fields[] = {
    {"layers", .required = true, .members = playback_fields},
    {"duration", TW_NUMBER(tw_timeline, duration, TW_MIN_DURATION, TW_MAX_DURATION)},
    {.include = tw_timeline_fields},
    {.include = tw_range_fields},
    {.include = tw_output_fields},
    {0},
};

/* A field of the scene's that no layer has. */
static bool reject_scene_fields(const tw_node *node) {
    for (void *at = json_object_iter(node->json); at; at = json_object_iter_next(node->json, at)) {
        tw_node field = tw_node_field(node, json_object_iter_key(at));
        if (field.json && !tw_fields_find(playback_fields, field.key, NULL) &&
            (tw_fields_find(tw_output_fields, field.key, NULL) ||
             tw_fields_find(tw_range_fields, field.key, NULL))) {
            return tw_node_fail(&field, "%s is for the whole scene; move it up beside \"layers\".",
                                field.key);
        }
    }
    return true;
}

/* A layer is a morph if it has keyframes, a motion if it has a way to drive, and else a path. */
static bool read_channels(const tw_node *node, tw_layer *out) {
    const tw_resource *resource = &tw_path_resource;
    tw_field layer_fields[] = {
        {.include = tw_path_layer_fields},
        {.include = playback_fields},
        {0},
    };
    if (tw_node_field(node, "keyframes").json) {
        resource = &tw_morph_resource;
        layer_fields[0].include = tw_morph_layer_fields;
    } else if (tw_fields_first_given(node, tw_speed_fields) ||
               tw_fields_first_given(node, tw_duration_fields)) {
        resource = &tw_motion_resource;
        layer_fields[0].include = tw_motion_layer_fields;
    }
    return tw_resource_read_layer(resource, node, layer_fields, out);
}

static bool read_playback(const tw_node *node, tw_playback *out) {
    out->plays = 0;
    bool read = tw_fields_read(node, playback_fields, out);
    if (out->plays == 0) {
        out->plays = out->alternate ? 2 : 1;
    }
    return read;
}

/* Also sets the scene's duration, to the end of the last layer. */
static bool read_list(const tw_node *list, tw_document *out) {
    size_t count = json_array_size(list->json);
    if (count < 1 || count > MAX_LAYERS) {
        return tw_node_fail_expected(list, "a list of 1 to 1000 paths, motions or morphs");
    }
    bool going = tw_document_add_layers(list, count, out) &&
                 tw_style_read(list->parent, NULL, &out->scene_style);
    double *duration = &out->animation.timeline.duration;
    for (size_t i = 0; going && i < count; i++) {
        tw_node node = tw_node_item(list, i);
        tw_layer *layer = &out->layers[i];
        if (i > 0) {
            layer->path.map = layer[-1].path.map; /* all are on the first one's */
        }
        going = tw_node_check_cancel(&node) && reject_scene_fields(&node) &&
                read_channels(&node, layer) && read_playback(&node, &layer->playback) &&
                tw_precheck_frames(&node, layer->duration) &&
                tw_style_read(&node, &out->scene_style, &out->styles[i]);
        out->styles[i].layer = i;
        *duration = tw_max(*duration, tw_playback_end(&layer->playback, layer->duration));
    }
    return going;
}

static bool inherit_timeline(const tw_node *node, const tw_timeline *scene, tw_layer *layer) {
    tw_timeline *own = &layer->timeline;
    if (!tw_fields_first_given(node, tw_timeline_fields)) {
        *own = (tw_timeline){scene->kind, scene->fps, scene->count, .duration = layer->duration};
    }
    const tw_playback *playback = &layer->playback;
    own->speedup =
        tw_playback_speedup(playback, layer->duration) * (scene->speedup > 0 ? scene->speedup : 1);
    own->from = tw_playback_elapsed(playback, layer->duration, scene->from);
    own->to =
        tw_range_end(tw_playback_elapsed(playback, layer->duration, scene->to), layer->duration);
    if (own->from > own->duration) {
        *own = (tw_timeline){.kind = TW_TIMELINE_AT, .at = own->at};
    } else if (own->kind == TW_TIMELINE_AT && !own->at) {
        double *times = tw_array_create(scene->count, sizeof *times);
        if (!times) {
            return tw_node_fail_memory(node);
        }
        for (size_t i = 0; i < scene->count; i++) {
            times[i] = tw_playback_local_time(playback, layer->duration, scene->at[i]);
        }
        own->at = times;
    }
    return true;
}

static bool read_layers(const tw_node *root, tw_document *out) {
    tw_node list = tw_node_field(root, "layers");
    tw_node at = tw_node_field(root, "at");
    tw_timeline *timeline = &out->animation.timeline;
    out->animation.scene = true;
    bool going = tw_fields_reject_unknown(root, fields) && read_list(&list, out) &&
                 tw_fields_read(root, fields, timeline) &&
                 tw_timeline_read(root, timeline->duration, timeline);
    double copied_times = 0;
    for (size_t i = 0; going && i < out->animation.layer_count; i++) {
        tw_node node = tw_node_item(&list, i);
        if (out->layers[i].kind != TW_LAYER_PATH) {
            copied_times += at.json ? (double)timeline->count : 0;
            going = tw_node_check_limit(&at, TW_LIMIT_SAMPLES, copied_times) &&
                    inherit_timeline(&node, timeline, &out->layers[i]);
        }
    }
    return going;
}

const tw_resource tw_scene_resource = {"scene", TW_RESOURCE_SCENE, fields,
                                       .read_layers = read_layers};
