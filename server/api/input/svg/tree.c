#include "api/input/svg/tree.h"

#include "api/input/svg/values.h"
#include "api/input/xml.h"
#include "base/array.h"

#include <stdlib.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg"
/* Twice the default limit on points; together they bound the tree to some tens of megabytes. */
#define MAX_ELEMENTS 200000
#define MAX_ATTRIBUTES 1000000
/* A flag's stars or a tiled map repeat their elements some hundreds of times. A small file thus
 * gets a few milliseconds, and a large one time to go through itself a few times. */
#define BASE_STEPS ((size_t)1 << 21)
#define STEPS_PER_BYTE 512
#define MAX_SPARE_STEPS ((size_t)1 << 26)
#define MIN_STEPS_PER_BYTE 8
#define STEPS_PER_CHECK ((size_t)1 << 17)

/* While the file is read, `strings` may move. So it holds each element's tag, attributes and title
 * end to end, and the pointers are set afterwards. */
typedef struct builder {
    tw_svg_tree *tree;
    int skipped_depth; /* of the foreign element that is being passed over, or 0 */
    tw_buffer *text;   /* where character data goes, or NULL */
} builder;

static void add_trimmed(tw_buffer *strings, const char *text) {
    text += strspn(text, TW_SVG_SPACES);
    size_t length = strlen(text);
    while (length > 0 && strchr(TW_SVG_SPACES, text[length - 1])) {
        length--;
    }
    tw_buffer_add(strings, text, length);
    tw_buffer_add(strings, "", 1);
}

static void end_text(builder *b) {
    if (b->text == &b->tree->strings) {
        tw_buffer_add(b->text, "", 1);
    }
    b->text = NULL;
}

static bool on_start(void *context, const tw_xml_element *element) {
    builder *b = context;
    tw_svg_tree *tree = b->tree;
    end_text(b);
    if (element->depth == 0 && strcmp(element->name, "svg") != 0) {
        return tw_file_fail(tree->file, "The file's root element is <%.40s>, not <svg>.",
                            element->name);
    }
    bool foreign = element->depth > 0 && *element->space && strcmp(element->space, "svg") != 0 &&
                   strcmp(element->space, SVG_NAMESPACE) != 0;
    if (b->skipped_depth > 0 || foreign) {
        b->skipped_depth = b->skipped_depth > 0 ? b->skipped_depth : element->depth;
        return true;
    }
    size_t start = tree->strings.size;
    size_t strings = 0;
    add_trimmed(&tree->strings, element->name);
    for (; element->attributes[strings]; strings++) {
        add_trimmed(&tree->strings, element->attributes[strings]);
    }
    tree->attribute_count += strings / 2;
    if (tree->count == MAX_ELEMENTS || tree->attribute_count > MAX_ATTRIBUTES) {
        return tw_file_fail(tree->file, "The SVG file has more than %d elements or %d attributes.",
                            MAX_ELEMENTS, MAX_ATTRIBUTES);
    }
    tw_svg_element *grown =
        tw_array_grow(tree->elements, &tree->capacity, tree->count + 1, sizeof *grown);
    if (!grown) {
        return tw_problem_no_memory(tree->file->problem);
    }
    tree->elements = grown;
    grown[tree->count++] = (tw_svg_element){.attribute_count = strings / 2,
                                            .size = tree->strings.size - start,
                                            .depth = element->depth,
                                            .line = element->line};
    b->text = strcmp(element->name, "title") == 0   ? &tree->strings
              : strcmp(element->name, "style") == 0 ? &tree->sheet
                                                    : NULL;
    return true;
}

static bool on_end(void *context, int depth) {
    builder *b = context;
    end_text(b);
    b->skipped_depth = depth == b->skipped_depth ? 0 : b->skipped_depth;
    return true;
}

static bool on_text(void *context, const char *text, size_t length) {
    builder *b = context;
    if (b->text) {
        tw_buffer_add(b->text, text, length);
    }
    return true;
}

static char *take_string(char **at) {
    char *string = *at;
    *at += strlen(string) + 1;
    return string;
}

