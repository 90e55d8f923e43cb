/* An SVG file's elements as a tree, and the count of the work that is spent on it. */
#ifndef TW_API_INPUT_SVG_TREE_H
#define TW_API_INPUT_SVG_TREE_H

#include "api/input/file.h"

typedef struct tw_svg_attribute_pair {
    char *name, *value; /* the value has no space at either end */
} tw_svg_attribute_pair;

typedef struct tw_svg_element {
    const char *tag, *id; /* `id` is "" if it has none */
    const char *title;    /* the text of a <title>, or NULL */
    const tw_svg_attribute_pair *attributes;
    size_t attribute_count;
    struct tw_svg_element *parent, *first_child, *next;
    size_t size; /* bytes in its tag and attributes */
    int depth, line;
} tw_svg_element;

typedef struct tw_svg_tree {
    const tw_file *file;
    tw_svg_element *elements; /* in document order, from the root; none of other namespaces */
    size_t count, capacity;
    tw_svg_attribute_pair *attributes;
    size_t attribute_count;
    const tw_svg_element **by_id; /* sorted */
    tw_buffer strings;
    tw_buffer sheet; /* the text of every <style>, with a NUL at its end */
    size_t steps, next_check;
} tw_svg_tree;

/* The caller frees `out` whether or not this succeeds. */
bool tw_svg_tree_read(const tw_file *file, tw_svg_tree *out);
void tw_svg_tree_free(tw_svg_tree *tree);

/* Counts work, in steps of about one byte parsed, and polls for cancellation. It fails once the
 * work is out of proportion to the file, which is what limits the fan-out of references. */
bool tw_svg_spend(tw_svg_tree *tree, size_t steps);

static inline bool tw_svg_is(const tw_svg_element *element, const char *tag) {
    return element && strcmp(element->tag, tag) == 0;
}

/* These give NULL if there is none. */
const char *tw_svg_get(const tw_svg_element *element, const char *attribute);
const tw_svg_element *tw_svg_by_id(const tw_svg_tree *tree, const char *id, size_t length);

/* What its `href` or `xlink:href` names in this file. */
const tw_svg_element *tw_svg_href(const tw_svg_tree *tree, const tw_svg_element *element);

/* What a value that starts with url(#id) names. */
const tw_svg_element *tw_svg_url(const tw_svg_tree *tree, const char *value);

#endif
