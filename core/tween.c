/* The public functions for morphs, which keep the internal structs out of the ABI. The rest of
 * tween.h is defined beside the code that does the work. */
#include "tween.h"

#include "base/array.h"
#include "curve/splines/points.h"
#include "curve/svg_parse.h"
#include "morph/morph.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool read_shape(const char *data, size_t index, tw_shape *shape, tw_error *error) {
    tw_outline outline;
    tw_svg_limits limits = {SIZE_MAX, TW_MAX_COORDINATE};
    bool read = tw_svg_parse(data, strlen(data), limits, &outline, NULL, error) &&
                tw_shape_from_outline(&outline, 0, SIZE_MAX, NULL, shape, error);
    tw_outline_free(&outline);
    if (!read && error) {
        snprintf(error->field, sizeof error->field, "shapes/%zu", index);
    }
    return read;
}

tw_morph *tw_morph_svg(const char *const *shapes, size_t count, tw_error *error) {
    if (count < 2) {
        tw_error_set(error, TW_INVALID, "shapes", "a morph needs at least 2 shapes, not %zu",
                     count);
        return NULL;
    }
    tw_keyframe *keyframes = tw_array_create(count, sizeof *keyframes);
    if (!keyframes) {
        tw_fail_memory(error);
        return NULL;
    }
    bool read = true;
    for (size_t i = 0; read && i < count; i++) {
        keyframes[i].time = (double)i;
        read = read_shape(shapes[i], i, &keyframes[i].shape, error);
    }
    tw_morph *morph =
        read ? tw_morph_create(keyframes, count, (tw_morph_options){0}, NULL, error) : NULL;
    for (size_t i = 0; i < count; i++) {
        tw_shape_free(&keyframes[i].shape);
    }
    free(keyframes);
    return morph;
}

bool tw_morph_at(const tw_morph *morph, double t, tw_ring_sink *sink, void *context,
                 tw_error *error) {
    tw_frame frame = {0};
    bool made = tw_morph_frame(morph, t, &frame, error);
    for (size_t i = 0; made && i < frame.shape.ring_count; i++) {
        tw_ring ring = frame.shape.rings[i];
        sink(context, ring.points, ring.count, ring.closed);
    }
    tw_frame_free(&frame);
    return made;
}
