/* Morphs from specs, and their frames through callbacks, which keeps frames out of the ABI. */
#include "morph/morph.h"

#include "base/array.h"
#include "curve/splines/points.h"
#include "public/path.h"
#include "public/spec.h"
#include "timing/laws/law.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The service's default limit too. It keeps a tolerance that is far too fine from filling memory.
 */
#define DEFAULT_MAX_VERTICES 1000000

TW_SPEC_ENDS_WITH(tw_keyframe_spec, anchor_count);
TW_SPEC_ENDS_WITH(tw_morph_spec, tolerance);

enum {
    POINTS,
    PATH_DATA
};

#define MEMBER(name) TW_SPEC_MEMBER(tw_keyframe_spec, name)

static const tw_spec_member members[] = {
    {MEMBER(points), 1 << POINTS},      {MEMBER(count), 1 << POINTS}, {MEMBER(breaks), 1 << POINTS},
    {MEMBER(break_count), 1 << POINTS}, {MEMBER(open), 1 << POINTS},  {0},
};

/* What a keyframe points to. */
typedef struct source {
    tw_outline outline;
    tw_part part;
} source;

typedef struct reader {
    tw_morph_spec spec;
    size_t vertices_left;
    const tw_cancel *cancel;
    tw_error *error;
} reader;

static bool read_points(const tw_keyframe_spec *spec, tw_shape *out, tw_error *error) {
    size_t min_count = spec->open ? 2 : 3;
    if (!tw_check_open_or_closed(spec->open, spec->closed, error)) {
        return false;
    }
    if (spec->count < min_count) {
        return tw_fail(error, TW_INVALID, "points",
                       "a keyframe needs svg, or at least %zu points, not %zu", min_count,
                       spec->count);
    }
    if (!tw_points_check(spec->points, spec->count, error) ||
        !tw_check_breaks(spec->breaks, spec->break_count, spec->count, min_count, error)) {
        return false;
    }
    tw_shape given = {tw_array_create(spec->break_count + 1, sizeof(tw_ring)),
                      spec->break_count + 1};
    if (!given.rings) {
        return tw_fail_memory(error);
    }
    for (size_t i = 0, start = 0; i < given.ring_count; start += given.rings[i++].count) {
        size_t end = i < spec->break_count ? spec->breaks[i] : spec->count;
        given.rings[i] = (tw_ring){(tw_vec *)spec->points + start, end - start, !spec->open};
    }
    bool copied = tw_shape_copy(&given, out, error);
    free(given.rings);
    return copied;
}

static bool read_path_data(reader *self, const tw_keyframe_spec *spec, source *own, tw_shape *out) {
    if (!tw_outline_from_svg("svg", spec->svg, &own->outline, self->error) ||
        !tw_shape_from_outline(&own->outline, self->spec.tolerance, self->vertices_left,
                               self->cancel, out, self->error)) {
        return false;
    }
    for (size_t i = 0; i < out->ring_count; i++) {
        out->rings[i].closed |= spec->closed;
    }
    own->part.outline = &own->outline;
    self->vertices_left -= tw_shape_vertex_count(out);
    return true;
}

static bool check_anchors(const tw_keyframe_spec *spec, bool last, tw_error *error) {
    if (!tw_spec_check_list("anchors", spec->anchors, spec->anchor_count, error)) {
        return false;
    }
    for (size_t i = 0; i < spec->anchor_count; i++) {
        tw_anchor anchor = spec->anchors[i];
        if (!tw_point_in_range(anchor.from) || !tw_point_in_range(anchor.to)) {
            return tw_fail_item(
                error, "anchors", i,
                "anchors[%zu] is (%g, %g) to (%g, %g); coordinates must be within ±%g", i,
                anchor.from.x, anchor.from.y, anchor.to.x, anchor.to.y, TW_MAX_COORDINATE);
        }
    }
    return !last || spec->anchor_count == 0 ||
           tw_fail(error, TW_INVALID, "anchors",
                   "anchors lead to the next keyframe, so the last can have none");
}

static bool read_keyframe(reader *self, size_t index, tw_keyframe *out, source *own) {
    tw_error *error = self->error;
    size_t size = self->spec.keyframe_size;
    tw_keyframe_spec spec;
    if (!tw_spec_copy("keyframe_size", (const char *)self->spec.keyframes + index * size, size,
                      &spec, sizeof spec, error) ||
        !tw_cancel_check(self->cancel, error)) {
        return false;
    }
    own->part = (tw_part){
        .tolerance = self->spec.tolerance, .fill_rule = spec.fill_rule, .unfilled = spec.unfilled};
    *out = (tw_keyframe){.point_list = !spec.svg && spec.break_count == 0,
                         .time = self->spec.times ? self->spec.times[index] : (double)index,
                         .easing = spec.easing ? spec.easing : self->spec.easing,
                         .parts = &own->part,
                         .part_count = 1,
                         .anchors = spec.anchors,
                         .anchor_count = spec.anchor_count};
    bool read =
        tw_spec_check_members(&spec, members, spec.svg ? PATH_DATA : POINTS,
                              spec.svg ? "a keyframe from svg" : "a keyframe of points", error) &&
        tw_check_enum("fill_rule", spec.fill_rule, TW_FILL_EVENODD, error) &&
        check_anchors(&spec, index + 1 == self->spec.count, error) &&
        (spec.svg ? read_path_data(self, &spec, own, &out->shape)
                  : read_points(&spec, &out->shape, error));
    own->part.ring_count = out->shape.ring_count;
    return read || tw_fail_in_item("keyframes", index, error);
}

