/* Walks the tree as SVG 2 renders it, and hands each visible shape to the output. Coordinates end
 * in the units of the root's viewBox. */
#include "api/input/svg/walk.h"

#include "api/input/svg/clip.h"
#include "api/input/svg/filter.h"
#include "base/array.h"

/* CSS's size for a picture that gives none. */
static const tw_vec default_viewport = {300, 150};

static bool visit(tw_svg_walk *w, const tw_svg_element *element, const tw_svg_state *outer);

/* No extension is supported, and the language is English. */
static bool meets_conditions(const tw_svg_element *element) {
    const char *languages = tw_svg_get(element, "systemLanguage");
    return !tw_svg_get(element, "requiredExtensions") && (!languages || strstr(languages, "en"));
}

static bool is_container(const tw_svg_element *element) {
    static const char *const tags[] = {"g", "svg", "a", "switch", NULL};
    return tw_svg_keyword(element->tag, tags) >= 0;
}

static void note_content(tw_svg_walk *w, const tw_svg_element *element) {
    static const struct {
        const char *tag, *what, *advice;
    } kinds[] = {
        {"text", "text", "; convert it to outlines"},
        {"flowRoot", "text", "; convert it to outlines"},
        {"image", "images", ""},
        {"foreignObject", "embedded HTML", ""},
        {"animate", "animation", ""},
        {"animateMotion", "animation", ""},
        {"animateTransform", "animation", ""},
        {"set", "animation", ""},
    };
    for (size_t i = 0; i < TW_COUNT(kinds); i++) {
        if (tw_svg_is(element, kinds[i].tag)) {
            w->left_out = kinds[i].what;
            tw_notes_add(w->file->notes, "The SVG file is read without its %s%s.", kinds[i].what,
                         kinds[i].advice);
        }
    }
}

static void note_effects(const tw_svg_walk *w, const tw_svg_state *state, bool shape) {
    static const struct {
        tw_svg_property property;
        const char *plain, *what;
    } effects[] = {
        {TW_SVG_FILTER, "none", "filters"},     {TW_SVG_BLEND_MODE, "normal", "blend modes"},
        {TW_SVG_MARKER, "none", "markers"},     {TW_SVG_MARKER_START, "none", "markers"},
        {TW_SVG_MARKER_MID, "none", "markers"}, {TW_SVG_MARKER_END, "none", "markers"},
    };
    for (size_t i = 0; i < TW_COUNT(effects); i++) {
        if ((shape || effects[i].property >= TW_SVG_BLEND_MODE) &&
            !tw_svg_has(&state->properties, effects[i].property, effects[i].plain)) {
            tw_notes_add(w->file->notes, "The SVG file is read without its %s.", effects[i].what);
        }
    }
}

/* Above the selected element, only the way down to it is followed. */
static bool visit_children(tw_svg_walk *w, const tw_svg_state *state) {
    const tw_svg_element *selected = w->selected;
    if (selected) {
        const tw_svg_element *next = selected;
        while (next->parent != state->element) {
            next = next->parent;
        }
        return visit(w, next, state);
    }
    bool first_only = tw_svg_is(state->element, "switch");
    for (const tw_svg_element *child = state->element->first_child; child; child = child->next) {
        bool shown = meets_conditions(child);
        if (!(shown ? visit(w, child, state) : tw_svg_spend(&w->tree, child->size))) {
            return false;
        }
        if (shown && first_only && !tw_svg_is(child, "title") && !tw_svg_is(child, "desc")) {
            break;
        }
    }
    return true;
}

static bool follow_use(tw_svg_walk *w, tw_svg_state *state) {
    const tw_svg_element *target = tw_svg_href(&w->tree, state->element);
    for (const tw_svg_state *s = state; s && target; s = s->outer) {
        if (s->element == target) {
            tw_notes_add(w->file->notes,
                         "A <use> in the SVG file that refers to itself is left out.");
            return true;
        }
    }
    if (!target) {
        w->left_out = "references to what is not in it";
        tw_notes_add(w->file->notes, "A <use> that refers to something outside the SVG file is "
                                     "left out; nothing is fetched.");
        return true;
    }
    return visit(w, target, state);
}

/* A nested <svg>, or a <symbol>. A <use> that refers to it may give its size. */
static bool enter_viewport(tw_svg_walk *w, tw_svg_state *state, tw_svg_clip *clip) {
    tw_vec corner = tw_svg_pair(state, "x", "y", (tw_vec){0, 0});
    tw_vec size = tw_svg_pair(state, "width", "height", state->viewport);
    if (tw_svg_is(state->outer->element, "use")) {
        size = tw_svg_pair(state->outer, "width", "height", size);
    }
    tw_box viewport = {corner, tw_vec_add(corner, size)};
    tw_box view_box = {{0, 0}, size};
    if (size.x <= 0 || size.y <= 0) {
        state->opacity = 0;
        return true;
    }
    if (!tw_svg_has(&state->properties, TW_SVG_OVERFLOW, "visible") &&
        !tw_svg_has(&state->properties, TW_SVG_OVERFLOW, "auto") &&
        !tw_svg_clip_to_box(&w->tree, state, viewport, clip)) {
        return false;
    }
    tw_box own;
    view_box = tw_svg_view_box(tw_svg_get(state->element, "viewBox"), &own) ? own : view_box;
    const char *aspect = tw_svg_get(state->element, "preserveAspectRatio");
    state->map = tw_affine_compose(state->map, tw_svg_fit(view_box, viewport, aspect));
    state->viewport = tw_box_size(view_box);
    return true;
}

