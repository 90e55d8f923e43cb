/* A selector is matched from its text, left to right, as a nondeterministic automaton that is run
 * down the element's ancestors. That takes no backtracking, whatever the selector. */
#include "api/input/svg/selector.h"

#include "api/input/svg/values.h"

#include <ctype.h>

#define MAX_SELECTOR_LENGTH 512
#define MAX_COMPOUNDS 16

/* A simple selector. Its kind is the character that starts it, or 't' for a type. */
typedef struct simple {
    char kind;
    const char *name, *value; /* `value` is NULL unless it is [name=value] */
    size_t name_length, value_length;
} simple;

static size_t name_length(const char *text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '-' || text[length] == '_' ||
           (unsigned char)text[length] >= 0x80) {
        length++;
    }
    return length;
}

static bool equals(const char *text, size_t length, const char *word) {
    return strncmp(word, text, length) == 0 && !word[length];
}

static bool next_simple(const char **text, simple *out) {
    const char *at = *text;
    *out = (simple){.kind = *at && strchr("*.#[:", *at) ? *at++ : 't'};
    out->name = at;
    out->name_length = name_length(at);
    at += out->name_length;
    if (out->kind == '[' && *at == '=') {
        bool quoted = at[1] == '"' || at[1] == '\'';
        out->value = at + 1 + quoted;
        out->value_length = strcspn(out->value, quoted ? "\"'" : "]");
        at = out->value + out->value_length;
        at += quoted && *at;
    }
    if ((out->name_length == 0) != (out->kind == '*') || (out->kind == '[' && *at++ != ']')) {
        return false;
    }
    if (out->kind == ':' && !equals(out->name, out->name_length, "root") &&
        !equals(out->name, out->name_length, "first-child") &&
        !equals(out->name, out->name_length, "last-child")) {
        return false;
    }
    *text = at;
    return true;
}

/* Two bits, chosen by the name's FNV-1a hash. */
static uint64_t name_bits(const char *name, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++) {
        hash = (hash ^ (unsigned char)name[i]) * 16777619U;
    }
    return (uint64_t)1 << (hash & 63) | (uint64_t)1 << (hash >> 8 & 63);
}

bool tw_selector_read(const char *text, tw_selector *out) {
    *out = (tw_selector){.text = text};
    if (strlen(text) > MAX_SELECTOR_LENGTH) {
        return false;
    }
    for (int compounds = 0; compounds < MAX_COMPOUNDS; compounds++) {
        const char *start = text;
        out->names = 0;
        for (simple part; next_simple(&text, &part);) {
            out->specificity += part.kind == '#'   ? 1U << 20
                                : part.kind == 't' ? 1
                                : part.kind == '*' ? 0
                                                   : 1U << 10;
            out->names |= strchr("t.#", part.kind) ? name_bits(part.name, part.name_length) : 0;
        }
        if (text == start || !*text) {
            return text != start;
        }
        text += strspn(text, TW_SVG_SPACES ">");
    }
    return false;
}

/* Moves `classes`, which may be NULL, to the next class after the `length` bytes of this one. */
static bool next_class(const char **classes, size_t *length) {
    if (!*classes) {
        return false;
    }
    *classes += *length + strspn(*classes + *length, TW_SVG_SPACES);
    *length = strcspn(*classes, TW_SVG_SPACES);
    return *length > 0;
}

uint64_t tw_selector_names(const tw_svg_element *element) {
    uint64_t names =
        name_bits(element->tag, strlen(element->tag)) | name_bits(element->id, strlen(element->id));
    const char *classes = tw_svg_get(element, "class");
    for (size_t length = 0; next_class(&classes, &length);) {
        names |= name_bits(classes, length);
    }
    return names;
}

static bool has_class(const tw_svg_element *element, const simple *part) {
    const char *classes = tw_svg_get(element, "class");
    for (size_t length = 0; next_class(&classes, &length);) {
        if (length == part->name_length && memcmp(classes, part->name, length) == 0) {
            return true;
        }
    }
    return false;
}

static bool has_attribute(const tw_svg_element *element, const simple *part) {
    for (size_t i = 0; i < element->attribute_count; i++) {
        const tw_svg_attribute_pair *attribute = &element->attributes[i];
        if (equals(part->name, part->name_length, attribute->name)) {
            return !part->value || equals(part->value, part->value_length, attribute->value);
        }
    }
    return false;
}

static bool matches_simple(const tw_svg_element *element, const simple *part) {
    switch (part->kind) {
    case 't':
        return equals(part->name, part->name_length, element->tag);
    case '#':
        return equals(part->name, part->name_length, element->id);
    case '.':
        return has_class(element, part);
    case '[':
        return has_attribute(element, part);
    case ':':
        return *part->name == 'r'   ? !element->parent
               : *part->name == 'l' ? !element->next
                                    : !element->parent || element->parent->first_child == element;
    default:
        return true;
    }
}

/* `ready` has a bit for each compound that may match this element, given its ancestors. Returns
 * the same for its children, and in `whole` whether the last compound matched. */
static unsigned advance(const char *text, const tw_svg_element *element, unsigned ready,
                        bool *whole, size_t *steps) {
    unsigned next = 0;
    bool child_only = false;
    for (unsigned bit = 1; *text; bit <<= 1) {
        *whole = ready & bit;
        next |= child_only ? 0 : ready & bit;
        for (simple part; next_simple(&text, &part);) {
            *steps += part.name_length + part.value_length + 4 + (*whole ? element->size / 16 : 0);
            *whole = *whole && matches_simple(element, &part);
        }
        next |= *whole ? bit << 1 : 0;
        size_t length = strspn(text, TW_SVG_SPACES ">");
        child_only = memchr(text, '>', length);
        text += length;
    }
    return next;
}

static unsigned descend(const char *text, const tw_svg_element *element, bool *whole,
                        size_t *steps) {
    unsigned ready = element->parent ? descend(text, element->parent, whole, steps) : 1;
    return advance(text, element, ready, whole, steps);
}

bool tw_selector_matches(const tw_selector *selector, const tw_svg_element *element,
                         size_t *steps) {
    bool whole = false;
    if (strpbrk(selector->text, TW_SVG_SPACES ">")) {
        descend(selector->text, element, &whole, steps);
    } else {
        advance(selector->text, element, 1, &whole, steps);
    }
    return whole;
}
