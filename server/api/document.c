#include "api/document.h"

#include "api/picture/picture.h"
#include "api/read/path.h"
#include "api/resources/scene.h"
#include "base/array.h"

#include <stdlib.h>

#define DEFAULT_DIGITS 10

enum {
    MAX_FIELD_LISTS = 12
};

const char *const tw_common_fields[] = {"precision", "style", NULL};

bool tw_subject_read(const tw_node *node, const tw_subject_kind *kind,
                     const char *const *const *others, tw_subject *subject) {
    const char *const *lists[MAX_FIELD_LISTS] = {0};
    size_t count = 0;
    for (; kind->fields[count]; count++) {
        lists[count] = kind->fields[count];
    }
    if (kind->timed) {
        lists[count++] = tw_clock_fields;
    }
    for (; *others; others++) {
        lists[count++] = *others;
    }
    subject->kind = kind;
    subject->playback = (tw_playback){.plays = 1};
    if (tw_node_known(node, lists)) {
        return kind->read(node, subject);
    }
    const char *misplaced =
        kind->layer <= TW_LAYER_MOTION ? tw_node_first_of(node, tw_path_object_fields) : NULL;
    if (misplaced) {
        tw_node field = tw_node_field(node, misplaced);
        tw_node_report(&field,
                       "\"%s\" is not a field here; it goes inside \"path\", as in {\"path\": "
                       "{\"points\": [[0, 0], [100, 50]], \"tension\": 0.5}}.",
                       misplaced);
    }
    return false;
}

static bool read_single(const tw_node *root, const tw_subject_kind *kind, tw_document *out) {
    out->subjects = tw_array_create(1, sizeof *out->subjects);
    if (!out->subjects) {
        return tw_node_fail_memory(root);
    }
    out->count = 1;
    tw_subject *subject = out->subjects;
    const char *const *others[] = {tw_common_fields, tw_canvas_fields,
                                   kind->timed ? tw_range_fields : NULL, NULL};
    if (!tw_subject_read(root, kind, others, subject) ||
        (kind->timed && !tw_clock_read(root, subject->duration, &subject->clock))) {
        return false;
    }
    out->duration = subject->duration;
    tw_node style = tw_node_field(root, "style");
    subject->style = tw_style_read(&style, NULL, 0);
    return subject->style != NULL;
}

bool tw_document_read(const tw_node *root, const tw_subject_kind *kind, tw_document *out) {
    size_t digits = DEFAULT_DIGITS;
    tw_node precision = tw_node_field(root, "precision");
    if (!(kind ? read_single(root, kind, out) : tw_scene_read(root, out)) ||
        !tw_node_whole(&precision, 1, 17, &digits)) {
        return false;
    }
    out->digits = (int)digits;
    out->canvas = tw_canvas_read(root, out->duration);
    return out->canvas != NULL;
}

const tw_clock *tw_document_clock(const tw_document *document) {
    return document->layered ? &document->clock : &document->subjects[0].clock;
}

void tw_document_free(tw_document *document) {
    for (size_t i = 0; i < document->count; i++) {
        tw_subject_free(&document->subjects[i]);
    }
    free(document->subjects);
    tw_clock_free(&document->clock);
    tw_canvas_free(document->canvas);
    *document = (tw_document){0};
}
