#include "api/input/svg/svg_file.h"

#include "api/input/svg/walk.h"
#include "base/array.h"

static bool is_named(const tw_svg_element *element, const char *name) {
    static const char *const labels[] = {"inkscape:label", "data-name", "aria-label", "name"};
    for (size_t i = 0; i < TW_COUNT(labels); i++) {
        const char *label = tw_svg_get(element, labels[i]);
        if (label && strcmp(label, name) == 0) {
            return true;
        }
    }
    return element->title && strcmp(element->title, name) == 0;
}

static bool fail_select(const tw_svg_walk *w, const char *name) {
    tw_buffer ids = {0};
    for (size_t i = 0; i < w->tree.count && ids.size < 200; i++) {
        if (*w->tree.by_id[i]->id) {
            tw_buffer_printf(&ids, "%s\"%.40s\"", ids.size > 0 ? ", " : "; its first ids are ",
                             w->tree.by_id[i]->id);
        }
    }
    tw_problem_set(w->file->problem, 422,
                   "select is \"%.60s\", but no element of the SVG file has that id or name%.*s.",
                   name, (int)ids.size, ids.data ? ids.data : "");
    tw_buffer_free(&ids);
    return false;
}

/* NULL if `select` is not a name. A selected symbol, or one around the selection, is the top. */
static bool find_selected(tw_svg_walk *w, const tw_svg_element **out) {
    const char *name = json_string_value(w->file->select);
    w->top = w->tree.elements;
    *out =
        name ? tw_svg_by_id(&w->tree, name + (*name == '#'), strlen(name + (*name == '#'))) : NULL;
    for (size_t i = 0; name && !*out && i < w->tree.count; i++) {
        *out = is_named(&w->tree.elements[i], name) ? &w->tree.elements[i] : NULL;
    }
    for (const tw_svg_element *element = *out; element; element = element->parent) {
        w->top = tw_svg_is(element, "symbol") ? element : w->top;
    }
    return *out || !name || fail_select(w, name);
}

static bool fail_empty(const tw_svg_walk *w) {
    const json_t *select = w->file->select;
    if (json_is_number(select) && w->output.shapes > 0) {
        return tw_file_fail(w->file,
                            "select is %.0f, but the SVG file's visible shapes are 0 to %zu.",
                            json_number_value(select), w->output.shapes - 1);
    }
    for (size_t i = 0; !select && i < w->tree.count; i++) {
        if (tw_svg_is(&w->tree.elements[i], "symbol") && *w->tree.elements[i].id) {
            return tw_file_fail(w->file,
                                "The SVG file draws nothing itself; pick one of its "
                                "symbols with select, such as \"%.60s\".",
                                w->tree.elements[i].id);
        }
    }
    return tw_file_fail(w->file, "The %s has no visible shapes%s%s%s.",
                        json_is_string(select) ? "selected element" : "SVG file",
                        w->left_out ? ", only " : "", w->left_out ? w->left_out : "",
                        w->left_out ? ", which cannot be kept" : "");
}

static bool read_shapes(tw_svg_walk *w) {
    const tw_svg_element *selected;
    if (!find_selected(w, &selected) || !tw_svg_walk_tree(w, selected)) {
        return false;
    }
    /* Icons often hold an unpainted box that only sets their size. But a file with no paint at all
     * is a guide line, or takes its paint from the page that it came from. */
    if (w->output.shapes == 0 && w->output.unpainted > 0) {
        w->output.outline_unpainted = true;
        if (w->file->use != TW_FILE_AS_PATH) {
            tw_notes_add(w->file->notes,
                         "The SVG file's shapes have no paint, so they are stroked.");
        }
        if (!tw_svg_walk_tree(w, selected)) {
            return false;
        }
    }
    return !tw_svg_output_is_empty(&w->output) || fail_empty(w);
}

json_t *tw_svg_file_read(const tw_file *file) {
    tw_svg_walk w = {.file = file, .output = {.css = &w.css}};
    json_t *fields = NULL;
    if (tw_svg_tree_read(file, &w.tree) && tw_css_read(&w.tree, &w.css) && read_shapes(&w)) {
        tw_box box;
        fields = tw_svg_output_finish(&w.output, tw_svg_top_box(&w, &box) ? &box : NULL);
    }
    tw_svg_output_free(&w.output);
    tw_css_free(&w.css);
    tw_svg_tree_free(&w.tree);
    return fields;
}
