/* SVG path data. Whatever parses can be measured and walked, and is written as data that parses. */
#include "fuzz.h"

#include "curve/path.h"
#include "curve/svg_parse.h"
#include "curve/svg_write.h"

#include <math.h>

#define STEPS 8

/* A place on an ellipse is an angle, whose rounding counts where the ellipse is very thin. */
static double angle_rounding(const tw_outline *outline) {
    double sum = 0;
    for (size_t i = 0; i < outline->segment_count; i++) {
        const tw_segment *segment = &outline->segments[i];
        if (segment->kind == TW_SEGMENT_ARC && !tw_ellipse_is_circle(&segment->arc)) {
            sum += 1e-15 * fabs(segment->arc.sweep) * tw_ellipse_max_radius(&segment->arc);
        }
    }
    return sum;
}

static void require_walkable(const tw_path *path) {
    double length = tw_path_length(path);
    require(isfinite(length) && length >= 0);
    tw_box bounds = tw_path_bounds(path);
    require(isfinite(bounds.min.x + bounds.min.y + bounds.max.x + bounds.max.y));
    double size = fmax(tw_vec_length(bounds.min), tw_vec_length(bounds.max));
    double slack = 1e-6 * (length + size) + angle_rounding(tw_path_outline(path)) + 1e-100;
    tw_sample previous = tw_path_at(path, 0);
    for (int i = 1; i <= STEPS; i++) {
        tw_sample sample = tw_path_at(path, length * i / STEPS);
        require(isfinite(sample.heading) && !isnan(sample.curvature));
        require(sample.x >= bounds.min.x - slack && sample.x <= bounds.max.x + slack);
        require(sample.y >= bounds.min.y - slack && sample.y <= bounds.max.y + slack);
        /* A chord is no longer than its arc. */
        require(tw_path_outline(path)->subpath_count > 1 ||
                hypot(sample.x - previous.x, sample.y - previous.y) <= length / STEPS + slack);
        previous = sample;
    }
}

static void require_writable(const tw_outline *outline) {
    tw_buffer text = {0};
    tw_svg_write(outline, 17, 1, &text);
    tw_outline again = {0};
    tw_svg_limits none = {SIZE_MAX, INFINITY};
    require(tw_svg_parse(text.data, text.size, none, &again, NULL, NULL));
    tw_outline_free(&again);
    tw_buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    tw_svg_limits limits = {1000, 1e9};
    tw_outline outline = {0};
    tw_error error = {0};
    tw_path *path = tw_svg_parse((const char *)data, size, limits, &outline, NULL, &error)
                        ? tw_path_from_outline(&outline, NULL, &error)
                        : NULL;
    if (path) {
        require_walkable(path);
        require_writable(tw_path_outline(path));
    } else {
        require(error.status != TW_OK && error.message[0]);
    }
    tw_path_free(path);
    tw_outline_free(&outline);
    return 0;
}
