/* Flags, numbers, names and text. */
#include "api/read/node.h"
#include "base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define ACCEPTED_SIZE 256

bool tw_node_bool(const tw_node *node, bool *out) {
    if (node->json && !json_is_boolean(node->json)) {
        return tw_node_fail_expected(node, "true or false");
    }
    *out = node->json ? json_is_true(node->json) : *out;
    return true;
}

static double number_or_nan(const tw_node *node) {
    return json_is_number(node->json) ? json_number_value(node->json) : NAN;
}

static bool fail_range(const tw_node *node, const char *what, double min, double max) {
    char accepted[ACCEPTED_SIZE];
    snprintf(accepted, sizeof accepted, "%s from %.10g to %.10g", what, min, max);
    return tw_node_fail_expected(node, accepted);
}

bool tw_node_number(const tw_node *node, double min, double max, double *out) {
    double value = number_or_nan(node);
    if (value >= min && value <= max) {
        *out = value;
        return true;
    }
    return !node->json || fail_range(node, "a number", min, max);
}

bool tw_node_positive(const tw_node *node, double max, double *out) {
    double value = number_or_nan(node);
    if (value > 0 && value <= max) {
        *out = value;
    } else if (node->json) {
        char accepted[ACCEPTED_SIZE];
        snprintf(accepted, sizeof accepted, "a number above 0, and at most %.10g", max);
        return tw_node_fail_expected(node, accepted);
    }
    return true;
}

bool tw_node_integer(const tw_node *node, size_t min, size_t max, size_t *out) {
    double value = number_or_nan(node);
    if (value >= (double)min && value <= tw_min((double)max, 0x1p53) && value == floor(value)) {
        *out = (size_t)value;
        return true;
    }
    return !node->json || fail_range(node, "a whole number", (double)min, (double)max);
}

bool tw_node_steps(const tw_node *node, size_t *out) {
    double value = number_or_nan(node);
    double max = tw_limit_table[TW_LIMIT_SAMPLES].max_value;
    if (value > max) {
        return tw_node_check_limit(node, TW_LIMIT_SAMPLES, value);
    }
    if (value >= 1 && value == floor(value)) {
        *out = (size_t)value;
        return true;
    }
    return !node->json || tw_node_fail_expected(node, "a whole number, 1 or more");
}

bool tw_node_choice(const tw_node *node, const char *const *names, int *out) {
    const char *text = json_string_value(node->json);
    for (int i = 0; text && names[i]; i++) {
        if (json_string_length(node->json) == strlen(names[i]) && strcasecmp(text, names[i]) == 0) {
            *out = i;
            return true;
        }
    }
    if (!node->json) {
        return true;
    }
    char accepted[ACCEPTED_SIZE] = "";
    for (size_t i = 0, used = 0; names[i] && used < sizeof accepted; i++) {
        const char *before = i == 0 ? "" : names[i + 1] ? ", " : " or ";
        used +=
            (size_t)snprintf(accepted + used, sizeof accepted - used, "%s\"%s\"", before, names[i]);
    }
    return tw_node_fail_expected(node, accepted);
}

bool tw_node_is_auto(const tw_node *node) {
    return json_string_length(node->json) == 4 &&
           strcasecmp(json_string_value(node->json), "auto") == 0;
}

bool tw_node_text(const tw_node *node, const char **out) {
    const char *text = json_string_value(node->json);
    if (text && strlen(text) == json_string_length(node->json)) {
        *out = text;
        return true;
    }
    return !node->json || tw_node_fail_expected(node, text ? "text without \\u0000" : "a string");
}

bool tw_node_numbers(const tw_node *node, double min, double max, double **out, size_t *count) {
    size_t size = json_array_size(node->json);
    if (size == 0) {
        return !node->json || tw_node_fail_expected(node, "a list of one number or more");
    }
    double *numbers = tw_array_create(size, sizeof *numbers);
    if (!numbers) {
        return tw_node_fail_memory(node);
    }
    for (size_t i = 0; i < size; i++) {
        tw_node item = tw_node_item(node, i);
        numbers[i] = number_or_nan(&item);
        if (!(numbers[i] >= min && numbers[i] <= max)) {
            free(numbers);
            return fail_range(&item, "a number", min, max);
        }
    }
    *out = numbers;
    *count = size;
    return true;
}