bool tw_svg_top_box(const tw_svg_walk *w, tw_box *out) {
    if (tw_svg_view_box(tw_svg_get(w->top, "viewBox"), out)) {
        return true;
    }
    tw_svg_units absolute = {0, 16};
    *out = (tw_box){{0, 0},
                    {tw_svg_length(tw_svg_get(w->top, "width"), absolute, 0),
                     tw_svg_length(tw_svg_get(w->top, "height"), absolute, 0)}};
    return out->max.x > 0 && out->max.y > 0;
}

/* As in a web page, its transform turns it about its middle. A car ends at its viewBox; a path or
 * a keyframe may well reach out of it. */
static bool enter_top(tw_svg_walk *w, tw_svg_state *state, tw_svg_clip *clip) {
    tw_box box;
    bool sized = tw_svg_top_box(w, &box);
    box = sized ? box : (tw_box){{0, 0}, default_viewport};
    state->viewport = tw_box_size(box);
    double width = tw_svg_length(tw_svg_get(w->top, "width"), (tw_svg_units){0, 16}, 0);
    state->pixel = sized && width > 0 ? state->viewport.x / width : 1;
    tw_svg_transform(state->properties.of[TW_SVG_TRANSFORM], &state->map);
    state->map = tw_affine_about(state->map, tw_vec_lerp(box.min, box.max, 0.5));
    state->clip = NULL;
    return !sized || w->file->use != TW_FILE_AS_CAR ||
           tw_svg_clip_to_box(&w->tree, state, box, clip);
}

static bool draw(tw_svg_walk *w, tw_svg_state *state, const tw_outline *outline,
                 tw_svg_clip clips[3]) {
    const tw_svg_element *element = state->element;
    bool use = tw_svg_is(element, "use");
    if (use) {
        tw_vec shift = tw_svg_pair(state, "x", "y", (tw_vec){0, 0});
        state->map = tw_affine_compose(state->map, tw_affine_shift(shift));
    }
    bool viewport = tw_svg_is(element, "svg") || tw_svg_is(element, "symbol");
    bool top = element == w->top || !element->parent;
    if (viewport && !(top ? enter_top : enter_viewport)(w, state, &clips[0])) {
        return false;
    }
    if (state->opacity == 0 || tw_affine_determinant(state->map) == 0) {
        return true;
    }
    note_effects(w, state, outline->segment_count > 0);
    bool shown;
    if (!tw_svg_filter_shows_source(&w->tree, state, &shown) ||
        !tw_svg_clip_to(&w->css, state, TW_SVG_CLIP_PATH, &clips[1]) ||
        !tw_svg_clip_to(&w->css, state, TW_SVG_MASK, &clips[2])) {
        return false;
    }
    if (!shown) {
        return true;
    }
    if (outline->segment_count > 0 &&
        tw_svg_has(&state->properties, TW_SVG_VISIBILITY, "visible") &&
        !tw_svg_output_add(&w->output, state, outline)) {
        return false;
    }
    return use && !w->selected ? follow_use(w, state) : visit_children(w, state);
}

/* Whether it is drawn where it stands. What is selected is drawn wherever that is. */
static bool is_rendered(const tw_svg_walk *w, const tw_svg_state *state,
                        const tw_outline *outline) {
    const tw_svg_element *element = state->element;
    if (w->selected) {
        return true;
    }
    const tw_svg_element *outer = state->outer->element;
    if (tw_svg_has(&state->properties, TW_SVG_DISPLAY, "none")) {
        return false;
    }
    return !outer ||
           ((is_container(outer) || tw_svg_is(outer, "use") || tw_svg_is(outer, "symbol")) &&
            (outline->segment_count > 0 || is_container(element) || tw_svg_is(element, "use") ||
             (tw_svg_is(element, "symbol") && tw_svg_is(outer, "use"))));
}

static bool visit(tw_svg_walk *w, const tw_svg_element *element, const tw_svg_state *outer) {
    tw_svg_state state;
    tw_outline outline;
    tw_svg_clip clips[3] = {0};
    size_t parts_before = json_array_size(w->output.parts);
    bool done = tw_svg_enter(&w->css, element, outer, &state, &outline);
    if (done && is_rendered(w, &state, &outline)) {
        state.opacity = w->selected && state.opacity == 0 ? 1 : state.opacity;
        w->selected = w->selected == element ? NULL : w->selected;
        done = draw(w, &state, &outline, clips);
    } else if (done && !tw_svg_has(&state.properties, TW_SVG_DISPLAY, "none")) {
        note_content(w, element);
    }
    if (state.opacity < outer->opacity && json_array_size(w->output.parts) > parts_before + 1) {
        tw_notes_add(w->file->notes, "The opacity of a group in the SVG file is given to each of "
                                     "its shapes, so any overlaps show through.");
    }
    tw_outline_free(&outline);
    for (size_t i = 0; i < TW_COUNT(clips); i++) {
        tw_outline_free(&clips[i].edges);
    }
    return done;
}

bool tw_svg_walk_tree(tw_svg_walk *w, const tw_svg_element *selected) {
    const tw_svg_state outside = {
        .map = tw_affine_identity(), .viewport = default_viewport, .opacity = 1};
    w->selected = selected;
    return visit(w, w->tree.elements, &outside);
}
