#include "api/input/svg/clip.h"

#include "api/input/svg/cut.h"
#include "api/input/svg/paint.h"
#include "curve/flatten.h"
#include "curve/splines/points.h"

/* Of a clip's diagonal. Exporters round a shape and the frame that clips it apart, and cutting off
 * so little would cost the shape its curves for nothing. */
#define SLACK 2e-3
/* A mask at least this light is taken as white. Figma's alpha masks are #d9d9d9 or #c4c4c4. */
#define MIN_MASK_LEVEL 0xc0

/* Keeps the edges that have a length, and turns them clockwise. False unless they are convex. */
static bool make_convex(tw_outline *lines) {
    size_t count = 0;
    double min_length = SLACK / 10 * tw_vec_length(tw_box_size(tw_outline_bounds(lines)));
    for (size_t i = 0; i < lines->segment_count; i++) {
        lines->segments[count] = lines->segments[i];
        count += tw_vec_length(lines->segments[i].deltas[0]) > min_length;
    }
    if (lines->subpath_count != 1 || count < 3) {
        return false;
    }
    lines->segment_count = lines->subpaths[0].count = count;
    double turning = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        tw_vec a = lines->segments[i].deltas[0];
        tw_vec b = lines->segments[(i + 1) % count].deltas[0];
        double turn = tw_vec_angle(a, b);
        turning += turn;
        total += fabs(turn);
    }
    for (size_t i = 0; turning < 0 && i < count; i++) {
        lines->segments[i] = tw_segment_line(lines->segments[i].to, lines->segments[i].from);
    }
    /* Rounded control points leave dents of a degree or so. */
    return total < 2 * TW_PI + 0.1;
}

/* `outline` is in the units of `map`. */
static bool confine(tw_svg_tree *tree, tw_svg_state *state, tw_outline *outline, tw_affine map,
                    tw_svg_clip *clip) {
    tw_affine_outline(map, outline);
    if (!(tw_vec_length(tw_box_size(tw_outline_bounds(outline))) <= TW_MAX_COORDINATE)) {
        return true;
    }
    if (!tw_svg_flatten(tree, outline, true, &clip->edges)) {
        return false;
    }
    if (make_convex(&clip->edges)) {
        clip->outer = state->clip;
        state->clip = clip;
    }
    return true;
}

bool tw_svg_clip_to_box(tw_svg_tree *tree, tw_svg_state *state, tw_box box, tw_svg_clip *clip) {
    tw_vec top_right = {box.max.x, box.min.y};
    tw_segment sides[] = {tw_segment_line(box.min, top_right), tw_segment_line(top_right, box.max),
                          tw_segment_line(box.max, (tw_vec){box.min.x, box.max.y})};
    tw_outline outline = {.segments = sides,
                          .segment_count = 3,
                          .subpaths = &(tw_subpath){.count = 3},
                          .subpath_count = 1};
    return confine(tree, state, &outline, state->map, clip);
}

/* Goes down from `element` through groups of one and references, to a shape. */
static bool confine_to_only_shape(const tw_css *css, const tw_svg_element *element,
                                  const tw_svg_state *outer, bool mask, tw_svg_state *state,
                                  tw_svg_clip *clip) {
    tw_svg_state inner;
    tw_outline outline;
    bool done = tw_svg_enter(css, element, outer, &inner, &outline);
    const tw_svg_element *next = element->first_child;
    if (done && outline.segment_count > 0) {
        tw_svg_flat_paint paint = {.color = tw_color_hex(0xffffff), .opacity = 1};
        done =
            !mask || tw_svg_paint_of(css, &inner, TW_SVG_FILL, tw_outline_bounds(&outline), &paint);
        double level = paint.color.g * paint.color.a / 255.0 * paint.opacity;
        if (done && (!mask || level * inner.opacity >= MIN_MASK_LEVEL)) {
            done = confine(css->tree, state, &outline, inner.map, clip);
        }
    } else if (done && tw_svg_is(element, "use") && !tw_svg_is(outer->element, "use")) {
        next = tw_svg_href(css->tree, element);
        tw_vec shift = tw_svg_pair(&inner, "x", "y", (tw_vec){0, 0});
        inner.map = tw_affine_compose(inner.map, tw_affine_shift(shift));
        done = !next || confine_to_only_shape(css, next, &inner, mask, state, clip);
    } else if (done && next && !next->next) {
        done = confine_to_only_shape(css, next, &inner, mask, state, clip);
    }
    tw_outline_free(&outline);
    return done;
}

bool tw_svg_clip_to(const tw_css *css, tw_svg_state *state, tw_svg_property property,
                    tw_svg_clip *clip) {
    if (tw_svg_has(&state->properties, property, "none")) {
        return true;
    }
    bool mask = property == TW_SVG_MASK;
    const tw_svg_element *target = tw_svg_url(css->tree, state->properties.of[property]);
    if (tw_svg_is(target, mask ? "mask" : "clipPath")) {
        const char *units = tw_svg_get(target, mask ? "maskContentUnits" : "clipPathUnits");
        tw_svg_state outside = {
            .depth = state->depth, .map = state->map, .viewport = state->viewport, .opacity = 1};
        if ((!units || strcmp(units, "objectBoundingBox") != 0) &&
            !confine_to_only_shape(css, target, &outside, mask, state, clip)) {
            return false;
        }
    }
    if (state->clip != clip) {
        tw_notes_add(css->tree->file->notes,
                     "A %s in the SVG file is ignored: only one that is a single convex%s shape "
                     "can be kept.",
                     mask ? "mask" : "clip path", mask ? ", white" : "");
    }
    return true;
}

bool tw_svg_clip_apply(tw_svg_tree *tree, const tw_svg_clip *clip, double width,
                       tw_outline *outline, bool *cut) {
    tw_outline lines = {0};
    bool changed = false;
    bool going = !clip || tw_svg_flatten(tree, outline, width == 0, &lines);
    for (; going && clip; clip = clip->outer) {
        double slack = SLACK * tw_vec_length(tw_box_size(tw_outline_bounds(&clip->edges)));
        for (size_t i = 0; going && i < clip->edges.segment_count; i++) {
            const tw_segment *edge = &clip->edges.segments[i];
            double overshoot = tw_svg_overshoot(&lines, edge);
            if (width / 2 > slack && overshoot + width / 2 > slack) {
                tw_notes_add(tree->file->notes, "A clip path or mask in the SVG file cuts strokes "
                                                "only where their centre line leaves it.");
            }
            bool crosses = overshoot > (changed ? 0 : slack);
            going = tw_svg_spend(tree, 1 + lines.segment_count / 2) &&
                    (!crosses || tw_svg_cut_along(tree, &lines, edge, width == 0));
            changed |= crosses;
        }
    }
    tw_outline_free(changed ? outline : &lines);
    *outline = changed ? lines : *outline;
    *cut |= changed;
    return going;
}