static void link_elements(tw_svg_tree *tree) {
    tw_svg_element *open[TW_XML_MAX_DEPTH] = {0};
    tw_svg_attribute_pair *attribute = tree->attributes;
    char *at = tree->strings.data;
    for (size_t i = 0; i < tree->count; i++) {
        tw_svg_element *element = &tree->elements[i];
        element->tag = take_string(&at);
        element->attributes = attribute;
        for (size_t k = 0; k < element->attribute_count; k++, attribute++) {
            attribute->name = take_string(&at);
            attribute->value = take_string(&at);
        }
        const char *id = tw_svg_get(element, "id");
        element->id = id ? id : "";
        tree->by_id[i] = element;
        element->parent = element->depth > 0 ? open[element->depth - 1] : NULL;
        if (element->parent) {
            tw_svg_element *parent = element->parent;
            *(parent->first_child ? &open[element->depth]->next : &parent->first_child) = element;
            parent->title = tw_svg_is(element, "title") ? take_string(&at) : parent->title;
        }
        open[element->depth] = element;
    }
}

/* Of elements with the same id, the first in the file comes first. */
static int compare_ids(const void *left, const void *right) {
    const tw_svg_element *a = *(const tw_svg_element *const *)left;
    const tw_svg_element *b = *(const tw_svg_element *const *)right;
    int order = strcmp(a->id, b->id);
    return order != 0 ? order : (a > b) - (a < b);
}

bool tw_svg_tree_read(const tw_file *file, tw_svg_tree *out) {
    *out = (tw_svg_tree){.file = file};
    builder b = {.tree = out};
    tw_xml_handler handler = {on_start, on_end, on_text, &b};
    if (!tw_xml_read((tw_xml_source){file->text, file->size, "SVG"}, &handler, file->cancel,
                     file->problem)) {
        return false;
    }
    tw_buffer_add(&out->sheet, "", 1);
    out->attributes = tw_array_create(out->attribute_count, sizeof *out->attributes);
    out->by_id = tw_array_create(out->count, sizeof(tw_svg_element *));
    if (!out->attributes || !out->by_id || out->strings.failed || out->sheet.failed) {
        return tw_problem_no_memory(file->problem);
    }
    link_elements(out);
    qsort(out->by_id, out->count, sizeof(tw_svg_element *), compare_ids);
    return true;
}

void tw_svg_tree_free(tw_svg_tree *tree) {
    free(tree->elements);
    free(tree->attributes);
    free(tree->by_id);
    tw_buffer_free(&tree->strings);
    tw_buffer_free(&tree->sheet);
}

bool tw_svg_spend(tw_svg_tree *tree, size_t steps) {
    tree->steps += steps;
    if (tree->steps < tree->next_check) {
        return true;
    }
    size_t size = tree->file->size;
    if (tree->steps > BASE_STEPS + STEPS_PER_BYTE * size ||
        tree->steps > MAX_SPARE_STEPS + MIN_STEPS_PER_BYTE * size) {
        return tw_file_fail(tree->file,
                            "The SVG file expands to too much: its <use> elements, style rules or "
                            "other references repeat its content too many times.");
    }
    if (!tw_file_check_cancel(tree->file)) {
        return false;
    }
    tree->next_check = tree->steps + STEPS_PER_CHECK;
    return true;
}

const char *tw_svg_get(const tw_svg_element *element, const char *attribute) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        if (strcmp(element->attributes[i].name, attribute) == 0) {
            return element->attributes[i].value;
        }
    }
    return NULL;
}

const tw_svg_element *tw_svg_by_id(const tw_svg_tree *tree, const char *id, size_t length) {
    size_t low = 0;
    for (size_t high = tree->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (strncmp(tree->by_id[middle]->id, id, length) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const tw_svg_element *found = low < tree->count && length > 0 ? tree->by_id[low] : NULL;
    return found && strncmp(found->id, id, length) == 0 && !found->id[length] ? found : NULL;
}

const tw_svg_element *tw_svg_href(const tw_svg_tree *tree, const tw_svg_element *element) {
    const char *link = tw_svg_get(element, "href");
    for (size_t i = 0; !link && i < element->attribute_count; i++) {
        const char *colon = strchr(element->attributes[i].name, ':');
        link = colon && strcmp(colon, ":href") == 0 ? element->attributes[i].value : NULL;
    }
    return link && *link == '#' ? tw_svg_by_id(tree, link + 1, strlen(link + 1)) : NULL;
}

const tw_svg_element *tw_svg_url(const tw_svg_tree *tree, const char *value) {
    if (strncmp(value, "url(", 4) != 0) {
        return NULL;
    }
    const char *link = value + 4 + strspn(value + 4, " '\"");
    return *link == '#' ? tw_svg_by_id(tree, link + 1, strcspn(link + 1, " '\")")) : NULL;
}
