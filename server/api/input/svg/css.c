/* At-rules are passed over. Each rule has a Bloom filter of the names that its subject must have,
 * as browsers' engines do, so a sheet of thousands of classes costs little for each element. */
#include "api/input/svg/css.h"

#include "api/input/svg/selector.h"
#include "api/input/svg/values.h"
#include "base/array.h"

#include <stdlib.h>
#include <strings.h>

#define MAX_RULES 65536
#define MAX_DECLARATIONS 1000000
/* Rules that their filter rejects in the time that a byte takes to parse. */
#define RULES_PER_STEP 8

typedef struct tw_css_rule {
    tw_selector selector;
    tw_css_block block;
} tw_css_rule;

/* The first of `stops` that is outside quotes and brackets, or the end. */
static char *find_unnested(char *text, const char *stops) {
    size_t depth = 0;
    for (char quote = 0; *text; text++) {
        if (quote) {
            quote = *text == quote ? (char)0 : quote;
        } else if (depth == 0 && strchr(stops, *text)) {
            break;
        } else if (*text == '"' || *text == '\'') {
            quote = *text;
        } else if (strchr("([{", *text)) {
            depth++;
        } else if (depth > 0 && strchr(")]}", *text)) {
            depth--;
        }
    }
    return text;
}

/* Returns the trimmed text before the next `stop`, and moves past that. */
static char *cut(char **at, const char *stop) {
    char *start = *at + strspn(*at, TW_SVG_SPACES);
    char *end = find_unnested(start, stop);
    *at = end + (*end != '\0');
    while (end > start && strchr(TW_SVG_SPACES, end[-1])) {
        end--;
    }
    *end = '\0';
    return start;
}

static void blank_comments(char *text) {
    while ((text = strchr(text, '/'))) {
        size_t length = 1;
        if (text[1] == '*') {
            for (length = 2; text[length] && strncmp(text + length, "*/", 2) != 0;) {
                length++;
            }
            length += text[length] ? 2 : 0;
            memset(text, ' ', length);
        }
        text += length;
    }
}

static bool check_count(const tw_css *css, size_t count, size_t max) {
    return (count < max || tw_file_fail(css->tree->file, "The SVG file has too many styles.")) &&
           tw_svg_spend(css->tree, 16);
}

static bool read_block(tw_css *css, char *text, tw_css_block *out) {
    *out = (tw_css_block){.first = css->declaration_count, .size = strlen(text)};
    while (*text) {
        char *rest = cut(&text, ";");
        tw_css_declaration declaration = {.name = cut(&rest, ":")};
        declaration.value = cut(&rest, "!");
        declaration.important = strcasecmp(cut(&rest, "!"), "important") == 0;
        if (!check_count(css, css->declaration_count, MAX_DECLARATIONS)) {
            return false;
        }
        tw_css_declaration *grown = tw_array_grow(css->declarations, &css->declaration_capacity,
                                                  css->declaration_count + 1, sizeof *grown);
        if (!grown) {
            return tw_problem_no_memory(css->tree->file->problem);
        }
        css->declarations = grown;
        grown[css->declaration_count++] = declaration;
        out->count++;
    }
    return true;
}

static bool add_rules(tw_css *css, char *selectors, tw_css_block block) {
    while (*selectors) {
        tw_css_rule rule = {.block = block};
        if (!check_count(css, css->rule_count, MAX_RULES)) {
            return false;
        }
        if (!tw_selector_read(cut(&selectors, ","), &rule.selector)) {
            tw_notes_add(css->tree->file->notes,
                         "Style rules in the SVG file are ignored where their selector has more "
                         "than types, classes, ids, attributes and ancestors.");
            continue;
        }
        tw_css_rule *grown =
            tw_array_grow(css->rules, &css->rule_capacity, css->rule_count + 1, sizeof *grown);
        if (!grown) {
            return tw_problem_no_memory(css->tree->file->problem);
        }
        css->rules = grown;
        grown[css->rule_count++] = rule;
    }
    return true;
}

static bool read_sheet(tw_css *css, char *text) {
    blank_comments(text);
    while (*(text += strspn(text, TW_SVG_SPACES))) {
        bool at_rule = *text == '@';
        bool has_block = *find_unnested(text, at_rule ? "{;" : "{") == '{';
        char *prelude = cut(&text, has_block ? "{" : ";");
        char *body = has_block ? cut(&text, "}") : NULL;
        tw_css_block block;
        if (at_rule && strncmp(prelude, "@font-face", 10) != 0) {
            tw_notes_add(css->tree->file->notes, "The SVG file's %.*s rules are ignored.",
                         (int)strspn(prelude, "@-abcdefghijklmnopqrstuvwxyz"), prelude);
        } else if (!at_rule && !body) {
            break;
        } else if (!at_rule && !(read_block(css, body, &block) && add_rules(css, prelude, block))) {
            return false;
        }
    }
    return true;
}