static bool check_keyframe_list(const char *name, const void *items, size_t count,
                                tw_error *error) {
    return count >= 2 ? tw_check_list(name, items, count, error)
                      : tw_fail(error, TW_INVALID, name, "a morph needs at least 2 %s, not %zu",
                                name, count);
}

static bool check_spec(const tw_morph_spec *spec, tw_error *error) {
    if (!check_keyframe_list("keyframes", spec->keyframes, spec->count, error) ||
        !tw_spec_check_size("keyframe_size", spec->keyframe_size, error) ||
        !tw_check_enum("method", spec->method, TW_MORPH_INTRINSIC, error) ||
        !tw_check_enum("turn", spec->turn, TW_TURN_CCW, error) ||
        !tw_check_enum("match", spec->match, TW_MATCH_INDEX, error) ||
        !tw_check_range("tolerance", spec->tolerance, 0, TW_MAX_COORDINATE, error)) {
        return false;
    }
    const double *times = spec->times;
    for (size_t i = 0; times && i < spec->count; i++) {
        if (!(times[i] >= 0 && times[i] <= TW_MAX_DURATION &&
              (i == 0 || times[i] > times[i - 1]))) {
            return tw_fail_item(error, "times", i,
                                "times[%zu] is %.10g; times must increase, from 0 to %g at most", i,
                                times[i], TW_MAX_DURATION);
        }
    }
    return true;
}

tw_morph *tw_morph_create(const tw_morph_spec *spec, const tw_cancel *cancel, tw_error *error) {
    reader self = {.cancel = cancel, .error = error};
    if (!tw_spec_read(spec, &self.spec, sizeof self.spec, cancel, error) ||
        !check_spec(&self.spec, error)) {
        return NULL;
    }
    self.vertices_left = self.spec.max_vertices > 0 ? self.spec.max_vertices : DEFAULT_MAX_VERTICES;
    size_t count = self.spec.count;
    tw_keyframe *keyframes = tw_array_create(count, sizeof *keyframes);
    source *sources = tw_array_create(count, sizeof *sources);
    bool going = (keyframes && sources) || tw_fail_memory(error);
    size_t begun = 0;
    for (; going && begun < count; begun++) {
        going = read_keyframe(&self, begun, &keyframes[begun], &sources[begun]);
    }
    tw_morph_options options = {self.spec.method, self.spec.turn, self.spec.match};
    tw_morph *morph =
        going ? tw_morph_from_keyframes(keyframes, count, options, cancel, error) : NULL;
    for (size_t i = 0; i < begun; i++) {
        tw_shape_free(&keyframes[i].shape);
        tw_outline_free(&sources[i].outline);
    }
    free(keyframes);
    free(sources);
    return morph;
}

tw_morph *tw_morph_svg(const char *const *shapes, size_t count, tw_error *error) {
    if (!check_keyframe_list("shapes", shapes, count, error)) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (!shapes[i]) {
            (void)tw_fail_item(error, "shapes", i, "shapes[%zu] is NULL; it must be given", i);
            return NULL;
        }
    }
    /* A list of strings is a list of keyframes that end after their first member. */
    _Static_assert(offsetof(tw_keyframe_spec, svg) == 0, "svg comes first");
    tw_morph_spec spec = {sizeof spec, (const void *)shapes, count, sizeof *shapes,
                          .max_vertices = SIZE_MAX};
    tw_morph *morph = tw_morph_create(&spec, NULL, error);
    const char *index = !morph && error ? strchr(error->field, '/') : NULL;
    if (index) {
        snprintf(error->field, sizeof error->field, "shapes/%lu", strtoul(index + 1, NULL, 10));
    }
    return morph;
}

/* `name` is the argument that gets the result, which must be `given`. */
static bool frame_at(const tw_morph *morph, double t, const char *name, bool given, tw_frame *frame,
                     tw_error *error) {
    return tw_check_given("morph", morph, error) &&
           tw_check_given(name, given ? name : NULL, error) &&
           (!isnan(t) || tw_fail(error, TW_INVALID, "t", "t is NaN; it must be a time")) &&
           tw_morph_frame(morph, t, frame, error);
}

bool tw_morph_at(const tw_morph *morph, double t, tw_ring_sink *sink, void *context,
                 tw_error *error) {
    tw_frame frame = {0};
    bool made = frame_at(morph, t, "sink", sink, &frame, error);
    for (size_t i = 0; made && i < frame.shape.ring_count; i++) {
        tw_ring ring = frame.shape.rings[i];
        sink(context, ring.points, ring.count, ring.closed);
    }
    tw_frame_free(&frame);
    return made;
}

bool tw_morph_strokes_at(const tw_morph *morph, double t, tw_stroke_sink *sink, void *context,
                         tw_error *error) {
    tw_frame frame = {0};
    bool made = frame_at(morph, t, "sink", sink, &frame, error);
    for (size_t i = 0; made && i < frame.part_count * TW_STROKES_PER_PART; i++) {
        const tw_frame_stroke *stroke =
            &frame.parts[i / TW_STROKES_PER_PART].strokes[i % TW_STROKES_PER_PART];
        for (size_t k = 0; stroke->width > 0 && k < stroke->shape.ring_count; k++) {
            tw_ring ring = stroke->shape.rings[k];
            sink(context, ring.points, ring.count, ring.closed, stroke->width);
        }
    }
    tw_frame_free(&frame);
    return made;
}

bool tw_morph_crossing_at(const tw_morph *morph, double t, bool *crossing, const tw_cancel *cancel,
                          tw_error *error) {
    tw_frame frame = {0};
    bool found = frame_at(morph, t, "crossing", crossing, &frame, error) &&
                 tw_cancel_check(cancel, error) &&
                 tw_frame_crossing(&frame, cancel, crossing, error);
    tw_frame_free(&frame);
    return found;
}
