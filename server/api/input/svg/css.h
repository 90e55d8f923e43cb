/* Style sheets and `style` attributes: which declarations apply to an element, and in what order.
 */
#ifndef TW_API_INPUT_SVG_CSS_H
#define TW_API_INPUT_SVG_CSS_H

#include "api/input/svg/tree.h"

typedef struct tw_css_declaration {
    char *name, *value;
    bool important;
} tw_css_declaration;

typedef struct tw_css_block {
    size_t first, count; /* declarations */
    size_t size;         /* bytes of their text */
} tw_css_block;

typedef struct tw_css {
    tw_svg_tree *tree;
    tw_css_declaration *declarations;
    size_t declaration_count, declaration_capacity;
    struct tw_css_rule *rules; /* by specificity, then by order in the file */
    size_t rule_count, rule_capacity;
    tw_css_block *inline_blocks; /* one for each element */
} tw_css;

/* Cuts the tree's style text up in place. The caller frees `out` whether or not this succeeds. */
bool tw_css_read(tw_svg_tree *tree, tw_css *out);
void tw_css_free(tw_css *css);

typedef void tw_css_visitor(void *context, const tw_css_declaration *declaration);

/* Visits the declarations that apply, in order of rising precedence if `important` is set aside. */
bool tw_css_cascade(const tw_css *css, const tw_svg_element *element, tw_css_visitor *visit,
                    void *context);

#endif