/* A value that is one var() becomes the variable's first definition in the file, wherever that is,
 * or else its fallback. A definition that is itself a var() is not followed. */
static bool substitute(const tw_css *css, char **value) {
    while (strncmp(*value, "var(", 4) == 0) {
        char *name = *value + 4 + strspn(*value + 4, TW_SVG_SPACES);
        size_t length = strcspn(name, ",)" TW_SVG_SPACES);
        if (!tw_svg_spend(css->tree, css->declaration_count + strlen(name))) {
            return false;
        }
        char *defined = NULL;
        for (const tw_css_declaration *d = css->declarations;
             d && d < css->declarations + css->declaration_count; d++) {
            if (strncmp(d->name, name, length) != 0 || d->name[length] ||
                strncmp(d->value, "var(", 4) == 0) {
                continue;
            }
            if (defined && strcmp(defined, d->value) != 0) {
                tw_notes_add(css->tree->file->notes,
                             "The SVG file's variable %.60s has its first value throughout.",
                             d->name);
            }
            defined = defined ? defined : d->value;
        }
        char *fallback = name + strcspn(name, ",)");
        if (!defined && *fallback++ != ',') {
            break;
        }
        *value = defined ? defined : cut(&fallback, ")");
    }
    return true;
}

static bool substitute_all(tw_css *css) {
    bool going = true;
    for (size_t i = 0; going && i < css->declaration_count; i++) {
        going = substitute(css, &css->declarations[i].value);
    }
    for (size_t i = 0; going && i < css->tree->attribute_count; i++) {
        going = substitute(css, &css->tree->attributes[i].value);
    }
    return going;
}

static int compare_rules(const void *left, const void *right) {
    const tw_selector *a = &((const tw_css_rule *)left)->selector;
    const tw_selector *b = &((const tw_css_rule *)right)->selector;
    if (a->specificity != b->specificity) {
        return a->specificity < b->specificity ? -1 : 1;
    }
    return (a->text > b->text) - (a->text < b->text);
}

bool tw_css_read(tw_svg_tree *tree, tw_css *out) {
    *out = (tw_css){.tree = tree};
    out->inline_blocks = tw_array_create(tree->count, sizeof *out->inline_blocks);
    if (!out->inline_blocks) {
        return tw_problem_no_memory(tree->file->problem);
    }
    for (size_t i = 0; i < tree->count; i++) {
        char *style = (char *)tw_svg_get(&tree->elements[i], "style");
        if (style) {
            blank_comments(style);
            if (!read_block(out, style, &out->inline_blocks[i])) {
                return false;
            }
        }
    }
    if (!read_sheet(out, tree->sheet.data) || !substitute_all(out)) {
        return false;
    }
    if (out->rule_count > 0) {
        qsort(out->rules, out->rule_count, sizeof *out->rules, compare_rules);
    }
    return true;
}

void tw_css_free(tw_css *css) {
    free(css->declarations);
    free(css->rules);
    free(css->inline_blocks);
}

static void visit_block(const tw_css *css, tw_css_block block, tw_css_visitor *visit,
                        void *context) {
    for (size_t i = 0; i < block.count; i++) {
        visit(context, &css->declarations[block.first + i]);
    }
}

bool tw_css_cascade(const tw_css *css, const tw_svg_element *element, tw_css_visitor *visit,
                    void *context) {
    uint64_t names = css->rule_count > 0 ? tw_selector_names(element) : 0;
    for (const tw_css_rule *rule = css->rules; rule && rule < css->rules + css->rule_count;
         rule++) {
        if (rule->selector.names & ~names) {
            continue;
        }
        size_t steps = 0;
        if (tw_selector_matches(&rule->selector, element, &steps)) {
            visit_block(css, rule->block, visit, context);
            steps += rule->block.size;
        }
        if (!tw_svg_spend(css->tree, steps)) {
            return false;
        }
    }
    visit_block(css, css->inline_blocks[element - css->tree->elements], visit, context);
    return tw_svg_spend(css->tree, css->rule_count / RULES_PER_STEP);
}
