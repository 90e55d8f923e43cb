/* In the JSON answer each layer keeps its own time, as if it had been sent alone. It takes the
 * scene's fps or steps unless it has its own; the scene's at, from and to are turned into its time.
 */
#include "api/resources/scene.h"

#include "api/picture/picture.h"
#include "api/read/drive.h"
#include "api/read/forecast.h"
#include "base/array.h"
#include "timing/laws/law.h"

enum {
    MAX_LAYERS = 1000,
    MAX_PLAYS = 1000000
};

static const char *const scene_fields[] = {"layers", "duration", NULL};
static const char *const layer_fields[] = {"start", "repeat", "alternate", "style", NULL};

static const tw_subject_kind *kind_of(const tw_node *layer) {
    if (tw_node_field(layer, "keyframes").json) {
        return &tw_morph_subject;
    }
    bool driven =
        tw_node_first_of(layer, tw_pace_fields) || tw_node_first_of(layer, tw_duration_fields);
    return driven ? &tw_motion_subject : &tw_path_subject;
}

static bool read_schedule(const tw_node *layer, tw_playback *out) {
    tw_node start = tw_node_field(layer, "start");
    tw_node repeat = tw_node_field(layer, "repeat");
    tw_node alternate = tw_node_field(layer, "alternate");
    if (!tw_node_number(&start, 0, TW_MAX_DURATION, &out->start) ||
        !tw_node_bool(&alternate, &out->alternate)) {
        return false;
    }
    size_t plays = out->alternate ? 2 : 1;
    if (!json_is_boolean(repeat.json) && !tw_node_whole(&repeat, 1, MAX_PLAYS, &plays)) {
        return tw_node_fail_expected(&repeat, "a number of plays from 1 to 1000000, or true for as "
                                              "long as the scene lasts");
    }
    out->plays = json_is_true(repeat.json) ? INFINITY : (double)plays;
    return true;
}

static bool refuse_scene_fields(const tw_node *layer) {
    const char *const *lists[] = {tw_canvas_fields, tw_range_fields,
                                  (const char *const[]){"precision", NULL}};
    for (size_t i = 0; i < TW_COUNT(lists); i++) {
        const char *key = tw_node_first_of(layer, lists[i]);
        if (key) {
            tw_node field = tw_node_field(layer, key);
            return tw_node_fail(&field, "%s is for the whole scene; move it up beside \"layers\".",
                                key);
        }
    }
    return true;
}

static bool read_layer(const tw_node *layer, const tw_style *base, tw_subject *subject) {
    const char *const *others[] = {layer_fields, NULL};
    if (!tw_node_in_time(layer) || !refuse_scene_fields(layer) ||
        !tw_subject_read(layer, kind_of(layer), others, subject) ||
        !read_schedule(layer, &subject->playback) ||
        (subject->kind->timed && !tw_clock_read(layer, subject->duration, &subject->clock)) ||
        !tw_forecast_frames(layer, subject->duration)) {
        return false;
    }
    tw_node style = tw_node_field(layer, "style");
    subject->style = tw_style_read(&style, base, layer->index);
    return subject->style != NULL;
}

static bool read_layers(const tw_node *root, tw_document *out) {
    tw_node layers = tw_node_field(root, "layers");
    size_t count = json_array_size(layers.json);
    if (count < 1 || count > MAX_LAYERS) {
        return tw_node_fail_expected(&layers, "a list of 1 to 1000 paths, motions or morphs");
    }
    out->subjects = tw_array_create(count, sizeof *out->subjects);
    if (!out->subjects) {
        return tw_node_fail_memory(root);
    }
    out->count = count;
    tw_node style = tw_node_field(root, "style");
    tw_style *base = tw_style_read(&style, NULL, 0);
    bool going = base != NULL;
    for (size_t i = 0; going && i < count; i++) {
        tw_node layer = tw_node_item(&layers, i);
        tw_subject *subject = &out->subjects[i];
        going = read_layer(&layer, base, subject);
        out->duration =
            tw_max(out->duration, tw_playback_end(&subject->playback, subject->duration));
    }
    tw_style_free(base);
    return going;
}

static bool share_clock(const tw_node *root, const tw_timeline *scene, tw_subject *subject) {
    tw_timeline *own = &subject->clock.timeline;
    if (!subject->clock.field) {
        *own = (tw_timeline){scene->kind, scene->fps, scene->count, .duration = subject->duration};
    }
    double start = subject->playback.start;
    own->from = scene->from - start;
    own->to = tw_range_end(scene->to - start, subject->duration);
    if (own->from > own->duration) {
        *own = (tw_timeline){.kind = TW_TIMELINE_AT};
    } else if (own->kind == TW_TIMELINE_AT && !own->at) {
        double *times = tw_array_create(scene->count, sizeof *times);
        if (!times) {
            return tw_node_fail_memory(root);
        }
        for (size_t i = 0; i < scene->count; i++) {
            times[i] = tw_playback_local_time(&subject->playback, subject->duration, scene->at[i]);
        }
        own->at = subject->clock.at = times;
    }
    return true;
}

bool tw_scene_read(const tw_node *root, tw_document *out) {
    const char *const *lists[] = {scene_fields,     tw_clock_fields,  tw_range_fields,
                                  tw_common_fields, tw_canvas_fields, NULL};
    tw_node duration = tw_node_field(root, "duration");
    out->layered = true;
    if (!tw_node_known(root, lists) || !read_layers(root, out) ||
        !tw_node_number(&duration, TW_MIN_DURATION, TW_MAX_DURATION, &out->duration) ||
        !tw_clock_read(root, out->duration, &out->clock)) {
        return false;
    }
    tw_node at = tw_node_field(root, "at");
    double copies = 0;
    for (size_t i = 0; i < out->count; i++) {
        tw_subject *subject = &out->subjects[i];
        copies += subject->kind->timed && at.json ? (double)out->clock.timeline.count : 0;
        if (!tw_node_within(&at, TW_LIMIT_SAMPLES, copies) ||
            (subject->kind->timed && !share_clock(root, &out->clock.timeline, subject))) {
            return false;
        }
    }
    return true;
}

bool tw_scene_write(const tw_document *document, tw_output *out) {
    tw_output_number(out, "{\"duration\":", document->duration);
    for (size_t i = 0; i < document->count; i++) {
        tw_output_text(out, i == 0 ? ",\"layers\":[" : ",");
        if (!document->subjects[i].kind->write(&document->subjects[i], out)) {
            return false;
        }
    }
    tw_output_text(out, "]}");
    return true;
}
