#include "api/input/svg/filter.h"

/* Results past this many are taken to hold the source. */
#define MAX_RESULTS 64

typedef struct results {
    const char *names[MAX_RESULTS];
    bool shows[MAX_RESULTS];
    size_t count;
    bool last; /* of the primitive before, which is the default input */
} results;

static bool input_shows(const results *r, const char *name) {
    for (size_t i = r->count; name && i-- > 0;) {
        if (strcmp(r->names[i], name) == 0) {
            return r->shows[i];
        }
    }
    return name ? strcmp(name, "SourceAlpha") != 0 : r->last;
}

static bool primitive_shows(const results *r, const tw_svg_element *primitive) {
    static const char *const generators[] = {"feFlood", "feImage", "feTurbulence", NULL};
    static const char *const stencils[] = {"in", "out", NULL};
    if (tw_svg_is(primitive, "feMerge")) {
        bool shows = false;
        for (const tw_svg_element *node = primitive->first_child; node; node = node->next) {
            shows |= input_shows(r, tw_svg_get(node, "in"));
        }
        return shows;
    }
    bool mixes = tw_svg_is(primitive, "feBlend") ||
                 (tw_svg_is(primitive, "feComposite") &&
                  tw_svg_keyword(tw_svg_get(primitive, "operator"), stencils) < 0);
    return tw_svg_keyword(primitive->tag, generators) < 0 &&
           (input_shows(r, tw_svg_get(primitive, "in")) ||
            (mixes && input_shows(r, tw_svg_get(primitive, "in2"))));
}

bool tw_svg_filter_shows_source(tw_svg_tree *tree, const tw_svg_state *state, bool *shows) {
    const tw_svg_element *filter = tw_svg_url(tree, state->properties.of[TW_SVG_FILTER]);
    results r = {.last = true};
    /* Its descendants follow it in the tree's array. */
    for (const tw_svg_element *e = filter ? filter + 1 : NULL;
         e && e < tree->elements + tree->count && e->depth > filter->depth; e++) {
        if (!tw_svg_spend(tree, e->size + MAX_RESULTS)) {
            return false;
        }
        if (e->parent != filter || strncmp(e->tag, "fe", 2) != 0) {
            continue;
        }
        r.last = primitive_shows(&r, e);
        const char *name = tw_svg_get(e, "result");
        if (name && r.count < MAX_RESULTS) {
            r.names[r.count] = name;
            r.shows[r.count++] = r.last;
        }
    }
    *shows = r.last;
    return true;
}
