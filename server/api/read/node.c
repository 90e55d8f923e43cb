/* Where a node is, and the problems that point there. */
#include "api/read/node.h"

#include "api/write/json_text.h"

#include <stdarg.h>
#include <stdio.h>

/* The most of a string's bytes, and of a list's items, that a message repeats. */
#define SHOWN_TEXT 48
#define SHOWN_ITEMS 4

static json_t *unless_null(json_t *json) {
    return json_is_null(json) ? NULL : json;
}

tw_node tw_node_field(const tw_node *object, const char *key) {
    return (tw_node){object->context, unless_null(json_object_get(object->json, key)), object,
                     .key = key};
}

tw_node tw_node_item(const tw_node *list, size_t index) {
    return (tw_node){list->context, unless_null(json_array_get(list->json, index)), list,
                     .index = index};
}

static void copy_out(tw_buffer *text, char *out, size_t size) {
    snprintf(out, size, "%.*s", (int)(text->size < size ? text->size : size),
             text->data ? text->data : "");
    tw_buffer_free(text);
}

static void show_value(json_t *json, bool nested, tw_buffer *out) {
    size_t size = json_is_array(json) ? json_array_size(json) : json_string_length(json);
    if (json_is_number(json)) {
        tw_buffer_number(out, json_number_value(json), 15);
    } else if (json_is_string(json)) {
        tw_json_text(out, json_string_value(json), size < SHOWN_TEXT ? size : SHOWN_TEXT);
        tw_buffer_text(out, size > SHOWN_TEXT ? "…" : "");
    } else if (json_is_object(json)) {
        tw_buffer_text(out, nested ? "{…}" : "an object");
    } else if (!json_is_array(json)) {
        tw_buffer_text(out, json_is_true(json) ? "true" : json_is_false(json) ? "false" : "null");
    } else if (nested) {
        tw_buffer_text(out, "[…]");
    } else if (size > SHOWN_ITEMS) {
        tw_buffer_printf(out, "a list of %zu items", size);
    } else {
        tw_buffer_text(out, "[");
        for (size_t i = 0; i < size; i++) {
            tw_buffer_text(out, i > 0 ? ", " : "");
            show_value(json_array_get(json, i), true, out);
        }
        tw_buffer_text(out, "]");
    }
}

tw_shown tw_node_show(const tw_node *node) {
    tw_buffer text = {0};
    if (!node->json && node->key) {
        tw_buffer_text(&text, "missing");
    } else {
        show_value(node->json, false, &text);
    }
    tw_shown shown;
    copy_out(&text, shown.text, sizeof shown.text);
    return shown;
}

static void write_name(const tw_node *node, tw_buffer *out) {
    if (node->parent) {
        write_name(node->parent, out);
        if (node->key) {
            tw_buffer_printf(out, "%s%.48s", out->size > 0 ? "." : "", node->key);
        } else {
            tw_buffer_printf(out, "[%zu]", node->index);
        }
    }
}

tw_shown tw_node_name(const tw_node *node) {
    tw_buffer text = {0};
    write_name(node, &text);
    tw_buffer_text(&text, node->parent ? "" : "The document");
    tw_shown name;
    copy_out(&text, name.text, sizeof name.text);
    return name;
}

static void write_pointer(const tw_node *node, tw_buffer *out) {
    if (!node->parent) {
        return;
    }
    write_pointer(node->parent, out);
    if (!node->key) {
        tw_buffer_printf(out, "/%zu", node->index);
        return;
    }
    tw_buffer_text(out, "/");
    for (const char *at = node->key; *at; at++) {
        const char *escape = *at == '~' ? "~0" : *at == '/' ? "~1" : NULL;
        tw_buffer_add(out, escape ? escape : at, escape ? 2 : 1);
    }
}

/* A pointer that does not fit would point nowhere; its parent's is the next best. */
static void point_at(const tw_node *node, const char *below) {
    tw_problem *problem = node->context->problem;
    tw_buffer text = {0};
    write_pointer(node, &text);
    tw_buffer_printf(&text, "%s%s", below[0] ? "/" : "", below);
    bool fits = text.size < sizeof problem->pointer;
    copy_out(&text, problem->pointer, sizeof problem->pointer);
    if (!fits && node->parent) {
        point_at(node->parent, "");
    }
}

void tw_node_report(const tw_node *node, const char *format, ...) {
    tw_problem *problem = node->context->problem;
    *problem = (tw_problem){.status = 422};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    point_at(node, "");
}

void tw_node_report_expected(const tw_node *node, const char *accepted) {
    tw_node_report(node, "%s is %s; it must be %s.", tw_node_name(node).text,
                   tw_node_show(node).text, accepted);
}

/* `cause` is a sentence without its end. */
static void report_past(const tw_node *node, tw_limit limit, const char *cause) {
    const tw_limit_info *info = &tw_limit_table[limit];
    double max = node->context->limits->max[limit];
    tw_node_report(node, "%s; the limit is %.15g (--%s).", cause, max, info->flag);
    node->context->problem->flag = info->flag;
    node->context->problem->limit = max;
}

static void report_count(const tw_node *node, tw_limit limit, double asked, bool exact) {
    char cause[256];
    snprintf(cause, sizeof cause, "%s comes to %s%.15g %s", tw_node_name(node).text,
             !isfinite(asked) ? "over "
             : exact          ? ""
                              : "at least ",
             isfinite(asked) ? asked : 1e300, tw_limit_table[limit].meaning);
    report_past(node, limit, cause);
}

void tw_node_report_limit(const tw_node *node, tw_limit limit, double asked) {
    report_count(node, limit, asked, true);
}

void tw_node_report_error(const tw_node *node, const tw_error *error) {
    tw_problem *problem = node->context->problem;
    if (error->status == TW_NO_MEMORY) {
        tw_problem_no_memory(problem);
    } else if (error->status == TW_STOPPED) {
        tw_problem_set(problem, 503, "The work was stopped before it finished.");
        problem->stopped = true;
    } else if (error->status == TW_TOO_LARGE) {
        report_past(node,
                    strcmp(error->field, "coordinate") == 0 ? TW_LIMIT_COORDINATE
                    : strcmp(error->field, "points") == 0   ? TW_LIMIT_POINTS
                                                            : TW_LIMIT_SAMPLES,
                    error->message);
    } else {
        tw_node_report(node, "%s.", error->message);
        point_at(node, error->field);
    }
}

bool tw_node_check_cancel(const tw_node *node) {
    tw_error error;
    return tw_cancel_check(node->context->cancel, &error) || tw_node_fail_with(node, &error);
}

bool tw_node_check_limit(const tw_node *node, tw_limit limit, double asked) {
    if (asked <= node->context->limits->max[limit]) {
        return true;
    }
    tw_node_report_limit(node, limit, asked);
    return false;
}

bool tw_node_check_lower_bound(const tw_node *node, tw_limit limit, double min) {
    if (min <= node->context->limits->max[limit]) {
        return true;
    }
    report_count(node, limit, min, false);
    return false;
}
