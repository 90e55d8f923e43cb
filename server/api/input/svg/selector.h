/* CSS selectors: types, classes, ids, attributes, :root, :first-child and :last-child, with the
 * child and descendant combinators. */
#ifndef TW_API_INPUT_SVG_SELECTOR_H
#define TW_API_INPUT_SVG_SELECTOR_H

#include "api/input/svg/tree.h"

#include <stdint.h>

typedef struct tw_selector {
    const char *text;
    unsigned specificity;
    uint64_t names; /* a Bloom filter of the type, classes and id that its subject must have */
} tw_selector;

/* It borrows `text`, which has no space at either end. False if it is not of the kinds above. */
bool tw_selector_read(const char *text, tw_selector *out);

/* The filter of an element's own type, classes and id. */
uint64_t tw_selector_names(const tw_svg_element *element);

/* Adds the work that it took to `steps`. */
bool tw_selector_matches(const tw_selector *selector, const tw_svg_element *element, size_t *steps);

#endif
