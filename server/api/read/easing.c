#include "api/read/easing.h"

#include "timing/easings/kind.h"
#include "timing/laws/law.h"

static bool read_handles(const tw_node *node, tw_vec handles[2]) {
    for (size_t i = 0; i < 4; i++) {
        tw_node item = tw_node_item(node, i);
        bool read = !item.json   ? tw_node_fail_expected(&item, "a number")
                    : i % 2 == 0 ? tw_node_number(&item, 0, 1, &handles[i / 2].x)
                                 : tw_node_number(&item, -TW_EASING_MAX_OUTPUT,
                                                  TW_EASING_MAX_OUTPUT, &handles[i / 2].y);
        if (!read) {
            return false;
        }
    }
    return true;
}

bool tw_easing_read(const tw_node *node, void *out) {
    tw_easing **easing = out;
    tw_error error;
    if (json_is_string(node->json)) {
        const char *text = "";
        if (!tw_node_text(node, &text)) {
            return false;
        }
        *easing = tw_easing_parse(text, &error);
    } else if (json_array_size(node->json) == 4) {
        tw_vec handles[2];
        if (!read_handles(node, handles)) {
            return false;
        }
        *easing = tw_easing_cubic(handles, &error);
    } else {
        return tw_node_fail_expected(node, "a string such as \"ease-in-out\", or [x1, y1, x2, y2]");
    }
    return *easing || tw_node_fail_with(node, &error);
}

bool tw_duration_read(const tw_node *node, tw_easing *easing, double *out) {
    *out = node->field->default_value;
    if (!tw_node_is_auto(node)) {
        return tw_node_number(node, TW_MIN_DURATION, TW_MAX_DURATION, out);
    }
    *out = tw_easing_settling_time(easing);
    if (*out == 0) {
        return tw_node_fail(node,
                            "%s is \"auto\", which needs a spring() as the easing; only a spring "
                            "has a time of its own.",
                            tw_node_name(node).text);
    }
    tw_error error;
    return tw_easing_end_when_settled(easing, &error) || tw_node_fail_with(node, &error);
}
