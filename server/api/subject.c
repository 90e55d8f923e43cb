#include "api/subject.h"

#include "api/picture/picture.h"

#include <stdlib.h>

tw_cost tw_subject_build_cost(const tw_subject *subject) {
    const tw_keyframes *keyframes = &subject->keyframes;
    return keyframes->count > 0
               ? tw_morph_cost(keyframes->items, keyframes->count, subject->options)
               : (tw_cost){0, 0};
}

bool tw_subject_build(tw_subject *subject, const tw_cancel *cancel, tw_error *error) {
    const tw_keyframes *keyframes = &subject->keyframes;
    if (keyframes->count == 0 || subject->morph) {
        return true;
    }
    subject->morph =
        tw_morph_create(keyframes->items, keyframes->count, subject->options, cancel, error);
    return subject->morph != NULL;
}

size_t tw_subject_vertices(const tw_subject *subject) {
    const tw_keyframes *keyframes = &subject->keyframes;
    return keyframes->count > 0
               ? tw_morph_vertex_estimate(keyframes->items, keyframes->count, subject->options)
               : 0;
}

tw_layer tw_subject_layer(const tw_subject *subject) {
    return (tw_layer){
        .kind = subject->kind->layer,
        .path = subject->path,
        .sampling = subject->sampled_by ? &subject->sampling : NULL,
        .motion = subject->motion,
        .easing = subject->easing,
        .morph = subject->morph,
        .morph_vertices = tw_subject_vertices(subject),
        .orient = subject->orient,
        .duration = subject->duration,
        .playback = subject->playback,
        .style = subject->style,
    };
}

void tw_subject_free(tw_subject *subject) {
    tw_morph_free(subject->morph);
    tw_keyframes_free(&subject->keyframes);
    tw_motion_free(subject->motion);
    tw_easing_free(subject->easing);
    free(subject->distances);
    tw_path_free(subject->path);
    tw_style_free(subject->style);
    tw_clock_free(&subject->clock);
    *subject = (tw_subject){0};
}
